/** Newer logs leave a property out of an evaluation's list if it has its value from an environment variable. */

import { expect, test } from "vitest";
import { compareLogs } from "../src/viewer/compare/compare-logs.ts";
import { fixture, openLog } from "./support/logs.ts";

const open = (name: string) => openLog(fixture(`compare/${name}`));

async function changesFromDesk(name: string): Promise<string[]> {
  const { changes } = await compareLogs(await open("desk"), await open(name));
  return changes.map((each) => `${each.rank} ${each.category} ${each.name}: ${each.before} > ${each.after}`);
}

test("a property has the value of its variable", async () => {
  const viewer = await open("release");
  expect(await viewer.history.property("configuration")).toMatchObject([
    { value: "Release", history: [{ value: "Release", origin: "environment", file: null }] },
  ]);
  expect(viewer.history.propertyAcrossProjects("Configuration")).toMatchObject([{ value: "Release" }]);
  expect(viewer.overview().configuration).toBe("Release");
  expect(viewer.search.names("property", "Config", 1)).toEqual(["Configuration"]);
});

test("it is among its project's properties, where it leads to its history", async () => {
  const { scoped, history } = await open("release");
  const request = { id: scoped.projects()[0].id, subject: "properties", query: "Configuration", toggled: [] };
  const { rows } = await scoped.rows(request, 0, Infinity);
  expect(rows).toMatchObject([{ type: "group" }, { line: { text: "Configuration", value: "Release" } }]);
  expect(await history.propertyAt(rows[1].line.id)).toMatchObject({
    name: "Configuration",
    value: "Release",
  });
});

test("a line whose condition reads a variable is found to have set its property", async () => {
  const [{ history }] = await (await open("agent")).history.property("Stamped");
  expect(history).toMatchObject([{ value: "true", file: "/src/variables/Site.proj", line: 6 }]);
});

test("a target builds on a variable that only it reads", async () => {
  const [{ history }] = await (await open("agent")).history.property("Flags");
  expect(history).toMatchObject([
    { value: "-x", origin: "environment" },
    { value: "-x -v", madeFrom: [{ name: "Flags", value: "-x" }] },
  ]);
});

test("the false part of a condition follows from the variables", async () => {
  const [{ falseParts }] = await (await open("agent")).history.target("Deploy");
  expect(falseParts).toEqual(["'$(STAGE)' == 'live'"]);
});

test("a variable that sets a property is the cause of what follows from it", async () => {
  expect(await changesFromDesk("release")).toEqual([
    "cause environment Configuration: null > Release",
    "effect property Configuration: Debug > Release",
    "effect property Optimize: false > true",
    "effect item None: desk.binlog > null",
    "effect item None: null > release.binlog",
  ]);
});

test("so is a variable that a project reads", async () => {
  const changes = await changesFromDesk("agent");
  expect(changes[0]).toBe("cause environment CI: null > true");
  expect(changes).toContain("effect property Stamped: null > true");
});

test("a variable is not called absent from a build that never evaluated the project that reads it", async () => {
  const { changes } = await compareLogs(await open("agent"), await open("stopped"));
  expect(changes.filter(({ name }) => name === "CI")).toEqual([]);
  expect(changes.filter(({ name }) => name === "Site.proj")).not.toEqual([]);
});
