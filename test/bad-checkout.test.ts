/** A repository that builds on Windows, checked out on Linux without Git LFS. The log is in Japanese. */

import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";

const notAnAssembly = (name: string) =>
  `/src/checkout/lib/${name} is not a .NET assembly. It may be a native library, or a pointer that Git LFS did not replace.`;
const promoted =
  "This is a warning that MSBuildWarningsAsErrors makes an error. That is set at /src/checkout/Strict/Strict.csproj(4).";

test("the file behind a bad image and the reference behind a skipped restore are named", async () => {
  expect((await allRemarksIn(fixture("bad-checkout"))).sort()).toEqual([
    `Pointer.csproj: A reference was dropped with only the warning MSB3246. ${notAnAssembly("Acme.dll")}`,
    "Shared.csproj: App.csproj refers to it as ../shared/Shared.csproj, which makes a restore skip it. On Linux the case must match.",
    `Strict.csproj: ${notAnAssembly("Acme.dll")} ${promoted}`,
    `Strict.csproj: ${notAnAssembly("Native.dll")} ${promoted}`,
  ]);
});
