import { readFileSync } from "node:fs";
import { bytesSource } from "../../src/format/byte-source.ts";
import { fixture, openLog } from "./logs.ts";

/** Opens a fixture, and gives the one with a sidecar its sources. */
export async function openDemo(name: string) {
  const viewer = await openLog(fixture(name));
  if (name === "demo-sidecar")
    await viewer.addSources(bytesSource(readFileSync("fixtures/demo-sidecar.ProjectImports.zip")));
  return viewer;
}
