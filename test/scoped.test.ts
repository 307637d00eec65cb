import { describe, expect, test } from "vitest";
import type { ScopedSubject } from "../src/viewer/types/scoped.ts";
import type { Viewer } from "../src/viewer/viewer.ts";
import { fixture, openLog } from "./support/logs.ts";
import { context, logOf } from "./support/tree.ts";

async function openAtApp() {
  const viewer = await openLog(fixture("demo-clean"));
  const { id } = viewer.scoped.projects().find(({ path }) => path.endsWith("App.csproj"))!;
  return { viewer, id };
}

/** The outline as text: headings in brackets, and a dot for each level. */
async function outline(
  viewer: Viewer,
  id: string,
  subject: ScopedSubject,
  query: string,
  toggled: string[] = [],
) {
  const { rows } = await viewer.scoped.rows({ id, subject, query, toggled }, 0, Infinity);
  return rows.map((row) => {
    if (row.type === "group") return `[${row.owners[0].text}]`;
    const { text, value } = row.line;
    return ".".repeat(row.depth ?? 0) + (value === undefined ? text : `${text}=${value}`);
  });
}

describe("the properties of a project", () => {
  test("come with their history, and `$property A B` means either", async () => {
    const { viewer, id } = await openAtApp();
    const rows = await outline(viewer, id, "properties", "$property Channel MSBuildProjectName");
    expect(rows.slice(0, 4)).toEqual([
      "[Properties]",
      "Channel=dev-app",
      "MSBuildProjectName=App",
      "[Property reassignment]",
    ]);
    expect(await outline(viewer, id, "properties", "Channel MSBuildProjectName")).toEqual([]);
  });

  test("include what its own targets set, and nothing of the projects that it builds", async () => {
    const { viewer, id } = await openAtApp();
    const rows = await outline(
      viewer,
      id,
      "properties",
      'name="InformationalVersion" OR name="AssemblyName"',
    );
    expect(rows).toContain("[GetAssemblyVersion]");
    expect(rows.filter((row) => row.startsWith("AssemblyName="))).toEqual(["AssemblyName=App"]);
  });

  test("are read from the project itself in an old log", async () => {
    const properties = [["Mode", "old"]];
    const started = {
      kind: "ProjectStarted",
      context: context(1),
      projectFile: "C:\\src\\a.proj",
      properties,
    };
    const viewer = await openLog(logOf([started], 9));
    expect(await outline(viewer, viewer.scoped.projects()[0].id, "properties", "mode")).toEqual([
      "[Properties]",
      "Mode=old",
    ]);
  });

  test("explain a query that cannot be used, and leave the main search alone", async () => {
    const { viewer, id } = await openAtApp();
    await viewer.search.run("$warning");
    const problemOf = async (query: string) =>
      (await viewer.scoped.rows({ id, subject: "properties", query, toggled: [] }, 0, 10)).problem;
    expect(await problemOf("$tsak")).toContain("$task");
    expect(await problemOf("$copy a")).toContain("search box");
    expect(await problemOf("under($99999999)")).toContain("no node");
    expect(viewer.search.rows(0, 10, false).total).toBe(1);
  });
});

describe("the items of a project", () => {
  test("are listed by a matching type, their own name or their metadata", async () => {
    const { viewer, id } = await openAtApp();
    const items = (query: string) => outline(viewer, id, "items", query);
    expect((await items('"Compile"')).slice(0, 3)).toEqual(["[Items]", "Compile", ".Program.cs"]);
    expect((await items("Program.cs")).slice(0, 3)).toEqual(["[Items]", "Compile", ".Program.cs"]);
    const byMetadata = await viewer.scoped.rows(
      { id, subject: "items", query: "value=13.0.3 name=Version", toggled: [] },
      0,
      4,
    );
    expect(byMetadata.rows.map((row) => row.type === "hit" && row.line.kind)).toEqual([
      false,
      "additem",
      "item",
      "metadata",
    ]);
  });

  test("can be excluded with a dash, as in a search", async () => {
    const { viewer, id } = await openAtApp();
    const query = '$item under($additem "Compile")';
    const all = await outline(viewer, id, "items", query);
    const rest = await outline(viewer, id, "items", `${query} -Program`);
    expect(all).toContain(".Program.cs");
    expect(rest).not.toContain(".Program.cs");
    expect(rest.some((row) => row.endsWith("AssemblyAttributes.cs"))).toBe(true);
  });

  test("show only their types until one is opened", async () => {
    const { viewer, id } = await openAtApp();
    const { rows } = await viewer.scoped.rows({ id, subject: "items", query: "", toggled: [] }, 0, Infinity);
    const lines = rows.flatMap((row) => (row.type === "hit" ? row.line : []));
    expect(lines.filter((line) => line.kind === "item")).toEqual([]);
    const opened = await outline(viewer, id, "items", "", [
      lines.find((line) => line.text === "Compile")!.id,
    ]);
    expect(opened.filter((row) => row.startsWith("."))).toEqual([".Program.cs"]);
  });
});

test("projects are offered once for each framework, without the restore pass", async () => {
  const { viewer } = await openAtApp();
  const clocks = viewer.scoped.projects().filter(({ path }) => path.endsWith("Clock.csproj"));
  expect(clocks.map(({ framework }) => framework.split(";").length).toSorted()).toEqual([1, 1, 2]);
  for (const { line } of viewer.scoped.describe(clocks.map(({ id }) => id)))
    expect(line.badges).not.toContain("restore");
  expect(viewer.scoped.describe(["99999999", "nonsense"])).toEqual([]);
});
