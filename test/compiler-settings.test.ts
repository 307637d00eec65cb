/** Sound code that a compiler rejects, because of a property or a package. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const log = fixture("compiler-settings");

test("each project is told the line or the package, unless its error says it all", async () => {
  expect(await allRemarksIn(log)).toEqual([
    "Unsafe.csproj: AllowUnsafeBlocks is set at /src/settings/Unsafe/Unsafe.csproj(4), but its condition is false: '$(Configuration)|$(Platform)' == 'Release|AnyCPU', that is 'Debug|AnyCPU' == 'Release|AnyCPU'",
    "Pinned.csproj: LangVersion is 9.0. That is set at /src/settings/Pinned/Pinned.csproj(3).",
    "Older.csproj: The project sets no LangVersion, so it gets the one that goes with net10.0.",
    "Inherits.csproj: OutputType is Exe. That is set at /src/settings/Inherits/Directory.Build.props(3).",
    "Doubled.csproj: Acme.Linq comes from a package: Doubled.csproj → Helpers → Acme.Linq 1.0.0.",
  ]);
});

test("without the sources, it is not claimed that a project sets nothing", async () => {
  const { events } = await readLog(log);
  expect(await allRemarksIn(logOf(events))).toEqual([]);
});
