/** The code is there, but the compiler does not get it, or gets it too late. */

import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";

async function remarksOn(...projects) {
  const remarks = await allRemarksIn(fixture("uncompiled"));
  return remarks.filter((each) => projects.includes(each.split(".")[0]));
}

test("a source that is called like the unknown name is told with what leaves it out, once", async () => {
  expect(await remarksOn("Basic", "Folder", "Release", "Removed")).toEqual([
    "Basic.vbproj: Order.vb is not compiled, as it is removed at /src/sources/Basic/Basic.vbproj(6).",
    "Folder.csproj: Models\\** is not compiled, as it is removed at /src/sources/Folder/Folder.csproj(6).",
    "Release.csproj: Order.cs at /src/sources/Release/Release.csproj(10) is not compiled, as its condition is false: '$(Configuration)' == 'Release', that is 'Debug' == 'Release'",
    "Removed.csproj: Prices.cs is not compiled, as it is removed at /src/sources/Removed/Removed.csproj(6).",
  ]);
});

test("the project's own file comes before a project of that name, and that before the folder which holds it", async () => {
  expect(await remarksOn("Content", "Host")).toEqual([
    "Content.csproj: App_Code/Platform.cs is not compiled, as it is listed as Content and not as Compile.",
    "Host.csproj: Plugin.csproj is in this build, but this project does not reference it.",
  ]);
});

test("a namespace of .NET is not put down to a folder with a part of its name", async () => {
  expect(await remarksOn("Desktop")).toEqual([
    "Desktop.csproj: The project does not reference Windows Forms. Set UseWindowsForms to true, with a TargetFramework that ends in -windows.",
  ]);
});

test("F# is told which file is in the wrong place", async () => {
  expect(await remarksOn("Entry", "Later", "Script")).toEqual([
    "Entry.fsproj: Program.fs must be the last Compile item, and Orders.fs follows it.",
    "Later.fsproj: Orders.fs is listed after Cart.fs, and in F# a file sees only the Compile items before it.",
    "Script.fsproj: Program.fs must be the last Compile item, and Orders.fs follows it.",
  ]);
});

test("no line is blamed where the fault is in the code", async () => {
  expect(await remarksOn("Kept", "StandIn", "Typo", "Variable")).toEqual([]);
});

test("a removal is not blamed where a target adds the file again, or the compiler generates it", async () => {
  expect(await remarksOn("Added", "Emitted")).toEqual([]);
});

test("Visual Basic's errors and the compiler's refused options lead to their settings", async () => {
  expect(await remarksOn("BasicTests", "BasicVersion", "Language", "Platform")).toEqual([
    "BasicTests.vbproj: Core.vbproj makes its internals visible to BasicTest, but this assembly is called BasicTests.",
    "BasicVersion.vbproj: AssemblyVersion is 1.0.70000.0. That is set at /src/sources/BasicVersion/BasicVersion.vbproj(4). No part of an assembly's version may exceed 65534.",
    "Language.csproj: LangVersion is 99. That is set at /src/sources/Language/Language.csproj(4).",
    "Platform.csproj: PlatformTarget is Win32. That is set at /src/sources/Platform/Platform.csproj(4).",
  ]);
});
