import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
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
