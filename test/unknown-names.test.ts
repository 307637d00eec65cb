/** A compiler misses a name or a file, and the fault is in the project. The larger log is in German. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { allRemarksIn, remarksIn, sourcesByProject } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const log = fixture("unknown-names");
const wildcard = "Wild.csproj: MSBuild could not list a folder, and so took the wildcard for a file's name.";

test("each project is told once what it lacks, unless the fault is in its code", async () => {
  expect(await allRemarksIn(log)).toEqual([
    "Above.csproj: Middle.csproj references Acme.Billing.csproj, but PrivateAssets keeps it from this project. Reference it here too.",
    'Aliased.csproj: The reference to Acme.Billing.csproj has Aliases, so only a file with "extern alias old;" sees it.',
    "Apart.csproj: Acme.Billing.csproj is in this build, but this project does not reference it.",
    "Billing.Tests.csproj: Acme.Billing.csproj makes its internals visible to Billing.Test, but this assembly is called Billing.Tests.",
    "Both.csproj: /src/names/Acme.Billing/Acme.Billing.csproj and /src/names/Twin/Twin.csproj both make Acme.Billing.dll, and the compiler gets only one. Give one another AssemblyName.",
    "Copies.csproj: A wildcard in a task's parameter is not expanded. List the files in an item, and pass that.",
    "Dated.csproj: Version is 1.0.20270101-ci. That is set at /src/names/Dated/Dated.csproj(4). No part of an assembly's version may exceed 65534.",
    "Empty.csproj: The compiler got no source file but the generated ones. See that the sources are in the project's folder when it is built.",
    "Forms.csproj: The project does not reference Windows Forms. Set UseWindowsForms to true, with a TargetFramework that ends in -windows.",
    "Joined.csproj: MSBuild expands ** only where it is a whole folder's name, as in **/*.json.",
    "Nulls.csproj: Nullable is true. That is set at /src/names/Nulls/Nulls.csproj(4).",
    "Renamed.csproj: Acme.Billing.csproj makes its internals visible to Renamed, but this assembly is called Acme.Checks.",
    "Starred.csproj: AssemblyVersion is 1.0.*. That is set at /src/names/Starred/Starred.csproj(5).",
    "Unlisted.csproj: The compiler got no source file but the generated ones. EnableDefaultCompileItems is false. That is set at /src/names/Unlisted/Unlisted.csproj(5).",
    "Usings.csproj: ImplicitUsings is set at /src/names/Usings/Usings.csproj(4), but its condition is false: '$(CI)' != '', that is '' != ''",
    "Web.csproj: The project does not reference ASP.NET Core. Use the SDK Microsoft.NET.Sdk.Web, or add a FrameworkReference to Microsoft.AspNetCore.App.",
    `${wildcard} System.IO.DirectoryNotFoundException: Could not find a part of the path '/src/names/Wild/out/Debug'. Look there for a path that is too long, or a backslash in a folder's name.`,
  ]);
});

test("a reference that is called like a common type is not put down to the usings", async () => {
  expect(await allRemarksIn(fixture("common-name"))).toEqual([
    "App.csproj: The reference to Math.csproj at /src/common/App/App.csproj(6) is left out, as its condition is false: '$(Configuration)' == 'Release', that is 'Debug' == 'Release'",
  ]);
});

test("a project that lists no sources is told the line that turns them off", async () => {
  const remarks = await sourcesByProject(log, (source) => source?.remark);
  expect(remarks["Unlisted.csproj"]).toBe(
    "The compiler got no source file but the generated ones. EnableDefaultCompileItems is false. That is set at /src/names/Unlisted/Unlisted.csproj(5).",
  );
});

test("a failed wildcard is recognised where MSBuild does not log why", async () => {
  const { events } = await readLog(log);
  const silent = events.filter(({ message }) => !message?.includes("fileSpec"));
  expect(await remarksIn(logOf(silent))).toContain(
    `${wildcard} Look for a path that is too long, or a folder with a backslash in its name.`,
  );
});
