import type { CurrentSession } from "../session.ts";

export class DependenciesApi {
  readonly session: CurrentSession;

  constructor(session: CurrentSession) {
    this.session = session;
  }
}
