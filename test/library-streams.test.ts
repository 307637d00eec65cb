/** The library takes over the streams that it is given. Vitest fails a run in which one has an unhandled error. */

import { createReadStream, type ReadStream } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { openLog, readEvents, readRecords, rewriteLog } from "../src/library/index.ts";
import { fixture, fixturePath } from "./support/logs.ts";
import { collect } from "./support/rewriting.ts";

const SIDECAR = "fixtures/demo-sidecar.ProjectImports.zip";
const inPieces = (path: string) => createReadStream(path, { highWaterMark: 512 });
const expectClosed = (stream: ReadStream) => vi.waitFor(() => expect(stream.closed).toBe(true), 10_000);

const later = (values) => () => collect(values);

/** Each makes its call at once, and gives a function that waits for the end. */
const readers = {
  openLog(source, options = {}) {
    const opened = openLog(source, options);
    opened.catch(() => {});
    return async () => (await opened).close();
  },
  readEvents: (source, options = {}) => later(readEvents(source, options)),
  readRecords: (source, options = {}) => later(readRecords(source, options)),
  rewriteLog: (source, options = {}) => later(rewriteLog(source, options)),
};

describe.each(Object.entries(readers))("%s", (_, start) => {
  test("throws the error of a file that is missing, however late it is read", async () => {
    const stream = inPieces("fixtures/missing.binlog");
    const finish = start(stream);
    await expectClosed(stream);
    await expect(finish()).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("closes a stream that is no log", async () => {
    const stream = inPieces("package-lock.json");
    await expect(start(stream)()).rejects.toThrow(/not a binary log/);
    await expectClosed(stream);
  });

  test("closes a stream that its signal keeps it from reading", async () => {
    const stream = inPieces(fixturePath("demo-clean"));
    await expect(start(stream, { signal: AbortSignal.abort("early") })()).rejects.toBe("early");
    await expectClosed(stream);
  });

  test("cancels a download that has stalled", async () => {
    const controller = new AbortController();
    const cancel = vi.fn();
    const stalled = new ReadableStream(
      {
        start: (queue) => queue.enqueue(fixture("demo-clean").subarray(0, 50_000)),
        pull: () => controller.abort("too slow"),
        cancel,
      },
      { highWaterMark: 0 },
    );
    await expect(start(stalled, { signal: controller.signal })()).rejects.toBe("too slow");
    expect(cancel).toHaveBeenCalledOnce();
  });
});

describe.each(["openLog", "rewriteLog"])("the sidecar of %s", (name) => {
  const start = readers[name];

  test("throws its own error if it is missing", async () => {
    const sidecar = inPieces("fixtures/missing.zip");
    await expect(start(fixture("demo-sidecar"), { sidecar })()).rejects.toMatchObject({ code: "ENOENT" });
  });

  test("is closed if the log is refused", async () => {
    const sidecar = inPieces(SIDECAR);
    await expect(start(new Uint8Array(0), { sidecar })()).rejects.toThrow(/empty/);
    await expectClosed(sidecar);
  });
});

test("a stream that fails halfway is damage, with its reason", async () => {
  async function* reset() {
    yield fixture("demo-clean").subarray(0, 200_000);
    throw new Error("socket hang up");
  }
  const log = await openLog(reset());
  expect(log.status().notices).toEqual([
    "Reading stopped early: socket hang up. Everything before that point is shown.",
  ]);
  await log.close();
});

test("an open log's files can be read after its streams were closed", async () => {
  const embedded = inPieces(fixturePath("demo-clean"));
  const sidecar = inPieces(SIDECAR);
  const logs = [await openLog(embedded), await openLog(fixture("demo-sidecar"), { sidecar })];
  await expectClosed(embedded);
  await expectClosed(sidecar);
  for (const log of logs) {
    const { path } = (await log.files.list()).findLast((file) => file.path.endsWith(".csproj"));
    expect(new TextDecoder().decode(await log.files.bytes(path))).toContain("</Project>");
    await log.close();
  }
});
