import type { CurrentSession } from "../session.ts";

export class ScopedApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
