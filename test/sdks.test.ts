import { expect, test } from "vitest";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { fixture, openLog } from "./support/logs.ts";

const OLDER = ["2.1", "3.1", "5.0", "6.0", "7.0", "8.0", "9.0"].map((version) => `sdk-${version}`);
const open = (name: string) => openLog(fixture(`sdks/${name}`));

async function leadingChanges(name: string) {
  const { changes } = await compareLogs(await open(name), await open("sdk-10.0"));
  return changes.filter(({ rank }) => rank !== "effect");
}

test.each([...OLDER, "sdk-10.0"])("%s gets the same answers", async (name) => {
  const viewer = await open(name);
  expect(viewer.overview()).toMatchObject({ configuration: "Debug", projectCount: 1, warningCount: 1 });
  expect(await viewer.outputs.rebuilds()).toMatchObject({ build: "clean" });
  expect(await viewer.history.property("AssemblyName")).toMatchObject([
    { framework: "netstandard2.0", value: "Lib" },
  ]);
  expect(await viewer.history.target("CoreCompile")).toMatchObject([
    { ran: true, chain: ["Build", "CoreBuild", "Compile", "CoreCompile"] },
  ]);
});

test.each(OLDER)("from %s to SDK 10 the tools are the only causes, and no warning is new", async (name) => {
  const changes = await leadingChanges(name);
  expect(changes[0]).toMatchObject({ name: ".NET SDK", after: "10.0.401" });
  expect(changes.filter(({ category }) => category !== "tool")).toEqual([]);
});

test.each(["terminal", "msbuild-restore"])("what dotnet sets by itself for %s is no cause", async (name) => {
  expect(await leadingChanges(name)).toEqual([]);
});
