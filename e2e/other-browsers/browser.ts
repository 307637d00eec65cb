/** What the main paths need of a browser that Playwright cannot drive. It can only drive builds of its own. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout } from "node:timers/promises";

export const PATIENCE_MS = 60_000;

export interface Point {
  x: number;
  y: number;
}

export interface Browser {
  /** Closes the tab that was in use, and shows the address in a new one. */
  openTab(address: string): Promise<void>;
  evaluate<A extends unknown[], R>(script: (...args: A) => R, ...args: A): Promise<Awaited<R>>;
  chooseFiles(paths: string[]): Promise<void>;
  click(at: Point): Promise<void>;
  hover(at: Point): Promise<void>;
  wheel(at: Point, deltaY: number): Promise<void>;
  press(key: "Home" | "End"): Promise<void>;
  type(text: string): Promise<void>;
  /** Waits for the download, and gives its path. */
  downloaded(name: string): Promise<string>;
  /** What the page threw since the last call. */
  takeErrors(): Promise<unknown[]>;
  close(): Promise<void>;
}

export function findProgram(names: string[], variable: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env[variable] || places.find((place) => existsSync(place));
  if (!found) throw new Error(`${names[0]} was not found. Install it, or name it in ${variable}.`);
  return found;
}

export async function until<T>(find: () => T | Promise<T>, what: string, patienceMs = PATIENCE_MS) {
  const deadline = Date.now() + patienceMs;
  for (;;) {
    const found = await find();
    if (found) return found;
    assert.ok(Date.now() < deadline, `Waited in vain for ${what}`);
    await setTimeout(100);
  }
}
