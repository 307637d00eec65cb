import { describe, expect, test } from "vitest";
import { fixture, openLog } from "../support/logs.ts";
import { buildOf, compile, copy, type Task } from "./build.ts";

const run = (path: string, ...tasks: Task[]): [string, { name: string; tasks: Task[] }[]] => [
  path,
  [{ name: "Build", tasks }],
];

async function doubleWritesOf(log: Uint8Array) {
  const found = await (await openLog(log)).outputs.doubleWrites();
  return Object.fromEntries(found.map(({ destination, sources }) => [destination, sources]));
}

async function answer(log: Uint8Array, query: string) {
  const viewer = await openLog(log);
  const { total } = (await viewer.search.run(query))!;
  const rows = viewer.search.rows(0, total, false).rows.filter((row) => row.type === "hit");
  for (const { line } of rows) if (line.id) expect(viewer.tree.details(line.id)).not.toBeNull();
  return { rows, texts: rows.map((row) => row.line.text) };
}

describe("double writes", () => {
  test.each(["demo-clean", "demo-touched", "conflict"])("%s has none", async (name) => {
    expect(await doubleWritesOf(fixture(name))).toEqual({});
  });

  test("links count, and relative paths belong to their project", async () => {
    expect(await doubleWritesOf(fixture("outputs/links"))).toEqual({
      "/src/links/shared/hard.txt": ["/src/links/a/one.txt", "/src/links/b/one.txt"],
      "/src/links/shared/soft.txt": ["/src/links/a/two.txt", "/src/links/b/one.txt"],
    });
  });

  test("case is ignored on Windows and matters on Linux", async () => {
    const copies = [copy("a", "out/X"), copy("b", "OUT\\x")];
    expect(
      await doubleWritesOf(buildOf(run("C:\\p\\a.proj", ...copies), run("/p/a.proj", ...copies))),
    ).toEqual({
      "C:\\p\\out\\X": ["C:\\p\\a", "C:\\p\\b"],
    });
  });

  test("compilers count, but not WPF's temporary project", async () => {
    const log = buildOf(
      run("/p/A.csproj", compile("obj/Same.dll")),
      run("/p/A_x1y2_wpftmp.csproj", compile("obj/Same.dll")),
      run("/p/B.csproj", compile("obj/Same.dll")),
      run("/q/C.csproj", compile("obj/Same.dll")),
    );
    const sources = ["/p/A.csproj", "/p/B.csproj"];
    expect(await doubleWritesOf(log)).toEqual({ "/p/obj/Same.dll": sources, "/p/obj/Same.pdb": sources });
  });

  test("Robocopy counts", async () => {
    const messages = [
      "Copied C:\\how to use\\a to C:\\out\\a",
      "Created copy-on-write link C:\\b (actually C:\\c) to C:\\out\\a",
      "Skipped copying C:\\d to C:\\out\\a",
    ];
    expect(await doubleWritesOf(buildOf(run("C:\\a.proj", { name: "Robocopy", messages })))).toEqual({
      "C:\\out\\a": ["C:\\how to use\\a", "C:\\b"],
    });
  });

  test("one file that arrives by two routes is listed, but is no finding", async () => {
    const viewer = await openLog(buildOf(run("/p/a.proj", copy("a", "b"), copy("a", "c"), copy("b", "c"))));
    expect(await viewer.outputs.doubleWrites()).toMatchObject([{ destination: "/p/c", sameOrigin: true }]);
    expect(await viewer.outputs.findings()).toEqual([]);
  });
});

describe("$copy", () => {
  const output = "/src/demo/App/bin/Debug/net10.0";

  test.each(["demo-clean", "demo-noop"])("in %s, settings.json reaches App through Billing", async (name) => {
    const listed = await answer(fixture(name), "$copy settings.json");
    expect(listed.rows.map(({ line }) => [line.text, ...line.badges])).toEqual([
      [`${output}/settings.json`, "destination"],
      ["/src/demo/Billing/bin/Debug/net10.0/settings.json", "destination"],
      ["/src/demo/Billing/settings.json", "source"],
    ]);
    expect((await answer(fixture(name), listed.rows[0].query!)).texts.slice(-2)).toEqual([
      "Supplied by the referenced project Billing.csproj",
      "The None item settings.json has CopyToOutputDirectory=PreserveNewest",
    ]);
  });

  test("follows an assembly back to its compiler", async () => {
    const { texts } = await answer(fixture("demo-clean"), `$copy ${output}/Clock.dll`);
    expect(texts.slice(texts.indexOf("Why") + 1)).toEqual([
      "Copied from /src/demo/Clock/bin/Debug/net10.0/Clock.dll",
      "Clock.dll is a reference with CopyLocal",
      "Supplied by the referenced project Clock.csproj",
      "Copied from /src/demo/Clock/obj/Debug/net10.0/Clock.dll",
      "Compiled by Csc",
    ]);
  });

  test("names the package and the chain to it", async () => {
    const { rows, texts } = await answer(fixture("demo-clean"), `$copy ${output}/Newtonsoft.Json.dll`);
    expect(texts.at(-1)).toBe("From the package App.csproj → Billing → Newtonsoft.Json 13.0.3");
    expect(rows.at(-1)!.query).toContain("$nuget");
    expect(texts.join()).not.toContain("not copied");
  });

  test("lists a folder's own files, and a project's", async () => {
    expect((await answer(fixture("outputs/links"), "$copy /src/links/a/")).texts).toEqual([
      "Outgoing",
      "Copied to /src/links/a/out/own.txt",
      "Hard-linked to /src/links/shared/hard.txt",
      "Linked to /src/links/shared/soft.txt",
      "Copied to /src/links/shared/same.txt",
      "Copied to /src/links/shared/same.txt",
    ]);
    const { texts } = await answer(fixture("outputs/links"), "$copy project(b.proj)");
    expect(texts).toContain("/src/links/b/out/own.txt");
    expect(texts).not.toContain("/src/links/a/out/own.txt");
  });

  test("a listed Windows path with spaces leads to its copies", async () => {
    const log = buildOf(run("C:\\My Code (x86)\\a.proj", copy("a b.txt", "out\\a b.txt")));
    const { rows } = await answer(log, "$copy b.txt");
    expect((await answer(log, rows[1].query!)).texts).toContain("Copied from C:\\My Code (x86)\\a b.txt");
  });

  test.each([
    ["outputs/deleted-output", "/Lib.dll project(App)", "Lib.dll is not copied, because Private is false"],
    ["conflict", "Missing.Library", "Missing.Library is not copied, because the reference was not found"],
    ["lang-ja", "/A.cs", "The Compile item A.cs is not copied, because it has no CopyToOutputDirectory"],
  ])("in %s, says why %s was not copied", async (name, words, text) => {
    expect((await answer(fixture(name), `$copy ${words}`)).texts).toEqual([text]);
  });
});
