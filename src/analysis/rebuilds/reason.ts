/** One finding of an up-to-date check. */
export interface Reason {
  kind: TargetReasonKind | TrackedReasonKind;
  /** Full paths, or empty where the message names none. */
  input: string;
  output: string;
  /** The file that a C++ task builds again, if it builds its files one by one. */
  source?: string;
  /** All that a C++ task writes for this reason. */
  made?: string[];
  /** When the input was modified, as text in the build machine's culture. */
  modified?: string;
}

type TargetReasonKind = "newer-input" | "missing-output" | "missing-input" | "no-inputs";

/** What only a task can find that keeps a record of its last run. */
type TrackedReasonKind = "first-run" | "changed-command" | "new-input" | "lost-input" | "changed-set";

export function outputsOf({ output, made = [] }: Reason): string[] {
  return [output, ...made].filter((path) => path !== "");
}
