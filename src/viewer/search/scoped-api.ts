import type { CurrentSession } from "../session.ts";
import { fingerprintOf } from "./fingerprint.ts";

export class ScopedApi {
  readonly #session: CurrentSession;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** Eight hex digits that name this build's log, the same from the first progress call on. */
  fingerprint(): string {
    return fingerprintOf(this.#session().log);
  }
}
