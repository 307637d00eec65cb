/** References that another project keeps to itself, or that a condition leaves out. */

import { expect, test } from "vitest";
import { fixture } from "../support/logs.ts";
import { allRemarksIn } from "../support/remarks.ts";

test("each project is told once where its reference went, and one with typos is not", async () => {
  const kept = "but PrivateAssets keeps it from this project. Reference it here too.";
  const leftOut = "is left out, as its condition is false:";
  expect(await allRemarksIn(fixture("dependencies/left-out"))).toEqual([
    `WantsPackage.csproj: Private.csproj references Acme.Json, ${kept}`,
    `WantsProject.csproj: Private.csproj references Schema.csproj, ${kept}`,
    `Grouped.csproj: The reference to Acme.Json at /src/left-out/Grouped/Grouped.csproj(4) ${leftOut} '$(Configuration)' == 'Release', that is 'Debug' == 'Release'`,
    `Single.csproj: The reference to Schema.csproj at /src/left-out/Single/Single.csproj(4) ${leftOut} Exists('../Schema/Scheme.csproj')`,
    `Chosen.csproj: The reference to System.Messaging at /src/left-out/Chosen/Chosen.csproj(5) ${leftOut} '$(TargetFramework)' == 'net472', that is 'net10.0' == 'net472'`,
  ]);
});
