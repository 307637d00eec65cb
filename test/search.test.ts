import { describe, expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { streamSource } from "../src/format/byte-source.ts";
import { kindNames } from "../src/model/kinds.ts";
import { kindKeywords } from "../src/search/query/keywords.ts";
import { formatQueryTime } from "../src/search/query/values.ts";
import { Viewer } from "../src/viewer/viewer.ts";
import { binlens } from "./support/cli.ts";
import { fileOf, fixture, fixturePath, inflatedFixture, newViewer, openLog } from "./support/logs.ts";
import { scratchFolder } from "./support/scratch.ts";
import { logOf } from "./support/tree.ts";

async function find(viewer: Viewer, query: string) {
  const summary = (await viewer.search.run(query))!;
  const hits = viewer.search.hits(0, 1000);
  return { ...summary, hits, texts: hits.map((hit) => hit.text) };
}

const messages = (...texts: string[]) =>
  openLog(logOf(texts.map((message) => ({ kind: "Message", message }))));

test("every kind of row has a keyword", () => {
  expect(Object.keys(kindKeywords).toSorted()).toEqual(kindNames.toSorted());
});

describe("on a real build", async () => {
  const viewer = new Viewer(nodeHost);
  await viewer.open(fileOf(fixture("demo-clean")));
  const total = async (query) => (await viewer.search.run(query))!.total;

  test.each([
    ["$project", 52],
    ["$projectevaluation", 14],
    ["$task", 580],
    ["$csc", 5],
    ["$CSC project(Clock)", 2],
    ["$csc project(Clock) project(Docs)", 3],
    ["$csc project(demo/Clock/)", 2],
    ["$csc project(demo\\clock\\)", 2],
    ["$csc project(demo)", 0],
    ["$csc under(project(Clock))", 2],
    ["$csc not (project(Clock))", 3],
    ['$target "CoreCompile" skipped=false', 5],
    ["$warning code=CS0168", 1],
    ['$warning code="CS016"', 0],
    ["$warning notunder($task Csc)", 0],
    ["$warning $task", 1],
    ["($csc OR $warning) project(Billing)", 2],
    ["$task /^(csc|vbc)$/", 5],
    ["$csc duration>0ms", 5],
    ["$csc duration>1h", 0],
  ])("%s finds %i", async (query, expected) => {
    expect(await total(query)).toBe(expected);
  });

  test("a part of a project's path narrows a word as the project's name does", async () => {
    const byName = await total("project(Clock) Now.cs");
    expect(byName).toBeGreaterThan(0);
    expect(await total("project(demo\\clock\\) Now.cs")).toBe(byName);
    expect(await total("project(elsewhere/clock/) Now.cs")).toBe(0);
  });

  test("sorts over all hits, and adds up their time", async () => {
    const { hits, totalDurationMs } = await find(viewer, "$task $time");
    const durations = hits.map((hit) => hit.durationMs!);
    expect(durations).toHaveLength(580);
    expect(durations).toEqual(durations.toSorted((a, b) => b - a));
    expect(totalDurationMs).toBeCloseTo(durations.reduce((a, b) => a + b));
  });

  test("a node's id and times narrow a search to it", async () => {
    const { id, startMs, endMs } = (await find(viewer, "$csc project(Billing) $start $end")).hits[0];
    expect([
      await total(`$${id}`),
      await total(`$warning under($${id})`),
      await total(`$warning notunder($${id})`),
    ]).toEqual([1, 1, 0]);
    const during = `start>"${formatQueryTime(startMs!)}" end<"${formatQueryTime(endMs!)}"`;
    expect([await total(`$csc project(Billing) ${during}`), await total(`$warning ${during}`)]).toEqual([
      1, 1,
    ]);
    expect(await total(`$csc start>"${formatQueryTime(startMs!).slice(11)}"`)).toBe(
      await total(`$csc start>"${formatQueryTime(startMs!)}"`),
    );
  });

  test("groups hits under their owners, marks them in the tree, and highlights the match", async () => {
    const { total: count, hits } = await find(viewer, "$item Invoice.cs");
    const { rows } = viewer.search.rows(0, 1000, true);
    expect(rows[0].type).toBe("group");
    expect(rows.filter((row) => row.type === "hit")).toHaveLength(count);
    const last = viewer.search.rows(viewer.search.rowOfHit(count - 1, true), 1, true).rows[0];
    expect(last).toMatchObject({ index: count - 1, line: { id: hits.at(-1)!.id } });
    expect(last.line.text.slice(...last.highlights.text[0])).toBe("Invoice.cs");
    expect(viewer.search.marks([hits[0].id, "build", "build/environment"])).toEqual([
      "hit",
      "ancestor",
      null,
    ]);
  });

  test("each search cancels the one before it", async () => {
    const [first, second] = await Promise.all([viewer.search.run("e"), viewer.search.run("$csc")]);
    expect([first, second!.total]).toEqual([null, 5]);
  });

  test("completes this log's names", () => {
    expect(viewer.search.names("task", "cs", 1)).toEqual(["Csc"]);
    expect(viewer.search.names("project", "bill", 5)).toEqual(["Billing.csproj"]);
    expect(viewer.search.names("property", "channe", 1)).toEqual(["Channel"]);
  });

  test.each([
    ["$tsak Csc", "Did you mean $task?", 0, 5],
    ["a under($task Csc", "not closed", 2, 8],
    ["($task OR $target", "not closed", 0, 1],
    ["under()", "nothing to look for", 0, 7],
    ['start>"noon"', "not a time", 0, 12],
    ["duration>long", "not a duration", 0, 13],
    ["$99999999", "no node", 0, 9],
  ])("explains %s", async (query, message, from, to) => {
    expect(await find(viewer, query)).toMatchObject({
      total: 0,
      problems: [{ from, to, isError: true, message: expect.stringContaining(message) }],
    });
  });
});

describe("text that looks like syntax", () => {
  const texts = [
    "dotnet build -bl /warnaserror",
    "dotnet test",
    "in /usr/lib/ here",
    "usr/lib",
    "/usr/include/c++/",
    "$(Out) (default targets)",
    "object OR not",
  ];

  test.each([
    ["-bl", [0]],
    ["dotnet -bl", [0]],
    ["dotnet -test", [0]],
    ["dotnet not(-bl)", [1]],
    ['dotnet -"dotnet test"', [0]],
    ["/warnaserror", [0]],
    ["/usr/lib/", [2]],
    ["/obj/", []],
    ["/usr/include/c++/", [4]],
    ["/^usr.lib$/", [3]],
    ["/dotnet (test|run)/", [1]],
    ["/^usr|object$|dotnet (test|run)/", [1, 3]],
    ["/usr[|]lib|dotnet\\|test|c\\+\\+/", [4]],
    [`/${Array.from({ length: 40 }, (_, i) => `absent${i}`).join("|")}|object/`, [6]],
    ["$(Out)", [5]],
    ["(default targets)", [5]],
    ["not(not((default targets)))", [5]],
    ["object OR", [6]],
    ["test OR here", [1, 2]],
    ["d o t n e b u i l w a r s", [0]],
  ])("%s", async (query, expected) => {
    expect((await find(await messages(...texts), query)).texts).toEqual(
      expected.map((index) => texts[index]),
    );
  });
});

test("case is ignored beyond ASCII", async () => {
  const viewer = await messages("Größe ÄNDERN", "ΟΔΟΣ", "Свойство");
  for (const query of ["ändern", "οδος", "οδοσ", "СВОЙСТВО", "/^größe/"])
    expect((await find(viewer, query)).total).toBe(1);
});

test("a word is found across a template and its arguments, and not in an argument that is never printed", async () => {
  const viewer = await openLog(
    logOf([{ kind: "Message", message: "con{0}ate {{x}}", arguments: ["caten", "unused"] }]),
  );
  const totals = [];
  for (const query of ["concatenate", "{x}", "unused", "{0}"]) totals.push((await find(viewer, query)).total);
  expect(totals).toEqual([1, 1, 0, 0]);
});

test("a regular expression that would backtrack for ever ends", async () => {
  const viewer = await messages(`${"a".repeat(5000)}!`, "aaa");
  expect((await find(viewer, "/^(a+)+$/")).texts).toEqual(["aaa"]);
});

test("a search while the log loads says that it is partial", async () => {
  const viewer = newViewer();
  let early;
  await viewer.open(fileOf(fixture("demo-tracked")), {}, () => (early ??= viewer.search.run("$task")));
  const [during, after] = [await early, await viewer.search.run("$task")];
  expect([during.partial, after!.partial, during.total < after!.total]).toEqual([true, false, true]);
});

test("a search does not wait for a download that has stalled", async () => {
  const viewer = newViewer();
  let resume;
  async function* stalling() {
    yield inflatedFixture("demo-clean").subarray(0, 600_000);
    await new Promise((resolve) => (resume = resolve));
  }
  const opening = viewer.open(fileOf(streamSource(stalling())));
  await expect.poll(() => resume && viewer.status().counts.tasks).toBeGreaterThan(0);
  expect(await viewer.search.run("$task")).toMatchObject({
    partial: true,
    total: viewer.status().counts.tasks,
  });
  resume();
  await opening;
});

test("an export is whole whatever the pieces, and formulas stay text", async () => {
  const viewer = await messages("=1+1 x", 'say "x"', "@x");
  await viewer.search.run("x");
  const exported = (format) => [0, 2].map((start) => viewer.search.exportPiece(format, start, 2)).join("");
  expect(JSON.parse(exported("json")).map((hit) => hit.text)).toEqual(["=1+1 x", 'say "x"', "@x"]);
  expect(exported("csv").split("\r\n").slice(1, 4)).toEqual([
    `"0","message","'=1+1 x","",,,`,
    `"1","message","say ""x""","",,,`,
    `"2","message","'@x","",,,`,
  ]);
});

describe("binlens search", () => {
  test("gives the exact total with a limit", () => {
    const result = JSON.parse(
      binlens(["search", fixturePath("demo-clean"), "$csc", "--limit", "2", "--json"]).stdout,
    );
    expect(result).toMatchObject({ total: 5, hits: [{ kind: "task", text: "Csc" }, {}] });
    expect(result.hits[0].path.at(-1)).toBe("CoreCompile");
  });

  test("searches a folder, names each hit's log, and goes on past a bad file", () => {
    const folder = scratchFolder({
      "a.binlog": fixture("critical-path"),
      "b.binlog": "text",
      "c.binlog": fixture("critical-path"),
    });
    const { status, stdout, stderr } = binlens(["search", folder, "$build", "--json"]);
    expect(JSON.parse(stdout).hits.map((hit) => hit.log.slice(-8))).toEqual(["a.binlog", "c.binlog"]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("b.binlog")]);
  });

  test("takes a switch as the query, and refuses a mistake in one line", () => {
    expect(binlens(["search", fixturePath("critical-path"), "-bl"]).stdout).toMatch(
      /Command line arguments.*\n1 hit\n$/,
    );
    expect(binlens(["search", fixturePath("critical-path"), "$tsak"])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^.*\$task\?\n$/),
    });
  });
});
