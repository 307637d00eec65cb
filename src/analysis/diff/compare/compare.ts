/** Compares two builds. It reads them only through `Side`, so it can run anywhere. */

import { isAssetsFile } from "../../dependencies/assets-file.ts";
import { movesOf } from "../moves.ts";
import { foldersOf } from "../roots.ts";
import { askBoth, type Both, type Digest, type NamedFolder, type Party, type Side } from "../side.ts";
import type { Change, CompareOptions, Comparison, Occurrence } from "../types.ts";
import { caveatsOf } from "./caveats.ts";
import { compareDiagnostics, diagnosticOccurrences } from "./diagnostics.ts";
import { settingDifferences, valueDifference, WHOLE_BUILD } from "./differences.ts";
import { fileDifferences, withProjects } from "./files.ts";
import { byName, mapBoth } from "./match.ts";
import { asPackageDifference, packageDifferences, restoreDifferences } from "./packages.ts";
import { moveDifferences, ProjectComparer } from "./projects.ts";
import { ranked, withoutEchoes } from "./ranking.ts";
import { foldIntoRows } from "./rows.ts";
import { compareTime } from "./time.ts";
import { comparableVariables } from "./variables.ts";

const ROOTS: Both<string> = ["build", "build"];
const hasAssetsFile = (files: { name: string }[]) => files.some(({ name }) => isAssetsFile(name));
const knowsPackages = ({ files, hasOutdatedAssets }: Digest) => hasAssetsFile(files) && !hasOutdatedAssets;

function buildDifferences([a, b]: Both<Digest>): Occurrence[] {
  // A log that does not name a tool may well have used it.
  const tools = settingDifferences("tool", [a.tools, b.tools], ROOTS).filter(
    (each) => each.before && each.after,
  );
  const switches =
    a.switches && b.switches ? settingDifferences("switch", [a.switches, b.switches], ROOTS) : [];
  return [
    ...valueDifference({ category: "outcome", name: "Build", ids: ROOTS }, [a.outcome, b.outcome]),
    ...tools,
    ...switches.filter(({ before, after }) => before?.toLowerCase() !== after?.toLowerCase()),
    ...settingDifferences("environment", [comparableVariables(a, b), comparableVariables(b, a)], ROOTS),
  ].map((each) => ({ ...each, ...WHOLE_BUILD }));
}

function noticesOf(digests: Both<Digest>): string[] {
  const hasState = ({ instances }: Digest) => instances.some((each) => each.hasEvaluatedState);
  return digests.flatMap((digest, side) => {
    const log = side === 0 ? "The first log" : "The second log";
    const lacks = (has: (each: Digest) => boolean) => !has(digest) && has(digests[1 - side]);
    return [
      digest.isPartial && `${log} ends before its build did, so what it lacks may only be unrecorded.`,
      lacks(({ files }) => files.length > 0) && `${log} embeds no files, so files are not compared.`,
      digest.hasOutdatedAssets &&
        `${log} embeds project.assets.json from before its restore, so packages are compared by their references.`,
      lacks(({ hasImports }) => hasImports) && `${log} records no imports, so they are not compared.`,
      lacks(({ hasGlobals }) => hasGlobals) &&
        `${log} records no global properties, so they are not compared.`,
      digest.instances.some(({ isBroken }) => isBroken) &&
        `${log} has projects that could not be evaluated. Of those, only the properties set until then are compared.`,
      lacks(hasState) && `${log} records no properties or items, so they are not compared.`,
    ].filter((notice) => notice !== false);
  });
}

function describeFolders(folders: Both<NamedFolder[]>): Comparison["folders"] {
  const firstLast = mapBoth(folders, (side) => side.toReversed());
  return byName(firstLast, ([name]) => name)
    .map(([a, b]) => ({ name: (a ?? b)![0], before: a?.[1] || null, after: b?.[1] || null }))
    .toReversed();
}

function changesOf(outsideProjects: Occurrence[], inProjects: Occurrence[], digests: Both<Digest>): Change[] {
  const occurrences = outsideProjects.concat(
    restoreDifferences(inProjects),
    digests.every(knowsPackages) ? inProjects : inProjects.map(asPackageDifference),
  );
  return ranked(foldIntoRows(withoutEchoes(occurrences)), digests);
}

/** Each log also gets the other's folders, so that a path that is spelled alike in both stays alike. */
export async function partiesOf(sides: Both<Side>, exact: boolean) {
  const surveys = await Promise.all([sides[0].survey(), sides[1].survey()]);
  const folders = foldersOf(surveys);
  const known = mapBoth(folders, (own, index) => [...own, ...folders[1 - index]]);
  const moves = movesOf(surveys, known);
  // Not for the second log, in which a path to the old folder is a mistake that should show.
  known[0].push(...moves.map(({ folder }) => folder));
  const parties: Both<Party> = mapBoth(sides, (side, index) => ({
    side,
    rules: { folders: known[index], exact },
  }));
  return { parties, folders, moves };
}

export async function compareSides(sides: Both<Side>, options: CompareOptions = {}): Promise<Comparison> {
  const { exact = false, onProgress, onPreview } = options;
  const { parties, folders, moves } = await partiesOf(sides, exact);
  onProgress?.(0.05);
  const digests = await askBoth(parties, ({ side, rules }) => side.digest(rules));
  onProgress?.(0.3);
  const notices = noticesOf(digests);
  const files = mapBoth(digests, (digest) => digest.files);
  const inFiles = files.every((side) => side.length > 0)
    ? await fileDifferences(parties, files, notices)
    : [];
  const inPackages = hasAssetsFile(inFiles) ? await packageDifferences(parties, notices) : [];
  const diagnostics = compareDiagnostics(digests);
  const outsideProjects = [
    buildDifferences(digests),
    diagnosticOccurrences(diagnostics, digests, await caveatsOf(diagnostics, parties, digests)),
    withProjects(inFiles, digests),
    inPackages,
    moveDifferences(moves, digests),
  ].flat();
  const rest = { diagnostics, time: compareTime(digests), folders: describeFolders(folders), notices };
  onProgress?.(0.4);

  const projects = new ProjectComparer(parties, digests);
  if (onPreview && projects.isWorthSampling) {
    onPreview({ changes: changesOf(outsideProjects, await projects.compareSample(), digests), ...rest });
  }
  const inProjects = await projects.compareAll((share) => onProgress?.(0.4 + share * 0.55));
  return { changes: changesOf(outsideProjects, inProjects, digests), ...rest };
}
