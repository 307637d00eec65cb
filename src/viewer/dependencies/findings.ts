/** What is wrong with the build's dependencies, and can be put right. */

import { simpleNameOf } from "../../analysis/dependencies/conflicts.ts";
import { describeRound, structureOf } from "../../analysis/dependencies/graph.ts";
import { isOutdatedAssetsFile } from "../../analysis/dependencies/outdated-assets.ts";
import { projectsSharingAssets } from "../../analysis/dependencies/packages.ts";
import { projectGraphOf } from "../../analysis/dependencies/project-graph.ts";
import { strayReferencesOf, type StrayReference } from "../../analysis/dependencies/solution-references.ts";
import { compareVersions } from "../../analysis/dependencies/versions.ts";
import { countOf } from "../../format/count.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { Session } from "../session.ts";
import type { AssemblyConflict, PackageSummary, ProjectPlace } from "../types/dependencies.ts";
import type { Finding } from "../types/findings.ts";
import { buildResolution } from "./assemblies.ts";
import { conflictSentence } from "./assembly-outline.ts";
import { packageListOf, restoredProjects } from "./packages.ts";

const NAMES_SHOWN = 3;

export async function findingsOf(session: Session): Promise<Finding[]> {
  const { conflicts, unresolved } = await buildResolution(session);
  const { projects } = await restoredProjects(session);
  const current = projects.filter(({ file }) => !isOutdatedAssetsFile(session.log, file));
  const { packages } = packageListOf({ projects: current, notes: [] });
  const missing = unresolved.filter(({ primary }) => primary);
  const strays = strayReferencesOf(session.log);
  return [
    ...cycleFindings(session.log),
    ...sharedAssetsFinding(session.log),
    ...linkedSolutionFinding(
      session.log,
      strays.filter(({ isListed }) => isListed),
    ),
    ...strayReferenceFinding(
      session.log,
      strays.filter(({ isListed }) => !isListed),
    ),
    ...assemblyFinding("Assembly conflict", conflicts.filter(isHarmful), conflictSentence),
    ...assemblyFinding("Unresolved reference", missing, ({ name }) => `${simpleNameOf(name)} was not found`),
    ...packageFinding(packages.filter(({ isMisaligned }) => isMisaligned)),
  ];
}

/** That the higher version wins without a warning is routine. An older one than was compiled against is not. */
function isHarmful({ code, winner, loser }: AssemblyConflict): boolean {
  return code !== null || compareVersions(winner.version, loser.version) < 0;
}

function leadingTo(params: Record<string, string>) {
  return { view: "dependencies", params };
}

function cycleFindings(log: BuildLog): Finding[] {
  const graph = projectGraphOf(log);
  return structureOf(graph).cycles.map((cycle) => ({
    title: "Reference cycle",
    text: `${describeRound(graph, cycle)}.`,
    ...leadingTo({ deps: "projects", depsVertex: graph.vertices[cycle[0]].key }),
  }));
}

function sharedAssetsFinding(log: BuildLog): Finding[] {
  const [first, ...others] = projectsSharingAssets(log);
  if (!first) return [];
  const names = `${fileName(first[0])} and ${first.length === 2 ? fileName(first[1]) : `${first.length - 1} other projects`}`;
  const more = others.length > 0 ? ` So do ${others.flat().length} more projects.` : "";
  const text = `${names} share one project.assets.json, so each restore overwrites the packages of another.${more} Give each its own folder or BaseIntermediateOutputPath.`;
  return [{ title: "Shared obj folder", text, ...leadingTo({ deps: "packages" }) }];
}

function theSameFor(others: StrayReference[]): string {
  return others.length > 0 ? ` The same goes for ${countOf(others.length, "other project")}.` : "";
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
  return [{ title: "Project built twice", text, id: idOfNode(log, task) }];
}

function strayReferenceFinding(log: BuildLog, [first, ...others]: StrayReference[]): Finding[] {
  if (!first) return [];
  const { task, path, built, wanted } = first;
  const text = `${fileName(path)} is referenced but not in the solution, so a ${wanted} build uses its ${built} output.${theSameFor(others)} Add it to the solution, or set ShouldUnsetParentConfigurationAndPlatform to false.`;
  return [{ title: "Wrong configuration", text, id: idOfNode(log, task) }];
}

/** One finding for all: a single bad reference repeats in every project above it. */
function assemblyFinding<T extends ProjectPlace>(
  title: string,
  all: T[],
  sentenceOf: (each: T) => string,
): Finding[] {
  if (all.length === 0) return [];
  const sentences = all.map(sentenceOf);
  const projects = new Set(all.filter((_, i) => sentences[i] === sentences[0]).map(({ project }) => project));
  const where = projects.size === 1 ? fileName(all[0].project) : `${projects.size} projects`;
  const others = new Set(sentences).size - 1;
  const text = `${sentences[0]} in ${where}${others > 0 ? `, and ${others} more like it` : ""}.`;
  return [{ title, text, ...leadingTo({ deps: "assemblies" }) }];
}

function packageFinding(packages: PackageSummary[]): Finding[] {
  if (packages.length === 0) return [];
  const named = packages
    .slice(0, NAMES_SHOWN)
    .map(({ name, versions }) => `${name} (${versions.join(", ")})`);
  const rest = packages.length > NAMES_SHOWN ? ` and ${packages.length - NAMES_SHOWN} more` : "";
  const text = `Projects get different versions of ${named.join(", ")}${rest}.`;
  return [
    { title: "Package versions", text, ...leadingTo({ deps: "packages", depsPackage: packages[0].name }) },
  ];
}
