/** Compiler errors about an assembly or a namespace that the code never names. The log is in French. */

import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { lazyRemarksIn, sourcesByProject } from "./support/remarks.ts";

const remarks = lazyRemarksIn("indirect-assemblies");
const remarksOf = async (project: string) =>
  (await remarks())
    .filter((remark) => remark.startsWith(`${project}.`))
    .map((remark) => remark.slice(remark.indexOf(": ") + 2));

const at = (name: string, line: number) => `/src/indirect/${name}/${name}.csproj(${line})`;
const kept = "but PrivateAssets keeps it from this project. Reference it here too.";
const notBrought = "depends on Acme.Core, and does not bring that reference along. Reference it here too.";

test.each([
  ["Private", `Hides.csproj references Acme.Core.csproj, ${kept}`],
  ["Package", `HidesJson.csproj references Newtonsoft.Json, ${kept}`],
  [
    "Direct",
    `Orders.csproj references Acme.Core, but here DisableTransitiveProjectReferences is true. That is set at ${at("Direct", 4)}.`,
  ],
  [
    "Vendored",
    "Vendors.csproj has Acme.Core as a Reference item, and those are not passed on to other projects. Reference it here too.",
  ],
  [
    "Conditional",
    `The reference to Acme.Core.dll at ${at("Conditional", 8)} is left out, as its condition is false: $(Configuration) == Release, that is Debug == Release`,
  ],
  ["File", `Orders.dll ${notBrought}`],
  ["Alone", `Orders ${notBrought}`],
  ["Basic", `Orders.dll ${notBrought}`],
  ["Sharp", `Orders.dll ${notBrought}`],
  [
    "Older",
    "Acme.Core.dll depends on System.Runtime, so it is made for another framework than this project's.",
  ],
  ["Behind", "Acme.Signed comes from a package: Behind.csproj → Acme.Signed 1.0.0."],
  ["Implicit", "Every file uses System.Threading, by ImplicitUsings."],
  ["Added", `Every file uses System.Timers, by the Using item at ${at("Added", 7)}.`],
  [
    "Ruled",
    `This is a warning that MSBuildTreatWarningsAsErrors makes an error. That is set at ${at("Ruled", 4)}.`,
  ],
])("%s is told its cause", async (project, cause) => {
  expect(await remarksOf(project)).toEqual([cause]);
});

test("a name that the file's own usings make ambiguous has no cause", async () => {
  expect(await remarksOf("Written")).toEqual([]);
});

test("a missing analyzer leads to the line that lists it", async () => {
  const lines = await sourcesByProject(fixture("indirect-assemblies"), (source) => source?.listedAt);
  expect(lines["Analyzed.csproj"]).toMatchObject({ file: "/src/indirect/Analyzed/Analyzed.csproj", line: 7 });
});
