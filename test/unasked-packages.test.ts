/** Restores that fail on something which the project's own file does not show. The log is in French. */

import { expect, test } from "vitest";
import { lazyRemarksIn } from "./support/remarks.ts";

const remarks = lazyRemarksIn("unasked-packages");

const sources =
  "so a source must have it from nuget.org. The sources are set in /src/NuGet.Config, /src/home/.nuget/NuGet/NuGet.Config.";
const promoted = (name: string) =>
  `This is a warning that TreatWarningsAsErrors makes an error. That is set at /src/unasked/${name}/${name}.csproj(4).`;
const versions = "/src/unasked/Pinned/Directory.Packages.props";

test.each([
  ["Framework", `No project lists this package. The SDK adds it, ${sources}`],
  ["Trimmed", `No project lists this package. The SDK adds it, ${sources}`],
  [
    "Standard",
    `No project refers to this package. The SDK fetches it for a framework or a runtime that is not installed, ${sources}`,
  ],
  [
    "Twice",
    `Newtonsoft.Json is added at /src/unasked/Twice/Directory.Build.props(3) and /src/unasked/Twice/Twice.csproj(7). ${promoted("Twice")}`,
  ],
  ["Pinned", `Newtonsoft.Json is added at ${versions}(6) and ${versions}(7). ${promoted("Pinned")}`],
  ["Cased", "The SDK is called Microsoft.NET.Sdk.Web. On Linux the case must match."],
  ["Typo", "The name may be misspelt. There is an SDK Microsoft.NET.Sdk.Worker."],
  ["Platform", "TargetFramework is net10.0-widows. That is set at /src/unasked/Platform/Platform.csproj(3)."],
])("%s is told its cause", async (name, cause) => {
  expect(await remarks()).toContain(`${name}.csproj: ${cause}`);
});

test.each(["Listed", "Custom", "Central"])("the log has nothing to add for %s", async (name) => {
  expect((await remarks()).filter((remark) => remark.startsWith(name))).toEqual([]);
});
