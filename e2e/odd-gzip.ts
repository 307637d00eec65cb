import { readFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { LogWriter } from "../src/format/writer.ts";

const whole = readFileSync(new URL("../fixtures/demo-changed.binlog", import.meta.url));
const inflated = gunzipSync(whole);
const members = [inflated.subarray(0, 1_000_000), inflated.subarray(1_000_000)].map((part) => gzipSync(part));
const ALL = "17,336 events";

/** So compressible that the inflater has all its input while most of the output is still queued. */
function denseLog(): Uint8Array {
  const writer = new LogWriter(28);
  const message = { kind: "Message", message: "Padding", arguments: Array(2 ** 15).fill("x") };
  for (let i = 0; i < 1000; i++) writer.write(message);
  writer.end();
  return gzipSync(writer.take());
}

/** Files on which a browser's own inflater fails, and drops output. The counts are those of the portable inflater. */
export const ODD_GZIP = [
  { name: "in two members", bytes: Buffer.concat(members), events: ALL },
  { name: "with bytes after it", bytes: Buffer.concat([whole, Buffer.from("trailing bytes")]), events: ALL },
  {
    name: "cut in its trailer",
    bytes: whole.subarray(0, -4),
    events: ALL,
    notice: "cut off after its last event",
  },
  { name: "cut early", bytes: whole.subarray(0, 20_000), events: "407 events", notice: "The log is cut off" },
  {
    name: "cut late",
    bytes: whole.subarray(0, 2 ** 18),
    events: "9,531 events",
    notice: "The log is cut off",
  },
  {
    name: "that is dense and cut",
    bytes: denseLog().subarray(0, -4),
    events: "1,000 events",
    notice: "cut off after its last event",
  },
  {
    name: "in a zip that is cut",
    bytes: zipSync({ "odd.binlog": whole }).subarray(0, 150_000),
    events: "3,764 events",
    notice: "The log is cut off",
  },
];
