/** What is compiled in and made from the time of day rebuilds its project every time. */

import { expect, test } from "vitest";
import { fixture, openLog } from "../support/logs.ts";

const fromClock = (place: string) =>
  `An assembly attribute is made from the time of day, at /src/clock/${place}, so each build has a new one.`;

async function causesIn(name: string) {
  const viewer = await openLog(fixture(`outputs/${name}`));
  return (await viewer.outputs.rebuilds()).causes.map(({ kind, reason }) => [kind, reason]);
}

test("the line that reads the clock is named, in an item, a target or a property", async () => {
  expect([...(await causesIn("clock")).sort(), ...(await causesIn("clock-version"))]).toEqual([
    ["clock-input", fromClock("Metadata/Metadata.csproj(7)")],
    ["clock-input", fromClock("Target/Target.csproj(11)")],
    ["clock-input", fromClock("Suffix/Suffix.csproj(4)")],
  ]);
});

test("so is the line behind a GUID, a constant or a generated source, and not that behind another file", async () => {
  const reasons = (await causesIn("clock-more")).map(([, reason]) => reason.replace(/, so each.*/, ""));
  expect(reasons).toEqual([
    "An assembly attribute is made from a random GUID, at /src/clock/more/Random/Random.csproj(4)",
    "A constant is made from the time of day, at /src/clock/more/Constant/Constant.csproj(4)",
    "The text of Info.cs is made from the time of day, at /src/clock/more/Source/Source.csproj(4)",
    "Journal gave the file new content.",
  ]);
});

test("a line that many projects share is one finding", async () => {
  const viewer = await openLog(fixture("outputs/clock-shared"));
  expect(await viewer.outputs.findings()).toMatchObject([
    {
      title: "Time or GUID in the assembly",
      text: `${fromClock("shared/Directory.Build.props(3)")} This build redid 6 targets for it.`,
    },
  ]);
});

const changed = ["changed-inputs", "An assembly attribute changed, such as the version or the commit in it."];

test("a date, a value that is replaced and items that are left out are not blamed", async () => {
  expect(await causesIn("clock-unrelated")).toEqual([changed, changed]);
});

test("one project's clock is not blamed for the others that are folded with it", async () => {
  expect(await causesIn("clock-mixed")).toEqual([changed]);
});
