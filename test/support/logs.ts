import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { onTestFinished } from "vitest";
import { nodeHost } from "../../src/cli/host.ts";
import { bytesSource, type ByteSource } from "../../src/format/byte-source.ts";
import type { LogEvent } from "../../src/format/layouts.ts";
import { messageOf } from "../../src/format/messages/message-text.ts";
import { readEvents } from "../../src/format/read-events.ts";
import type { Host } from "../../src/viewer/host.ts";
import { Viewer } from "../../src/viewer/viewer.ts";

export { webHost } from "./web-host.ts";

export const fixturePath = (name: string) => `fixtures/${name}.binlog`;
export const fixture = (name: string) => new Uint8Array(readFileSync(fixturePath(name)));
export const inflatedFixture = (name: string) => new Uint8Array(gunzipSync(fixture(name)));
export const expectedOf = (name: string) =>
  JSON.parse(readFileSync(`fixtures/${name}.expected.json`, "utf8"));

export function concat(...parts: (Uint8Array | number[] | string)[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part))));
}

export interface ReadOptions {
  host?: Host;
  entry?: string;
}

export function fileOf(log: Uint8Array | ByteSource) {
  return { name: "test.binlog", source: log instanceof Uint8Array ? bytesSource(log) : log };
}

export function newViewer(host = nodeHost): Viewer {
  const viewer = new Viewer(host);
  onTestFinished(() => viewer.close());
  return viewer;
}

/** A viewer that has loaded the log, and that is closed when the running test ends. */
export async function openLog(log: Uint8Array | ByteSource, { host, entry }: ReadOptions = {}) {
  const viewer = newViewer(host);
  const result = await viewer.open(fileOf(log), { entry });
  if (result.kind !== "opened") throw new Error("The zip holds several logs.");
  return viewer;
}

export async function summaryOf(log: Uint8Array | ByteSource, options?: ReadOptions) {
  return (await openLog(log, options)).summary();
}

export async function readLog(log: Uint8Array | ByteSource, { host = nodeHost, entry }: ReadOptions = {}) {
  const events: LogEvent[] = [];
  const notices: string[] = [];
  const onNotice = (notice: string) => void notices.push(notice);
  for await (const batch of readEvents(fileOf(log), { inflate: host.inflate, entry, onNotice })) {
    for (const event of batch) events.push(event);
  }
  return { events, notices, messages: events.map((event) => messageOf(event)) };
}
