/** Errors of a restore, which name a package or a source and no line. */

import { expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog, readLog } from "./support/logs.ts";
import { logOf } from "./support/tree.ts";

const NAME = "dependencies/refused-packages";
const HOME_CONFIG = "/src/home/.nuget/NuGet/NuGet.Config";

/** What the sources add to each error, by project and code. Paths are relative to the solution. */
async function sourcesOfErrors(log = fixture(NAME)) {
  const told = {};
  const viewer = await openLog(log);
  for (const { id, file, code } of viewer.overview().errors) {
    const source = JSON.stringify(await viewer.sources.ofError(id)).replaceAll("/src/packages/", "");
    told[`${fileName(file).replace(".csproj", "")} ${code}`] = JSON.parse(source);
  }
  return told;
}

test("a package leads to the line that refers to it, or to the one that gives its version", async () => {
  const told = await sourcesOfErrors();
  const lines = Object.entries(told).flatMap(([error, { listedAt }]) =>
    listedAt ? [[error, `${listedAt.file}(${listedAt.line})`]] : [],
  );
  expect(Object.fromEntries(lines)).toEqual({
    "Typo NU1101": "Typo/Typo.csproj(7)",
    "LeftOut NU1010": "LeftOut/LeftOut.csproj(6)",
    "Pinned NU1008": "Pinned/Pinned.csproj(6)",
    "Empty NU1015": "Empty/Empty.csproj(7)",
    "Updated NU1202": "Updated/Updated.csproj(8)",
    "Version NU1102": "Directory.Packages.props(9)",
    "Down NU1605": "Directory.Packages.props(8)",
    "Pins NU1109": "Directory.Packages.props(8)",
    "Bare NU1103": "/src/bare/Bare.csproj(6)",
    "Bare NU1102": "/src/bare/Bare.csproj(8)",
  });
});

test("a version is followed to its property, or to its condition", async () => {
  const told = await sourcesOfErrors();
  expect(told["Version NU1102"].remark).toBe("LogVersion is 3.0.0. That is set at eng/Versions.props(3).");
  expect(told["Empty NU1015"]).toMatchObject({ remark: null, emptyProperties: ["WebVersion"] });
  expect(told["LeftOut NU1010"].remark).toBe(
    "The PackageVersion at Directory.Packages.props(11) is left out, as its condition is false: '$(TargetFramework)' == 'net8.0', that is 'net10.0' == 'net8.0'",
  );
});

test("a package that the project does not list is followed to the reference that brings it", async () => {
  const told = await sourcesOfErrors();
  expect(told["Needs NU1101"].remark).toBe(
    "Acme.Private comes in through Needs.csproj → Acme.Needs 1.0.0. Acme.Needs is listed at Directory.Packages.props(10).",
  );
  expect(told["Again NU1101"].remark).toMatch(/^Acme.Private came in, at the last restore, through Again/);
  expect(told["App NU1101"].remark).toBe(
    "Acme.Cor comes in through App.csproj → Typo. Acme.Cor is listed at Typo/Typo.csproj(7).",
  );
  expect(told["Runtime NU1101"].remark).toMatch(/^No project refers to this package\. The SDK fetches it/);
});

test("a vulnerability gives both the setting that makes it an error and the way to the package", async () => {
  const told = await sourcesOfErrors();
  expect(told["Audited NU1903"]).toMatchObject({
    remark: expect.stringContaining(
      "Acme.Zip comes in through Audited.csproj → Reports → Acme.Reports 1.0.0.",
    ),
    remarkPlaces: [
      { file: "Audited/Audited.csproj", line: 4 },
      { file: "Directory.Packages.props", line: 12 },
    ],
  });
});

test("a source that cannot be reached is traced to where it is set", async () => {
  const told = await sourcesOfErrors();
  expect(["Added", "Replaced", "Denied"].map((name) => told[`${name} NU1301`].remark)).toEqual([
    "RestoreAdditionalProjectSources adds this source. That is set at Added/Added.csproj(5).",
    "RestoreSources, which --source sets too, replaces the sources of NuGet.Config. That is set at Replaced/Replaced.csproj(5).",
    `The sources are set in Denied/nuget.config, nuget.config, ${HOME_CONFIG}.`,
  ]);
});

test("without embedded files, a property's source is still not put down to NuGet.Config", async () => {
  const { events } = await readLog(fixture(NAME));
  const told = await sourcesOfErrors(logOf(events, 26));
  expect(told["Added NU1301"].remark).toBe("RestoreAdditionalProjectSources adds this source.");
  expect(told["Replaced NU1301"].remark).toMatch(/^RestoreSources, .* NuGet.Config\.$/);
  expect(told["Typo NU1101"]).toBeNull();
});

test("a private feed is suspected only where the project has no NuGet.Config", async () => {
  const told = await sourcesOfErrors();
  expect(told["Bare NU1103"].remark).toBe(
    `If it is on a private feed: NuGet read no NuGet.Config in or above the project's folder, only ${HOME_CONFIG}.`,
  );
  for (const error of ["Typo NU1101", "Down NU1605", "Pins NU1109", "Pinned NU1008"])
    expect(told[error].remark).toBeNull();
});

test("summary and report call the line a package's", () => {
  expect(binlens(["summary", fixturePath(NAME)]).stdout).toContain(
    "  The package is listed at /src/packages/Empty/Empty.csproj(7)\n  Empty there: $(WebVersion)\n",
  );
  expect(binlens(["report", fixturePath(NAME)]).stdout).toMatch(
    /The package is listed at `\S*Empty\.csproj\(7\)`/,
  );
});
