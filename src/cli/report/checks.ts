import { countOf } from "../../format/count.ts";
import type { Outcome } from "../../viewer/types/index.ts";
import type { Check, CheckName } from "./types.ts";

/** How many of its faults each check found. */
export type Faults = Record<CheckName, number>;

const NOUNS: Record<CheckName, string> = {
  errors: "error",
  "new-warnings": "new warning",
  "double-writes": "double write",
  secrets: "possible secret",
};

/** A build that ended in one of these ways must not pass for want of a logged error. */
const BAD_ENDINGS: Partial<Record<Outcome, string>> = {
  failed: "the build failed without logging an error",
  cancelled: "the build was cancelled",
  unfinished: "the log breaks off before the build's end",
};

export function runCheck(name: CheckName, faults: Faults, outcome: Outcome): Check {
  const badEnding = name === "errors" && faults.errors === 0 ? BAD_ENDINGS[outcome] : undefined;
  return {
    name,
    passed: faults[name] === 0 && !badEnding,
    text: badEnding ?? countOf(faults[name], NOUNS[name]),
  };
}
