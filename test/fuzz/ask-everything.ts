import { BinlogError } from "../../src/format/errors.ts";
import { compareLogs } from "../../src/viewer/compare/compare-logs.ts";
import type { Viewer } from "../../src/viewer/viewer.ts";
import { pick, type Random } from "./mutate.ts";

const QUERIES = [
  "e",
  "$task $time",
  "$message $start",
  "/a.c+/",
  "under($project) not(x)",
  "$copy a",
  "$nuget project(.)",
  "$projectreference project(a)",
  "$project height=max",
  "$secret",
];

/** A damaged embedded file is refused by name, which is an answer too. A redaction that fails its own check is not. */
function unlessRefused(error: unknown): void {
  if (!(error instanceof BinlogError) || error.message.includes("still held secrets")) throw error;
}

/** Asks an open log what the page and the commands would. */
export async function askEverything(viewer: Viewer, random: Random): Promise<void> {
  await viewer.summary();
  for (const { id } of viewer.overview().errors.slice(0, 12))
    await viewer.sources.ofError(id).catch(unlessRefused);
  const ids = browseTree(viewer, random);
  await viewer.search.run(pick(random, QUERIES));
  viewer.search.rows(0, 30, true);
  viewer.search.exportPiece("csv", 0, 30);
  for (const { path } of (await viewer.files.list()).slice(0, 12))
    await viewer.files.read(path).catch(unlessRefused);
  await askAboutTime(viewer, ids);
  await askAboutOutputs(viewer, ids);
  await askAboutSources(viewer, ids).catch(unlessRefused);
  await askAboutDependencies(viewer, ids).catch(unlessRefused);
  viewer.outcomeFindings();
  await viewer.sharing.findings().catch(unlessRefused);
  if (random(4) === 0) await share(viewer, ids).catch(unlessRefused);
  const { changes } = await compareLogs(viewer, viewer);
  if (changes.length > 0) throw new Error(`A log differs from itself: ${JSON.stringify(changes[0])}`);
}

function browseTree({ tree }: Viewer, random: Random): string[] {
  tree.setSubtreeExpanded("build", true);
  const { total } = tree.rows(0, 1);
  const { rows, start } = tree.rows(total > 400 ? random(total) : 0, 400);
  for (const [offset, row] of rows.entries()) {
    if (offset % 10 === 0 && tree.indexOf(row.id) !== start + offset)
      throw new Error(`The id ${row.id} leads to another row.`);
    tree.details(row.id);
  }
  tree.copyText(rows[0].id, "children");
  return Array.from({ length: 6 }, () => pick(random, rows).id);
}

async function askAboutTime({ timing }: Viewer, ids: string[]): Promise<void> {
  await timing.summary();
  await timing.criticalPath();
  await timing.outline();
  await timing.window({ from: 0, to: 10_000, widthPx: 800, firstLane: 0, laneCount: 8 });
  for (const table of ["projects", "targets", "tasks", "evaluations", "profile"]) await timing.table(table);
  for (const id of ids) await timing.details(id);
  await timing.findings();
  const trace = await timing.startTrace();
  while (timing.tracePiece(trace) !== null);
}

async function askAboutOutputs({ outputs }: Viewer, ids: string[]): Promise<void> {
  await outputs.rebuilds();
  await outputs.doubleWrites();
  await outputs.copies();
  await outputs.size();
  await outputs.findings();
  outputs.commands();
  for (const id of ids) await outputs.whyRebuilt(id);
}

async function askAboutSources({ sources, history, scoped }: Viewer, ids: string[]): Promise<void> {
  for (const id of ids) {
    await sources.locate(id);
    await history.propertyAt(id);
    await history.targetAt(id);
    await history.itemAt(id);
    history.conditionAt(id);
    await scoped.rows({ id, subject: "properties", query: "a", toggled: [] }, 0, 20);
  }
  scoped.fingerprint();
  await history.property("Configuration");
  await history.target("Build");
  for (const { id } of sources.evaluations().slice(0, 1)) await sources.preprocess(id);
}

async function askAboutDependencies({ dependencies }: Viewer, ids: string[]): Promise<void> {
  await dependencies.findings();
  await dependencies.packages();
  await dependencies.resolution();
  await dependencies.resolutionTree();
  await dependencies.drawing({ kind: "projects" });
  await dependencies.graph({ kind: "targets", id: ids[0] });
}

async function share({ sharing }: Viewer, ids: string[]): Promise<void> {
  await sharing.preview({});
  await sharing.redact({});
  await sharing.slice(ids[0]);
}
