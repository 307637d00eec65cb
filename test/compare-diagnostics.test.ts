/** Which warnings a comparison calls new or fixed. */

import { expect, test } from "vitest";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { binlens } from "./support/cli.ts";
import { build, rowsOf, type Pairs, type Project } from "./support/compared-builds.ts";
import { fixture, fixturePath, openLog, readLog } from "./support/logs.ts";
import { logOf } from "./support/tree.ts";

test("warnings without a code are one row only if they are about one file", async () => {
  const files = ["a.targets", "a.targets", "a.targets", "b.targets"];
  const logWith = (count: number) =>
    build(
      files.map((file, index) => ({
        path: `/p/${index}.csproj`,
        warning:
          index < count ? { code: "", file: `/p/${file}`, line: 1, message: `No ${index}` } : undefined,
      })),
    );
  expect(await rowsOf(logWith(0), logWith(4))).toEqual([
    "result diagnostic warning: null > warning: No 0 ×3",
    "result diagnostic warning: null > warning: No 3 ×1",
  ]);
});

/** The warnings that are new and fixed, where each project reports one. */
async function warningsBetween(before: Project[], after: Project[]) {
  const { diagnostics } = await compareLogs(await openLog(build(before)), await openLog(build(after)));
  return [diagnostics.new, diagnostics.fixed].map((list) => list.map(({ project }) => project));
}

test("a NuGet warning is the same in the restore and in the build", async () => {
  const warning = { code: "NU1603", file: "/p/A.csproj", line: 0, message: "Another version was resolved" };
  const [solution, project] = [{ path: "/p/All.sln" }, { path: "/p/A.csproj" }];
  const withRestore = [
    { ...solution, warning },
    { ...project, warning },
  ];
  expect(await warningsBetween(withRestore, [solution, { ...project, warning }])).toEqual([[], []]);
  expect(await warningsBetween([solution, project], withRestore)).toEqual([["All.sln", "A.csproj"], []]);
});

test("a warning is not fixed by being reported less often, unless a framework is rid of it", async () => {
  const inBuild = (globals: Pairs, line: number) => ({
    path: "/p/A.csproj",
    globals,
    warning: line ? { file: "/p/A.cs", line, message: "Unused" } : undefined,
  });
  const twice = [inBuild({}, 3), inBuild({ Flavour: "b" }, 3)];
  expect(await warningsBetween(twice, [inBuild({}, 5)])).toEqual([[], []]);
  const frameworks = (...lines: number[]) =>
    lines.map((line, index) => inBuild({ TargetFramework: `net${8 + index}.0` }, line));
  expect(await warningsBetween(frameworks(3, 3), frameworks(3, 0))).toEqual([[], ["A.csproj"]]);
});

async function caveatsBetween(before: string | Uint8Array, after: string) {
  const first = typeof before === "string" ? fixture(before) : before;
  const { changes } = await compareLogs(await openLog(first), await openLog(fixture(after)));
  const rows = changes.filter(({ category }) => category === "diagnostic");
  return Object.fromEntries(rows.map(({ name, caveat }) => [name, caveat ?? null]));
}

test("a warning of a project that was not compiled is not known to be fixed, or new", async () => {
  expect(await caveatsBetween("demo-clean", "demo-noop")).toEqual({
    CS0168: "Perhaps not fixed: CoreCompile was up to date in the second build.",
  });
  expect(await caveatsBetween("demo-noop", "demo-changed")).toEqual({
    CS0103: null,
    CS0168: "Perhaps not new: CoreCompile was up to date in the first build.",
  });
});

test("an earlier error hides diagnostics, and does not fix them", async () => {
  expect(await caveatsBetween("compare/app-fails", "compare/lib-fails")).toEqual({
    CS1513: null,
    CS0103: "Perhaps not fixed: CoreCompile was not reached in the second build.",
    CS0168: "Perhaps not fixed: CoreCompile failed in the second build.",
  });
  expect(await caveatsBetween("demo-changed", "demo-clean")).toEqual({ CS0103: null });
});

test("a warning is not fixed by a build that was asked for something else", async () => {
  expect(await caveatsBetween("compare/plain", "compare/restore-only")).toEqual({
    CS0168: "Perhaps not fixed: CoreCompile was not asked for in the second build.",
  });
});

test("a warning that became an error is neither fixed nor in doubt", async () => {
  const [before, after] = ["plain", "strict"].map((name) => fixturePath(`compare/${name}`));
  const { changes } = JSON.parse(binlens(["diff", before, after, "--json"]).stdout);
  expect(changes.filter(({ name }) => name === "CS0168")).toMatchObject([
    { before: null, caveat: "It is a warning in the first build." },
    { after: null, caveat: "It is an error in the second build." },
  ]);
  const { notices } = JSON.parse(binlens(["report", after, "--baseline", before, "--json"]).stdout);
  expect(notices).toEqual(["1 diagnostic only changed between warning and error."]);
});

test("an error of an earlier stage of the compiler hides those of later ones", async () => {
  const [before, after] = ["before", "after"].map((name) => fixture(`compare/stages-${name}`));
  const { changes } = await compareLogs(await openLog(before), await openLog(after));
  const rows = changes.filter(({ category }) => category === "diagnostic");
  const doubt = "Perhaps not fixed: CoreCompile stopped at other errors in the second build.";
  expect(Object.fromEntries(rows.map(({ name, context, caveat }) => [`${name} ${context}`, caveat]))).toEqual(
    {
      "CS0103 Syntax/A.cs(1,22)": doubt,
      "CS0103 Using/A.cs(1,22)": doubt,
      "BC30451 Basic/A.vb(3,9)": doubt,
      "CS0103 Mended/A.cs(1,22)": undefined,
      "CS0103 Partly/A.cs(1,22)": undefined,
      "CS1002 Syntax/B.cs(1,17)": undefined,
      "CS0246 Using/B.cs(1,7)": undefined,
      "CS0029 Mended/A.cs(1,22)": undefined,
      "BC30002 Basic/B.vb(2,11)": "Perhaps not new: CoreCompile stopped at other errors in the first build.",
    },
  );
});

test("diff gives the code of a short diagnostic once", () => {
  const { stdout } = binlens([
    "diff",
    fixturePath("compare/stages-before"),
    fixturePath("compare/stages-after"),
  ]);
  expect(stdout).toContain("  diagnostic   + error CS1002: ; expected  (Syntax/B.cs(1,17), ");
});

test("a warning of a restore is not known to be fixed where the project could not be restored", async () => {
  const audit = (path: string) => ({
    path,
    warning: { code: "NU1903", file: path, line: 0, message: "Vulnerable" },
  });
  const missing = { kind: "Error", code: "NU1101", file: "/p/A.csproj", line: 0, message: "No such package" };
  const before = build([audit("/p/A.csproj"), audit("/p/B.csproj")]);
  const after = build([{ path: "/p/A.csproj", warning: missing }, { path: "/p/B.csproj" }]);
  const { changes } = await compareLogs(await openLog(before), await openLog(after));
  expect(
    changes.filter(({ name }) => name === "NU1903").map(({ context, caveat }) => [context, caveat]),
  ).toEqual([
    ["A.csproj", "Perhaps not fixed: the restore failed in the second build."],
    ["B.csproj", undefined],
  ]);
});

test("nor is it fixed by a build or a restore of another project", async () => {
  const warning = { code: "NU1903", file: "/p/A.csproj", line: 0, message: "Vulnerable" };
  for (const globals of [{}, { MSBuildRestoreSessionId: "1" }]) {
    const other = { path: "/p/B.csproj", globals };
    const [before, after] = [build([{ path: "/p/A.csproj", globals, warning }, other]), build([other])];
    const { changes } = await compareLogs(await openLog(before), await openLog(after));
    expect(changes[0].caveat).toBe("Perhaps not fixed: A.csproj was not asked for in the second build.");
  }
});

/** The clean C++ build, with a warning for each of these sources of Geo. Its code is the source's name. */
async function cppBuildWarningOf(...names: string[]) {
  const { events } = await readLog(fixture("cpp/clean"));
  const at = events.findIndex((each) => each.kind === "TaskStarted" && each.taskName === "CL");
  const { context, projectFile } = events[at];
  const warnings = names.map((name) => ({
    kind: "Warning",
    code: name,
    file: `${name}.cpp`,
    line: 1,
    message: "Unused",
    context,
    projectFile,
  }));
  return logOf(events.toSpliced(at + 1, 0, ...warnings), 26);
}

test("a C++ warning is fixed only if its source was compiled again", async () => {
  const before = await cppBuildWarningOf("Point", "Big Circle");
  const doubt = (state: string) => `Perhaps not fixed: ClCompile was ${state} in the second build.`;
  expect(await caveatsBetween(before, "cpp/noop")).toEqual({
    Point: doubt("up to date"),
    "Big Circle": doubt("up to date"),
  });
  expect(await caveatsBetween(before, "cpp/header")).toEqual({
    Point: null,
    "Big Circle": doubt("partly up to date"),
  });
  expect(await caveatsBetween(before, "cpp/define")).toEqual({ Point: null, "Big Circle": null });
});

test("diff and report pass the doubt on", () => {
  const [clean, noop] = [fixturePath("demo-clean"), fixturePath("demo-noop")];
  expect(binlens(["diff", clean, noop]).stdout).toMatch(/never used\n +Perhaps not fixed: CoreCompile/);
  const { changes, diagnostics } = JSON.parse(binlens(["diff", clean, noop, "--json"]).stdout);
  expect(changes.slice(0, 2)).toMatchObject([
    { caveat: expect.stringContaining("up to date") },
    { caveat: null },
  ]);
  expect(diagnostics.fixed).toHaveLength(1);
  expect(binlens(["report", noop, "--baseline", clean]).stdout).toContain("1 diagnostic may not be fixed");
  const { stdout, status } = binlens(["report", clean, "--baseline", noop, "--fail-on", "new-warnings"]);
  expect(stdout).toContain("1 diagnostic may not be new");
  expect(status).toBe(1);
});
