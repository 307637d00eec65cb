/** Why a build succeeded in spite of its errors. */

import { tasksIgnoringErrors } from "../analysis/ignored-errors.ts";
import { fileName } from "../format/paths.ts";
import type { BuildLog } from "../model/build-log.ts";
import { idOfNode } from "../model/ids.ts";
import { Role } from "../model/roles.ts";
import type { Finding } from "./types/findings.ts";

const MAX_FINDINGS = 5;

export function outcomeFindings(log: BuildLog): Finding[] {
  // A target of a shared file does the same in every project.
  const byCause = new Map<string, Finding>();
  for (const { task, setting } of tasksIgnoringErrors(log)) {
    const subject = `the ${log.name(task)} task in ${log.name(log.enclosing(task, Role.target))}`;
    const reason = setting ? `has ${setting}` : "logged one and still reported success";
    if (byCause.has(subject + reason)) continue;
    const project = fileName(log.name(log.enclosing(task, Role.project)));
    const text = `An error did not fail the build, as ${subject} of ${project} ${reason}.`;
    byCause.set(subject + reason, { title: "Ignored error", text, id: idOfNode(log, task) });
  }
  return [...byCause.values()].slice(0, MAX_FINDINGS);
}
