import { expect, test } from "vitest";
import { queryFromNode } from "../../src/ui/search/node-queries.ts";
import { fixture, openLog } from "../support/logs.ts";
import { allRows } from "../support/tree.ts";

test("each query from a row's menu is valid, and finds or excludes what it says", async () => {
  const viewer = await openLog(fixture("failed-without-error"));
  const rows = allRows(viewer);
  const markAfter = async (query: string, id: string) => {
    const summary = await viewer.search.run(query);
    expect(summary?.problems, query).toEqual([]);
    return viewer.search.marks([id])[0];
  };
  expect(rows.some((row) => row.text.includes('"'))).toBe(true);

  for (const [index, row] of rows.entries()) {
    const details = viewer.tree.details(row.id)!;
    const query = (search) => queryFromNode(search, details, "");
    if (row.text.trim() === "") continue;
    expect(await markAfter(query("name"), row.id), query("name")).toBe("hit");
    if (row.durationMs !== undefined) {
      expect(await markAfter(queryFromNode("during", details, `$${row.kind}`), row.id)).toBe("hit");
    }
    if (!row.expanded || row.id.includes(":")) continue;
    const child = rows[index + 1].id;
    for (const search of ["subtree", "under-name"])
      expect(await markAfter(query(search), child), query(search)).toBe("hit");
    for (const search of ["not-subtree", "not-under-name"])
      expect(await markAfter(query(search), child)).toBeNull();
  }
});

test("a subtree narrows all of the query, and replaces the subtree before it", async () => {
  const details = (await openLog(fixture("failed-without-error"))).tree.details("build")!;
  expect(queryFromNode("subtree", details, "a OR b")).toBe("(a OR b) under($build)");
  expect(queryFromNode("subtree", details, "a under($12) b")).toBe("a b under($build)");
  expect(queryFromNode("subtree", details, "$copy a")).toBe("under($build)");
});
