/** MSBuild ignores a BeforeTargets or AfterTargets that names no target, and only notes that among many of the SDK's. */

import { isToolsetFile } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { nearestWord } from "../../search/query/spelling.ts";
import { fileKey } from "../copies/files.ts";
import { buildsByProject } from "../copies/origins.ts";
import { targetNotesOf } from "./target-notes.ts";

const ATTRIBUTES = { unknownBeforeTarget: "BeforeTargets", unknownAfterTarget: "AfterTargets" };
const LINE_AND_COLUMN = / \(\d+,\d+\)$/;
/** Each is compared with all targets of its project. */
const MAX_HOOKS = 100;

interface IgnoredHook {
  message: NodeId;
  attribute: string;
  name: string;
  file: string;
}

export type MisspeltHook = IgnoredHook & { meant: string };

export function misspeltHooksOf(log: BuildLog): MisspeltHook[] {
  const suspects = ignoredHooksOf(log)
    .slice(0, MAX_HOOKS)
    .flatMap((hook) => {
      const meant = meaningOf(hook.name, targetsBeside(log, hook.message));
      return meant ? { ...hook, meant } : [];
    });
  if (suspects.length === 0) return [];
  // A shared file may well hook a target that only some projects have.
  const known = new Set(namesOf(log, log.all(Role.target)).map((name) => name.toLowerCase()));
  return suspects.filter(({ name }) => !known.has(name.toLowerCase()));
}

function ignoredHooksOf(log: BuildLog): IgnoredHook[] {
  return log.memo(targetNotesOf).flatMap(({ message, kind, args: [name, place] }) => {
    if (kind === "overridingTarget" || isToolsetFile(place)) return [];
    return { message, attribute: ATTRIBUTES[kind], name, file: place.replace(LINE_AND_COLUMN, "") };
  });
}

function namesOf({ nodes, strings }: BuildLog, targets: NodeId[]): string[] {
  return Array.from(new Set(targets.map((target) => nodes.name(target))), (id) => strings.text(id));
}

/** The names of the targets that the build came to in this message's project. */
function targetsBeside(log: BuildLog, message: NodeId): string[] {
  const builds = buildsByProject(log).get(fileKey(log.name(log.projectOrEvaluation(message)))) ?? [];
  const targets = builds.flatMap((project) => log.targetsOf(project));
  return namesOf(log, targets);
}

function meaningOf(name: string, targets: string[]): string | undefined {
  const parts = name.split(/[\s,]+/).filter(Boolean);
  if (parts.length > 1) return parts.some((part) => targets.includes(part)) ? parts.join(";") : undefined;
  const nearest = nearestWord(name, targets);
  // Such as ClCompile, which is no slip for Compile but a target of C++.
  return nearest && !name.endsWith(nearest) ? nearest : undefined;
}
