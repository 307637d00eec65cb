/** A file that is not a log gets a message that names the cause and what to do. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { BinlogError } from "../src/format/errors.ts";
import { concat, fixture, openLog, readLog } from "./support/logs.ts";

const TEXT_LOG = "Build started 29.02.2024 13:14:15.\r\nProject a.proj on node 1 (default targets).\r\n";
const SIGN_IN = "\r\n<!DOCTYPE html>\n<html><head><title>Sign in</title></head></html>";
const LFS_POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${"0".repeat(64)}\nsize 690752\n`;

function converted(name: string, from: RegExp, to: string): Uint8Array {
  const text = Buffer.from(fixture(name)).toString("latin1");
  return concat(Buffer.from(text.replace(from, to), "latin1"));
}

test.each<[string, () => Uint8Array, RegExp]>([
  ["an empty file", () => concat(), /empty/],
  ["a gzip header alone", () => fixture("cycle").slice(0, 10), /killed|cut/],
  ["a text log", () => concat(TEXT_LOG), /text.*-bl/],
  ["a text log with a byte order mark", () => concat("\ufeff" + TEXT_LOG), /text.*-bl/],
  ["a UTF-16 text log", () => concat(Buffer.from("\ufeff" + TEXT_LOG, "utf16le")), /text.*-bl/],
  ["a coloured text log", () => concat("\x1b[32m" + TEXT_LOG), /text.*-bl/],
  ["a gzipped text log", () => concat(gzipSync(TEXT_LOG)), /text.*-bl/],
  ["a sign-in page", () => concat(SIGN_IN), /sign.in/i],
  ["a sign-in page with a byte order mark", () => concat("\ufeff" + SIGN_IN), /sign.in/i],
  ["a Git LFS pointer", () => concat(LFS_POINTER), /git lfs pull/],
  ["a .buildlog", () => concat([1, 2, 48], gzipSync("Build")), /\.buildlog/],
  ["a log with LF turned into CRLF", () => converted("cycle", /\n/g, "\r\n"), /line.ending/],
  ["a small log with LF turned into CRLF", () => converted("secrets", /\n/g, "\r\n"), /line.ending/],
  [
    "a log that was saved as UTF-8 text",
    () => concat(new TextDecoder().decode(fixture("cycle"))),
    /text encoding/,
  ],
  ["a zip without logs", () => zipSync({ "readme.txt": concat("Nothing here") }), /zip/],
  ["an empty zip", () => zipSync({}), /zip/],
  ["a cut zip", () => zipSync({ "a.binlog": fixture("cycle") }).slice(0, 20), /zip/],
  [
    "the sources without their log",
    () => concat(readFileSync("fixtures/demo-sidecar.ProjectImports.zip")),
    /ProjectImports/,
  ],
  ["an image", () => concat([0x89], "PNG\r\n\x1a\n", new Uint8Array(100)), /not an MSBuild binary log/],
  ["a file of zeros", () => new Uint8Array(1000), /not an MSBuild binary log|zeros/],
])("%s", async (_, make, cause) => {
  for (const read of [openLog, readLog]) {
    const error = await read(make()).then(
      () => "It opened.",
      (thrown) => thrown,
    );
    expect(error).toBeInstanceOf(BinlogError);
    expect(error.message).toMatch(cause);
  }
});
