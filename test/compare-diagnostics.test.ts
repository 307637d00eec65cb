/** Which warnings a comparison calls new or fixed. */

import { expect, test } from "vitest";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { build, rowsOf, type Pairs, type Project } from "./support/compared-builds.ts";
import { openLog } from "./support/logs.ts";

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
