import type { CurrentSession } from "../session.ts";

export class HistoryApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
