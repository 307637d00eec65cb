/** Checks the direction of every import under src/ and workers/ of the current folder. */

import { readdirSync, readFileSync } from "node:fs";
import { importFaults } from "./import-rules.ts";

function sourceFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`);
}

const files = ["src", "workers"].flatMap(sourceFiles);
const faults = files.flatMap((file) => importFaults(file, readFileSync(file, "utf8")));

for (const fault of faults) console.error(fault);
console.log(`Checked the imports of ${files.length} files: ${faults.length} not allowed.`);
if (faults.length > 0) process.exitCode = 1;
