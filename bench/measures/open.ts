/** Opening a log: time and memory, in Chromium and in Node. */

import { inflateInPage, openInPage, withPage, type BrowserCost } from "../browser.ts";
import { repeat, type Figure, type Settings } from "../measure.ts";
import { inflateInNode, runCommand } from "../node.ts";
import { runPeer } from "../peer.ts";

async function takeSample(log: string, { peer }: Settings) {
  const page = await withPage((tab) => openInPage(tab, log));
  const coldPage = await withPage((tab) => openInPage(tab, log), "cold");
  const newPage = await withPage((tab) => openInPage(tab, log), "new");
  const pageFloorMs = await withPage((tab) => inflateInPage(tab, log));
  const command = runCommand("summary", log);
  const commandFloor = inflateInNode(log);
  return {
    page,
    coldPage,
    newPage,
    pageFloorMs,
    command,
    commandFloor,
    peer: peer ? runPeer(peer, log) : undefined,
  };
}

type Sample = Awaited<ReturnType<typeof takeSample>>;

export async function measureOpen(log: string, settings: Settings): Promise<Figure[]> {
  // Each run takes every figure, so that a slow spell of the machine falls on all of them alike.
  const runs = await repeat(settings.runs, () => takeSample(log, settings));
  const all = (pick: (run: Sample) => number | undefined) => runs.flatMap((run) => pick(run) ?? []);
  const hasPeer = runs.some((run) => run.peer);
  const peerMs = hasPeer ? all((run) => run.peer?.openMs) : undefined;
  const peerMB = hasPeer ? all((run) => run.peer?.peakMB) : undefined;
  const loaded = (name: string, pick: (run: Sample) => BrowserCost): Figure => ({
    name,
    unit: "ms",
    samples: all((run) => pick(run).loadedMs),
    floor: all((run) => run.pageFloorMs),
    peer: peerMs,
  });

  const figures: Figure[] = [
    { name: "Chromium: first content", unit: "ms", samples: all((run) => run.page.firstContentMs) },
    { name: "Chromium: outcome shown", unit: "ms", samples: all((run) => run.page.outcomeMs) },
    loaded("Chromium: loaded", (run) => run.page),
    loaded("Chromium: loaded, with no warm-up", (run) => run.coldPage),
    {
      name: "Chromium: first content, in a new page",
      unit: "ms",
      samples: all((run) => run.newPage.firstContentMs),
    },
    loaded("Chromium: loaded, in a new page", (run) => run.newPage),
    {
      name: "Chromium: the tab's growth",
      unit: "MB",
      // A warm worker has grown a little before the log comes, which would flatter the figure.
      samples: all((run) => run.coldPage.growthMB),
      peer: peerMB,
    },
    {
      name: "Node: `summary`, start to exit",
      unit: "ms",
      samples: all((run) => run.command.ms),
      floor: all((run) => run.commandFloor.ms),
      peer: peerMs,
    },
    {
      name: "Node: peak memory",
      unit: "MB",
      samples: all((run) => run.command.peakMB),
      floor: all((run) => run.commandFloor.peakMB),
      peer: peerMB,
    },
  ];
  return figures.filter((figure) => figure.samples.length > 0);
}
