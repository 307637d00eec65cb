/** What the commands that hand a log to the page share. */

import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { sidecarNamesOf } from "../format/container/log-in-zip.ts";
import { openContainer, type LogInput } from "../format/container/open-container.ts";
import { blame, UsageError } from "./errors.ts";
import { nodeHost } from "./host.ts";

/** The built page. This code runs from a chunk in dist/node/chunks. */
export function siteFolder(): string {
  const folder = join(dirname(fileURLToPath(import.meta.url)), "../../web");
  if (existsSync(join(folder, "index.html"))) return folder;
  throw new UsageError('The page has not been built. Run "npm run build".');
}

/** Reads only the start, and refuses what is no log before the user is sent to a browser with it. */
export function inspect(input: LogInput, entry?: string) {
  return openContainer(input, { inflate: nodeHost.inflate, entry }).catch(blame(input.name));
}

export function sidecarOf(path: string): string | undefined {
  return path === "-" ? undefined : sidecarNamesOf(path).find((sidecar) => existsSync(sidecar));
}
