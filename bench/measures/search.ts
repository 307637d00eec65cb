/** Searching: the full count and the first page of each query, in a fresh process as the peer does it. */

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { repeat, type Figure, type Settings } from "../measure.ts";
import { REPORT_PEAK_FLAG } from "../peak-memory.ts";
import { runPeer } from "../peer.ts";

const QUERIES = [
  "$error",
  "Newtonsoft",
  "$task $time",
  '"is newer than"',
  "$property TargetPath",
  "$warning project(D07)",
  "zqxjk",
];
/** The peer is not asked: it would list millions of hits for the first two, and has no regular expressions. */
const OWN_QUERIES = ["Microsoft", "e", "/Json.*dll/"];

const SEARCH = `
  const { openLog } = await import(process.argv[1]);
  const { openAsBlob } = await import("node:fs");
  const viewer = await openLog(await openAsBlob(process.argv[2]));
  const times = [];
  for (const query of process.argv.slice(3)) {
    const start = performance.now();
    await viewer.search.run(query);
    viewer.search.rows(0, 50, false);
    times.push(performance.now() - start);
  }
  console.log(JSON.stringify(times));
  await viewer.close();`;

function searchInNode(log: string): { times: number[]; peakMB: number } {
  const library = fileURLToPath(new URL("../../dist/node/index.js", import.meta.url));
  const args = [
    REPORT_PEAK_FLAG,
    "--input-type=module",
    "--eval",
    SEARCH,
    library,
    log,
    ...QUERIES,
    ...OWN_QUERIES,
  ];
  const child = spawnSync(process.execPath, args, { stdio: ["ignore", "pipe", "inherit", "pipe"] });
  return { times: JSON.parse(String(child.stdout)), peakMB: Number(child.output[3]) / 1024 };
}

const sum = (times: number[]) => times.reduce((total, ms) => total + ms, 0);

export async function measureSearch(log: string, settings: Settings): Promise<Figure[]> {
  const runs = await repeat(settings.runs, () => ({
    own: searchInNode(log),
    peer: settings.peer ? runPeer(settings.peer, log, QUERIES)?.searches?.map(({ ms }) => ms) : undefined,
  }));
  const peerRuns = runs.flatMap(({ peer }) => (peer ? [peer] : []));
  const compared = (name: string, pick: (times: number[]) => number): Figure => ({
    name,
    unit: "ms",
    samples: runs.map(({ own }) => pick(own.times)),
    peer: peerRuns.length > 0 ? peerRuns.map(pick) : undefined,
  });
  return [
    ...QUERIES.map((query, index) => compared(`Search \`${query}\``, (times) => times[index])),
    compared("Those searches together", (times) => sum(times.slice(0, QUERIES.length))),
    ...OWN_QUERIES.map((query, index): Figure => ({
      name: `Search \`${query}\``,
      unit: "ms",
      samples: runs.map(({ own }) => own.times[QUERIES.length + index]),
    })),
    { name: "Peak memory after all searches", unit: "MB", samples: runs.map(({ own }) => own.peakMB) },
  ];
}
