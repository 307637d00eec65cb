import type { Hits } from "../../search/hits.ts";
import type { CurrentSession } from "../session.ts";

export class TimingApi {
  readonly session: CurrentSession;
  readonly searchHits: () => Hits | undefined;

  constructor(session: CurrentSession, searchHits: () => Hits | undefined) {
    this.session = session;
    this.searchHits = searchHits;
  }
}
