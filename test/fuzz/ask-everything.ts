import { BinlogError } from "../../src/format/errors.ts";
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

/** A damaged embedded file is refused by name, which is an answer too. */
function unlessRefused(error: unknown): void {
  if (!(error instanceof BinlogError)) throw error;
}

/** Asks an open log what the page and the commands would. */
export async function askEverything(viewer: Viewer, random: Random): Promise<void> {
  await viewer.summary();
  viewer.overview();
  const ids = browseTree(viewer, random);
  await viewer.search.run(pick(random, QUERIES));
  viewer.search.rows(0, 30, true);
  viewer.search.exportPiece("csv", 0, 30);
  for (const { path } of (await viewer.files.list()).slice(0, 12))
    await viewer.files.read(path).catch(unlessRefused);
  await askAboutTime(viewer, ids);
  await askAboutOutputs(viewer, ids);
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
  for (const id of ids) await timing.details(id);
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
