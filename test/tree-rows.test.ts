import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { nodeHost } from "../src/cli/host.ts";
import { LogWriter } from "../src/format/writer.ts";
import { fixture, newViewer, openLog } from "./support/logs.ts";
import { allRows, childrenOf, context, logOf, rowAt } from "./support/tree.ts";

const ids = (rows) => rows.map((row) => row.id);

test("windows and indexes agree with a plain walk, whatever is expanded", async () => {
  const action = fc.tuple(fc.nat(), fc.constantFrom("open", "close", "openAll", "closeAll"));
  await fc.assert(
    fc.asyncProperty(fc.array(action, { minLength: 4, maxLength: 12 }), async (actions) => {
      const viewer = await openLog(fixture("critical-path"));
      const expanded = new Set(["build"]);
      const walk = (id, all) => [
        id,
        ...(all || expanded.has(id) ? ids(childrenOf(viewer, id)).flatMap((child) => walk(child, all)) : []),
      ];
      for (const [pick, kind] of actions) {
        const visible = walk("build", false);
        const id = visible[pick % visible.length];
        const opens = kind.startsWith("open");
        for (const each of kind.endsWith("All") ? walk(id, true) : [id])
          expanded[opens ? "add" : "delete"](each);
        viewer.tree[kind.endsWith("All") ? "setSubtreeExpanded" : "setExpanded"](id, opens);
        const expected = walk("build", false);
        const start = pick % expected.length;
        const window = viewer.tree.rows(start, 30);
        expect([window.total, ids(window.rows)]).toEqual([
          expected.length,
          expected.slice(start, start + 30),
        ]);
        expect(viewer.tree.indexOf(expected[start])).toBe(start);
      }
    }),
    { seed: 3, numRuns: 25 },
  );
});

test("filtering looks inside folded targets, and revealing a hidden row lifts the filter", async () => {
  const viewer = await openLog(fixture("lang-en"));
  const project = childrenOf(viewer, "build").findLast((row) => row.kind === "project")!;
  const shown = () => viewer.tree.copyText(project.id, "children").text.split("\n");
  viewer.tree.arrange(project.id, { filter: "RCOMPILE" });
  expect(shown()).toContain("AfterCompile");
  expect(shown().every((text) => /rcompile/i.test(text))).toBe(true);
  const hidden = rowAt(viewer, project.text, "CoreCompile", "Csc");
  expect(viewer.tree.rows(viewer.tree.reveal(hidden.id), 1).rows[0].id).toBe(hidden.id);
  viewer.tree.arrange(project.id, { sort: "duration" });
  expect(shown()[0]).toBe("CoreCompile");
});

test("a log can be browsed while it loads, and cancelling keeps what was read", async () => {
  const viewer = newViewer();
  let rowsWhileLoading = 0;
  await viewer.open({ name: "a.binlog", source: bytesSource(fixture("demo-tracked")) }, {}, () => {
    rowsWhileLoading = viewer.tree.rows(0, 10).rows.length;
    viewer.cancel();
  });
  expect(rowsWhileLoading).toBeGreaterThan(1);
  expect(viewer.status()).toMatchObject({
    phase: "stopped",
    complete: false,
    notices: [expect.stringContaining("cancelled")],
  });
  expect(rowAt(viewer, "Evaluation").count).toBeGreaterThan(0);
});

/** Keeps nothing in memory that can go to a temporary file. */
function countingHost() {
  let written = 0;
  const createSpillFile = async () => {
    const file = (await nodeHost.createSpillFile!())!;
    const write = (bytes, position) => {
      written += bytes.length;
      file.write(bytes, position);
    };
    return { write, read: (into, position) => file.read(into, position), close: () => file.close() };
  };
  return { host: { ...nodeHost, createSpillFile, memoryBudgetBytes: 1 }, bytesWritten: () => written };
}

test("pages in a temporary file read the same as pages in memory", async () => {
  const { host, bytesWritten } = countingHost();
  const spilled = await openLog(fixture("demo-tracked"), { host });
  const resident = await openLog(fixture("demo-tracked"));
  const text = (viewer) => viewer.tree.copyText("build/evaluation", "subtree").text;
  expect(bytesWritten()).toBeGreaterThan(0);
  expect(text(spilled) === text(resident)).toBe(true);
});

test("pages read the same after they have left the cache and their memory was used again", async () => {
  // 48 MB of records, several times what the cache holds. Only the argument tells them apart.
  const count = 3000;
  const padding = Array(2 ** 14).fill("x");
  const writer = new LogWriter(28);
  for (let i = 0; i < count; i++)
    writer.write({ kind: "Message", message: "Number {0}", arguments: [`n${i}`, ...padding] });
  writer.end();
  const viewer = await openLog(writer.take(), { host: { ...nodeHost, memoryBudgetBytes: 1 } });
  const numbers = Array.from({ length: count }, (_, i) => i);
  const backAndForth = [...numbers, ...numbers.toReversed()].filter((i) => i % 3 === 0);
  await viewer.search.run("$message Number");
  const texts = backAndForth.map((i) => viewer.search.hits(i, 1)[0].text);
  expect(texts).toEqual(backAndForth.map((i) => `Number n${i}`));
});

test("long texts go to the temporary file too, and are found and read there", async () => {
  // 40 MB, which is more than the cache holds. Texts that are all ASCII are decoded in a way of their own.
  const textOf = (i) => `Start ${i} ${"x".repeat(20_000)}${i % 2 === 1 ? "é語" : ""} end${i}.`;
  const numbers = Array.from({ length: 2000 }, (_, i) => i);
  const writer = new LogWriter(28);
  for (const i of numbers) writer.write({ kind: "Message", message: textOf(i) });
  writer.end();
  const { host, bytesWritten } = countingHost();
  const viewer = await openLog(writer.take(), { host });
  expect(bytesWritten()).toBeGreaterThan(39_000_000);
  for (const i of [0, 1999, 1, 1000]) {
    expect(await viewer.search.run(`end${i}.`)).toMatchObject({ total: 1 });
    const [{ id }] = viewer.search.hits(0, 1);
    expect(viewer.tree.copyText(id, "node").text === textOf(i)).toBe(true);
  }
});

test("a full disk keeps the log in memory, and says so", async () => {
  const write = () => {
    throw new Error("no space left");
  };
  const createSpillFile = async () => ({ write, read() {}, close() {} });
  const viewer = await openLog(fixture("demo-tracked"), {
    host: { ...nodeHost, createSpillFile, memoryBudgetBytes: 1 },
  });
  expect(viewer.status()).toMatchObject({
    complete: true,
    notices: [expect.stringContaining("no space left")],
  });
  expect(rowAt(viewer, "Evaluation", "App.csproj", "Properties", "Channel").value).toBe("dev-app");
});

test("a row has no colour codes, and its text keeps them", async () => {
  const viewer = await openLog(fixture("tool-failures"));
  const row = allRows(viewer).find(({ text }) => text.includes("UNRESOLVED"))!;
  expect(row.text).toBe("[UNRESOLVED] Could not resolve ./cart.js");
  expect(viewer.tree.details(row.id)!.text).toContain("\x1b[31m[UNRESOLVED]\x1b[0m");
});

test("a value shows the colour codes that got into it", async () => {
  const properties = [["Branch", "\x1b[32mmain\x1b[m"]];
  const viewer = await openLog(
    logOf([{ kind: "ProjectStarted", projectFile: "a.proj", context: context(1), properties }]),
  );
  expect(rowAt(viewer, "a.proj", "Properties", "Branch").value).toBe("\x1b[32mmain\x1b[m");
});
