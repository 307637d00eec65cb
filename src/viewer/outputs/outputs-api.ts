import type { CurrentSession } from "../session.ts";

export class OutputsApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
