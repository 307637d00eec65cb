/** Assembly resolution over the whole build, or in some of its tasks. */

import { resolutionTasks } from "../../analysis/dependencies/references.ts";
import { resolutionOf, type Resolution } from "../../analysis/dependencies/resolution.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { Session } from "../session.ts";
import { pacer } from "../pacer.ts";
import type { AssemblyResolution, SearchPathUse } from "../types/dependencies.ts";
import { projectPlaceOf } from "./context.ts";

const NO_TASKS =
  "No ResolveAssemblyReference task ran in this build. It runs when a .NET project is built, " +
  "and not in a restore or an evaluation alone.";
const SILENT = "logged no references. Build with -p:ResolveAssemblyReferencesSilent=false to record them.";

export async function buildResolution(session: Session): Promise<AssemblyResolution> {
  const { log } = session;
  const pause = pacer(session.host);
  const resolutions: Resolution[] = [];
  for (const task of resolutionTasks(log)) {
    resolutions.push(resolutionOf(log, task));
    await pause();
  }
  return describeResolutions(log, resolutions);
}

export function describeResolutions(log: BuildLog, resolutions: Resolution[]): AssemblyResolution {
  return {
    tasks: resolutions.map(({ task }) => projectPlaceOf(log, task)),
    conflicts: resolutions
      .flatMap(({ conflicts }) => conflicts)
      .map(({ node, assembly, code, reason, winner, loser }) => ({
        ...projectPlaceOf(log, node),
        assembly,
        code: code || null,
        reason,
        winner,
        loser,
      })),
    unresolved: resolutions
      .flatMap(({ unresolved }) => unresolved)
      .map(({ node, name, isPrimary, requiredBy, tried }) => ({
        ...projectPlaceOf(log, node),
        name,
        primary: isPrimary,
        requiredBy,
        tried,
      })),
    searchPaths: searchPathUses(resolutions),
    notes: notesOn(resolutions),
  };
}

function searchPathUses(resolutions: Resolution[]): SearchPathUse[] {
  const uses = new Map<string, SearchPathUse>();
  for (const [path, found] of resolutions.flatMap(({ searchPaths }) => [...searchPaths])) {
    const use = uses.get(path) ?? { path, tasks: 0, found: 0 };
    uses.set(path, { path, tasks: use.tasks + 1, found: use.found + found });
  }
  return [...uses.values()];
}

function notesOn(resolutions: Resolution[]): string[] {
  if (resolutions.length === 0) return [NO_TASKS];
  const silent = resolutions.filter(({ referenceCount }) => referenceCount === 0).length;
  return silent > 0 ? [`${silent} of ${resolutions.length} ResolveAssemblyReference tasks ${SILENT}`] : [];
}
