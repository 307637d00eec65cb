/** Runs one comparison. It talks to the logs' workers directly, so that nothing large passes through the page. */

import { expose, wrap } from "comlink";
import type { Comparable } from "../src/viewer/compare/compare-logs.ts";
import { OpenComparison } from "../src/viewer/compare/open-comparison.ts";
import { askInBatches } from "../src/viewer/compare/batches.ts";
import type { ComparisonSummary } from "../src/viewer/types/compare.ts";
import type { WorkerApi } from "./viewer.ts";

const PROGRESS_STEP = 0.02;

export type News = { progress: number } | { summary: ComparisonSummary };

function logAt(port: MessagePort): Comparable {
  const log = wrap<WorkerApi>(port);
  return { compare: askInBatches((questions) => log.answerComparison(questions)) };
}

class BrowserComparison extends OpenComparison {
  comparePorts(ports: MessagePort[], exact: boolean, report: (news: News) => void) {
    const [before, after] = ports.map(logAt);
    let reported = 0;
    return this.compare(before, after, exact, {
      onProgress(share) {
        if (share - reported >= PROGRESS_STEP) report({ progress: (reported = share) });
      },
      onPreview: (summary) => report({ summary }),
    });
  }
}

export type ComparisonApi = BrowserComparison;

expose(new BrowserComparison());
