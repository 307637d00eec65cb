/** Embedded files stay compressed until one is opened. */

import { beforeEach, expect, test, vi } from "vitest";
import { fixture, openLog, webHost } from "./support/logs.ts";

const inflated = vi.hoisted(() => ({ bytes: 0 }));

// Counts what comes out of the browsers' decoder for small entries. The log's own gzip stream does not go through it.
vi.mock("fflate", async (importOriginal) => {
  const fflate = await importOriginal<typeof import("fflate")>();
  class Inflate extends fflate.Inflate {
    constructor(onData: (bytes: Uint8Array, final: boolean) => void) {
      super((bytes, final) => {
        inflated.bytes += bytes.length;
        onData(bytes, final);
      });
    }
  }
  const inflateSync = (...args: Parameters<typeof fflate.inflateSync>) => {
    const bytes = fflate.inflateSync(...args);
    inflated.bytes += bytes.length;
    return bytes;
  };
  return { ...fflate, Inflate, inflateSync };
});

/** Larger entries go through the host's gzip inflater, as the log itself does. */
let streams = 0;
const host: typeof webHost = {
  ...webHost,
  inflate(chunks) {
    streams++;
    return webHost.inflate(chunks);
  },
};

beforeEach(() => {
  inflated.bytes = streams = 0;
});

test("opening a log and listing its files inflates none; reading one inflates only that one", async () => {
  const viewer = await openLog(fixture("demo-clean"), { host });
  expect((await viewer.summary()).counts.files).toBeGreaterThan(100);
  const project = (await viewer.files.list()).find((file) => file.path.endsWith("/App.csproj"))!;
  expect([inflated.bytes, streams]).toEqual([0, 1]);

  await viewer.files.read(project.path);
  expect(project.size).toBeGreaterThan(0);
  expect([inflated.bytes, streams]).toEqual([project.size, 1]);

  const large = (await viewer.files.list()).find((file) => file.size > 100_000)!;
  expect(await viewer.files.bytes(large.path)).toHaveLength(large.size);
  expect([inflated.bytes, streams]).toEqual([project.size, 2]);
});

test("the overview and search point to secrets without inflating a file", async () => {
  const { sharing, search, files } = await openLog(fixture("secrets"), { host });
  expect(await files.list()).not.toEqual([]);
  expect(await sharing.findings()).toHaveLength(1);
  await search.run("$secret");
  expect(search.hits(0, 1)).toHaveLength(1);
  expect([inflated.bytes, streams]).toEqual([0, 1]);
});
