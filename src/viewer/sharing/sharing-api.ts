import type { CurrentSession } from "../session.ts";

export class SharingApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
