/** Mistakes in how projects and targets are put together, which MSBuild passes over without a warning. */

import { fileKey } from "../../analysis/copies/files.ts";
import { describeFileReference, faultyFileReferences } from "../../analysis/dependencies/file-references.ts";
import { misspeltHooksOf } from "../../analysis/dependencies/misspelt-hooks.ts";
import { overbuildsOf, type Overbuild } from "../../analysis/dependencies/overbuilds.ts";
import { replacedHooksOf } from "../../analysis/dependencies/replaced-targets.ts";
import { strayReferencesOf, type StrayReference } from "../../analysis/dependencies/solution-references.ts";
import { describeRivals } from "../../analysis/rival-builds.ts";
import { countOf } from "../../format/count.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import { Role } from "../../model/roles.ts";
import type { Finding } from "../types/findings.ts";

const BUILT_TWICE = "Project built twice";

export function silentFindings(log: BuildLog): Finding[] {
  const strays = strayReferencesOf(log);
  const listed = strays.filter(({ isListed }) => isListed);
  const unlisted = strays.filter(({ isListed }) => !isListed);
  const explained = new Set(listed.map(({ path }) => fileKey(path)));
  const overbuilds = overbuildsOf(log).filter(({ project }) => !explained.has(fileKey(project)));
  return [
    ...linkedSolutionFinding(log, listed),
    ...overbuildFinding(log, overbuilds),
    ...strayReferenceFinding(log, unlisted),
    ...fileReferenceFinding(log),
    ...replacedHookFinding(log),
    ...misspeltHookFinding(log),
  ];
}

function theSameFor(others: unknown[], noun = "project"): string {
  return others.length > 0 ? ` The same goes for ${countOf(others.length, `other ${noun}`)}.` : "";
}

function linkedSolutionFinding(log: BuildLog, [first, ...others]: StrayReference[]): Finding[] {
  if (!first) return [];
  const { task, path, built, wanted } = first;
  const effect =
    built.toLowerCase() === wanted.toLowerCase()
      ? "it is built twice into the same folder"
      : `a ${wanted} build uses its ${built} output`;
  const text =
    `${fileName(path)} is in the solution, but a reference to it was not matched with that entry, so ${effect}.` +
    `${theSameFor(others)} The solution's path probably has a symbolic link. Build from inside its folder, or give the real path.`;
  return [{ title: BUILT_TWICE, text, id: idOfNode(log, task) }];
}

function overbuildFinding(log: BuildLog, [first, ...others]: Overbuild[]): Finding[] {
  if (!first) return [];
  const text =
    `${describeRivals(log, ...first.runs)}. That fails now and then, when both builds run at once.` +
    `${theSameFor(others)} Give them the same properties, or a folder each.`;
  return [{ title: BUILT_TWICE, text, id: idOfNode(log, log.enclosing(first.runs[1], Role.project)) }];
}

function strayReferenceFinding(log: BuildLog, [first, ...others]: StrayReference[]): Finding[] {
  if (!first) return [];
  const { task, path, built, wanted } = first;
  const text = `${fileName(path)} is referenced but not in the solution, so a ${wanted} build uses its ${built} output.${theSameFor(others)} Add it to the solution, or set ShouldUnsetParentConfigurationAndPlatform to false.`;
  return [{ title: "Wrong configuration", text, id: idOfNode(log, task) }];
}

function fileReferenceFinding(log: BuildLog): Finding[] {
  const references = faultyFileReferences(log);
  if (references.length === 0) return [];
  // A project with several frameworks has each reference several times.
  const [, ...others] = new Set(references.map(({ project, supplier }) => log.name(project) + supplier));
  const text = describeFileReference(log, references[0]) + theSameFor(others, "reference");
  return [{ title: "Reference to a project's output", text, id: idOfNode(log, references[0].project) }];
}

function replacedHookFinding(log: BuildLog): Finding[] {
  const [first, ...others] = replacedHooksOf(log);
  if (!first) return [];
  const text =
    `${first.name} of ${fileName(first.file)} never runs, because MSBuild's own is imported later and replaces it.` +
    `${theSameFor(others, "target")} Give it another name, and AfterTargets="${first.name}".`;
  return [{ title: "Target that never runs", text, id: idOfNode(log, first.message) }];
}

function misspeltHookFinding(log: BuildLog): Finding[] {
  const [first, ...others] = misspeltHooksOf(log);
  if (!first) return [];
  const { attribute, name, file, meant, message } = first;
  const text =
    `${attribute}="${name}" in ${fileName(file)} is ignored, because no target has that name. ` +
    `It probably means "${meant}".${theSameFor(others, "name")}`;
  return [{ title: "Misspelt target", text, id: idOfNode(log, message) }];
}
