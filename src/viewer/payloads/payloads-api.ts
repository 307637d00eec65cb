import type { CurrentSession } from "../session.ts";

export class PayloadsApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
