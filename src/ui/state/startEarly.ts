/** The page imports this first, so that the workers load while its own code runs, and not after its first render. */

import { spareWorker } from "./worker.ts";

spareWorker();
