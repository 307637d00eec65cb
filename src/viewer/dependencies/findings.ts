/** What is wrong with the build's dependencies, and can be put right. */

import { simpleNameOf } from "../../analysis/dependencies/conflicts.ts";
import { describeRound, structureOf } from "../../analysis/dependencies/graph.ts";
import { isOutdatedAssetsFile } from "../../analysis/dependencies/outdated-assets.ts";
import { projectsSharingAssets } from "../../analysis/dependencies/packages.ts";
import { projectGraphOf } from "../../analysis/dependencies/project-graph.ts";
import { compareVersions } from "../../analysis/dependencies/versions.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { Session } from "../session.ts";
import type { AssemblyConflict, PackageSummary, ProjectPlace } from "../types/dependencies.ts";
import type { Finding } from "../types/findings.ts";
import { buildResolution } from "./assemblies.ts";
import { conflictSentence } from "./assembly-outline.ts";
import { packageListOf, restoredProjects } from "./packages.ts";
import { silentFindings } from "./silent-findings.ts";

const NAMES_SHOWN = 3;

export async function findingsOf(session: Session): Promise<Finding[]> {
  const { conflicts, unresolved } = await buildResolution(session);
  const { projects } = await restoredProjects(session);
  const current = projects.filter(({ file }) => !isOutdatedAssetsFile(session.log, file));
  const { packages } = packageListOf({ projects: current, notes: [] });
  const missing = unresolved.filter(({ primary }) => primary);
  return [
    ...cycleFindings(session.log),
    ...sharedAssetsFinding(session.log),
    ...silentFindings(session.log),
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
