/** A project that lies in another folder of the checkout. */

import { expect, test } from "vitest";
import { build, rowsOf } from "./support/compared-builds.ts";

const STAYING = [{ path: "/r/All.sln" }, { path: "/r/A/A.csproj" }, { path: "/r/B/B.csproj" }];

const libraryIn = (folder: string, Nullable = "enable") => ({
  path: `${folder}/Lib.csproj`,
  properties: { TargetPath: `${folder}/bin/Lib.dll`, Nullable },
  warning: { file: `${folder}/L.cs`, line: 1, message: "Unused" },
});
const rowsBetween = (before, after) => rowsOf(build([...STAYING, ...before]), build([...STAYING, ...after]));

test("a project that moved keeps its warnings, and is compared with itself", async () => {
  expect(await rowsBetween([libraryIn("/r/Lib")], [libraryIn("/r/src/Lib", "disable")])).toEqual([
    "cause property Nullable: enable > disable ×1",
    "cause project src/Lib/Lib.csproj: in Lib/ > in src/Lib/ ×0",
  ]);
});

test("it is found in another checkout, on another system", async () => {
  const onWindows = [...STAYING, libraryIn("/r/Library")].map((project) =>
    JSON.parse(JSON.stringify(project).replaceAll("/r/", "C:/w/").replaceAll("/", "\\\\")),
  );
  expect(await rowsOf(build(onWindows), build([...STAYING, libraryIn("/r/Lib")]))).toEqual([
    "cause project Lib/Lib.csproj: in Library/ > in Lib/ ×0",
  ]);
});

test("a path that still leads to the old folder is a difference", async () => {
  const user = { path: "/r/C/C.csproj", properties: { Tool: "/r/Lib/run.sh" } };
  expect(await rowsBetween([libraryIn("/r/Lib"), user], [libraryIn("/r/src/Lib"), user])).toContain(
    "cause property Tool: <root>/src/Lib/run.sh > <root>/Lib/run.sh ×1",
  );
});

test("the projects below its folder have to move along", async () => {
  const testsIn = (folder: string) => ({ path: `${folder}/Tests/Tests.csproj` });
  const before = [{ path: "/r/Lib/Lib.csproj" }, testsIn("/r/Lib")];
  const moved = { path: "/r/src/Lib/Lib.csproj" };
  expect(await rowsBetween(before, [moved, testsIn("/r/src/Lib")])).toEqual([
    "cause project src/Lib/Lib.csproj: in Lib/ > in src/Lib/ ×0",
    "cause project src/Lib/Tests/Tests.csproj: in Lib/Tests/ > in src/Lib/Tests/ ×0",
  ]);
  expect(await rowsBetween(before, [moved, testsIn("/r/Lib")])).toEqual([
    "cause project Lib/Lib.csproj: in the build > null ×1",
    "cause project src/Lib/Lib.csproj: null > in the build ×1",
  ]);
});

test("of several new projects with its name, none is taken for it", async () => {
  const [old, ...fresh] = ["Lib", "x", "y"].map((folder) => ({ path: `/r/${folder}/Lib.csproj` }));
  expect(await rowsBetween([old], fresh)).toEqual([
    "cause project Lib/Lib.csproj: in the build > null ×1",
    "cause project x/Lib.csproj: null > in the build ×1",
    "cause project y/Lib.csproj: null > in the build ×1",
  ]);
});
