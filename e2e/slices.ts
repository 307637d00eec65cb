import { at, context, logOf } from "../test/support/tree.ts";
import { upload } from "./app.ts";

/** Like a log and its slice, these start with the same event and then differ. */
export function logWithProject(name: string, seconds: number) {
  const project = { kind: "ProjectStarted", context: context(1), projectFile: name, timestamp: at(seconds) };
  const events = [
    { kind: "BuildStarted", timestamp: at(0) },
    project,
    { kind: "ProjectFinished", context: context(1), succeeded: true, timestamp: at(9) },
    { kind: "BuildFinished", succeeded: true, timestamp: at(9) },
  ];
  return upload(`${name}.binlog`, logOf(events));
}
