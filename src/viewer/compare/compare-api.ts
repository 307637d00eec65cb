import type { CurrentSession } from "../session.ts";

export class CompareApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
