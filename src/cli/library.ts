/** The library as Node imports it: with zlib, and with temporary files for what outgrows memory. */

import { setHost } from "../library/host.ts";
import { nodeHost } from "./host.ts";

setHost(nodeHost);

export * from "../library/index.ts";
