import type { CurrentSession } from "../session.ts";

export class SourcesApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
