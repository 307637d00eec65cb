import { describe, expect, test } from "vitest";
import { nodeHost } from "../src/cli/host.ts";
import { Viewer } from "../src/viewer/viewer.ts";
import { fileOf, fixture, inflatedFixture, openLog } from "./support/logs.ts";
import { allRows, at, childrenOf, context, logOf, rowAt } from "./support/tree.ts";

const texts = (lines) => lines.map((line) => line.text);

describe("the tree of a real build", async () => {
  const viewer = new Viewer(nodeHost);
  await viewer.open(fileOf(fixture("demo-changed")));
  const rows = allRows(viewer);
  const error = rows.find((row) => row.kind === "error")!;

  test("an error lies under its task, and every ancestor counts it", () => {
    const path = viewer.tree.details(error.id)!.path;
    expect(texts(path).slice(-4)).toEqual(["App.csproj", "CoreCompile", "Csc", "Errors"]);
    expect(path.map((crumb) => viewer.tree.details(crumb.id)!.line.errors)).toEqual(path.map(() => 1));
    expect(viewer.tree.copyText(error.id, "node").text).toBe(
      "/src/agent/7/demo/App/Extra.cs(1,31): error CS0103: The name 'missing' does not exist in the current context [/src/agent/7/demo/App/App.csproj]",
    );
  });

  test("restore is labelled, and the build is not", () => {
    const roots = childrenOf(viewer, "build").filter((row) => row.kind === "project");
    expect(roots.map((row) => row.badges)).toEqual([["restore"], []]);
  });

  test("evaluations are sorted, with properties, items and a tree of imports", () => {
    const evaluations = childrenOf(viewer, rowAt(viewer, "Evaluation").id);
    expect(texts(evaluations)).toEqual(texts(evaluations).toSorted());
    expect(rowAt(viewer, "Evaluation", "App.csproj", "Properties", "Channel").value).toBe("beta-app");
    expect(rowAt(viewer, "Evaluation", "App.csproj", "Items", "Compile", "Extra.cs").kind).toBe("item");
    const props = rows.find((row) => row.kind === "import" && row.text.endsWith("/Directory.Build.props"))!;
    expect(viewer.tree.details(props.id)!.path.at(-1)!.text).toMatch(/Microsoft\.Common\.props$/);
  });

  test("a target that was built before leads to the run of the same name", () => {
    const skipped = rows.filter((row) => row.badges.includes("already built"));
    const originals = skipped.map((row) => viewer.tree.details(row.link!.id)!.line);
    const targets = originals.filter((line) => line.kind === "target");
    expect(targets.length).toBeGreaterThan(250);
    expect(
      skipped.filter((row, i) => originals[i].kind === "target" && originals[i].text !== row.text),
    ).toEqual([]);
    expect(targets.filter((line) => line.badges.includes("already built"))).toEqual([]);
  });

  test("a command line is split into arguments", () => {
    const csc = viewer.tree.details(error.id)!.path.at(-2)!;
    expect(viewer.tree.details(csc.id)!.commandLines[0]).toEqual(
      expect.arrayContaining(["/noconfig", "Extra.cs"]),
    );
  });

  test("a task names its assembly", () => {
    const { facts } = viewer.tree.details(viewer.tree.details(error.id)!.path.at(-2)!.id)!;
    expect(facts.find((fact) => fact.label === "Assembly")!.text).toMatch(/Build\.Tasks\.CodeAnalysis/);
  });

  test("every row has an id of its own that leads back to it", () => {
    expect(new Set(rows.map((row) => row.id)).size).toBe(rows.length);
    for (let index = 0; index < rows.length; index += 211)
      expect(viewer.tree.indexOf(rows[index].id)).toBe(index);
  });
});

test.each("cs de en es fr it ja ko pl pt-BR ru tr zh-Hans zh-Hant".split(" "))(
  "messages in %s fold into structure",
  async (language) => {
    const viewer = await openLog(fixture(`lang-${language}`));
    const rows = allRows(viewer);
    const kinds = (kind) => rows.filter((row) => row.kind === kind);
    expect(kinds("noimport").find((row) => row.text === "absent.props")!.detail).toContain("false condition");
    expect(texts(kinds("folder"))).toEqual(expect.arrayContaining(["Mode", "Results", "Analyzer Report"]));
    expect(texts(kinds("property"))).toContain("_TargetFrameworkDirectories");
    expect(viewer.overview().msbuildVersion).toBe("18.9.11");
  },
);

test("what a killed build never finished is marked", async () => {
  const viewer = await openLog(fixture("killed"));
  const unfinished = allRows(viewer).filter((row) => row.badges.includes("unfinished"));
  expect(unfinished.map((row) => row.kind)).toEqual(["build", "project", "target", "task"]);
  expect(viewer.overview()).toMatchObject({ outcome: "unfinished", unfinished: [{ id: unfinished[3].id }] });
});

test.each([
  { kind: "Message", message: "still working" },
  { kind: "TargetSkipped", targetName: "Next", skipReason: 1 },
])("what never finished lasts until the last event, a $kind", async (last) => {
  const skipped = ["A", "B", "C"].map((targetName) => ({
    kind: "TargetSkipped",
    context: context(1),
    targetName,
    skipReason: 1,
  }));
  const log = logOf([
    { kind: "ProjectStarted", context: context(1), projectFile: "a.proj", timestamp: at(0) },
    ...skipped,
    { kind: "TargetStarted", context: context(1, 1), targetName: "Hung", timestamp: at(1) },
    { ...last, context: context(1, 1), timestamp: at(600) },
  ]);
  expect(rowAt(await openLog(log), "a.proj", "Hung").durationMs).toBe(599_000);
});

test("a project that never finished has its idle targets folded too", async () => {
  const whole = inflatedFixture("demo-clean");
  const viewer = await openLog(whole.subarray(0, whole.length / 2));
  const unfinished = allRows(viewer).filter(
    (row) => row.kind === "project" && row.badges.includes("unfinished"),
  );
  const children = unfinished.flatMap((project) => childrenOf(viewer, project.id));
  expect(children.some((child) => child.id.includes("/idle-"))).toBe(true);
});

const project = (id, parentContext = null) => ({
  kind: "ProjectStarted",
  context: context(id),
  projectFile: `/p${id}.proj`,
  parentContext,
});
const target = (id) => ({ kind: "TargetStarted", context: context(id, 1), targetName: "T" });
const task = (id) => ({ kind: "TaskStarted", context: context(id, 1, 1), taskName: "Run" });

describe("events out of order or out of place", () => {
  test("a project that starts before the task that asked for it still goes under that task", async () => {
    const error = { kind: "Error", context: context(2), message: "early" };
    const viewer = await openLog(
      logOf([project(2, context(1, 1, 1)), error, project(1), target(1), task(1)]),
    );
    expect(rowAt(viewer, "p1.proj", "T", "Run", "p2.proj").errors).toBe(1);
    expect(rowAt(viewer).errors).toBe(1);
  });

  test("parents that form a loop, or never started, leave every project reachable", async () => {
    const viewer = await openLog(
      logOf([
        project(1, context(2)),
        project(2, context(1)),
        project(3, context(9, 1, 1)),
        project(4, context(4)),
      ]),
    );
    expect(texts(allRows(viewer)).toSorted()).toEqual(["Build", "p1.proj", "p2.proj", "p3.proj", "p4.proj"]);
  });

  test("diagnostics with no context or an unknown project are kept", async () => {
    const viewer = await openLog(
      logOf([
        { kind: "Error", message: "bare" },
        { kind: "Warning", context: context(7, 1, 1), message: "stray" },
      ]),
    );
    expect(texts(allRows(viewer))).toEqual(["Build", "Errors", "bare", "stray"]);
  });

  test("an event after its project has finished still finds its task", async () => {
    const finished = { kind: "ProjectFinished", context: context(1), succeeded: true };
    const late = { kind: "Warning", context: context(1, 1, 1), message: "late" };
    const viewer = await openLog(logOf([project(1), target(1), task(1), finished, late]));
    expect((await viewer.summary()).warnings).toMatchObject([{ target: "T", task: "Run" }]);
  });

  test("an error after its project has finished joins the task's earlier errors", async () => {
    const finished = { kind: "ProjectFinished", context: context(1), succeeded: false };
    const error = (message) => ({ kind: "Error", context: context(1, 1, 1), message });
    const viewer = await openLog(
      logOf([project(1), target(1), task(1), error("early"), finished, error("late")]),
    );
    expect(texts(allRows(viewer))).toEqual(["Build", "p1.proj", "T", "Run", "Errors", "early", "late"]);
  });

  test("40,000 messages of two projects in turns stay in order, and the last is found", async () => {
    const numbers = Array.from({ length: 40_000 }, (_, i) => i);
    const messages = numbers.map((i) => ({
      kind: "Message",
      context: context(1 + (i % 2), 1),
      message: `m${i}`,
    }));
    const last = { kind: "Warning", context: context(2, 1), message: "last" };
    const viewer = await openLog(logOf([project(1), project(2), target(1), target(2), ...messages, last]));
    const own = (rest) => numbers.filter((i) => i % 2 === rest).map((i) => `m${i}`);
    expect(texts(allRows(viewer))).toEqual([
      "Build",
      "p1.proj",
      "T",
      ...own(0),
      "p2.proj",
      "T",
      ...own(1),
      "last",
    ]);
    expect((await viewer.search.run("$warning"))!.total).toBe(1);
  });

  test("a finish with no start shows as a message, and an end before its start takes no time", async () => {
    const viewer = await openLog(
      logOf([
        { ...project(1), timestamp: at(10) },
        { kind: "TaskFinished", context: context(1, 1, 1), taskName: "Lost", succeeded: false },
        { kind: "ProjectFinished", context: context(1), succeeded: true, timestamp: at(5) },
      ]),
    );
    expect(rowAt(viewer, "p1.proj").durationMs).toBe(0);
    expect(rowAt(viewer, "p1.proj", 'Done executing task "Lost" -- FAILED.').kind).toBe("message");
  });

  test("projects nested 10,000 deep can be opened to the last", async () => {
    const events = Array.from({ length: 10_000 }, (_, i) => project(i + 1, i > 0 ? context(i) : null));
    const viewer = await openLog(logOf(events));
    expect(viewer.tree.reveal("9999")).toBe(10_000);
    expect(viewer.tree.rows(10_000, 5).rows).toMatchObject([{ text: "p10000.proj", depth: 10_000 }]);
  });
});

describe.each([1, 9, 10])("format %i, which holds lists as text", (version) => {
  const message = (where, text) => ({ kind: "Message", context: where, message: text });
  const list = "Task Parameter:\n    Sources=\n        a.cs\n                Link=x\n  more\n        b.cs";

  test("gets items, properties and skipped targets", async () => {
    const viewer = await openLog(
      logOf(
        [
          project(1),
          message(
            context(1),
            `Target "Sign" skipped, due to false condition; ('$(A)' == '1') was evaluated as ('' == '1').`,
          ),
          target(1),
          message(context(1, 1), "Hinzugefügte Elemente: Compile=c.cs"),
          message(context(1, 1), "Set Property: A=b=c"),
          task(1),
          message(context(1, 1, 1), list),
        ],
        version,
      ),
    );
    expect(rowAt(viewer, "p1.proj", "Sign").badges).toEqual(["condition false"]);
    expect(rowAt(viewer, "p1.proj", "T", "Compile", "c.cs").kind).toBe("item");
    expect(rowAt(viewer, "p1.proj", "T", "A").value).toBe("b=c");
    const sources = rowAt(viewer, "p1.proj", "T", "Run", "Parameters", "Sources");
    expect(viewer.tree.copyText(sources.id, "subtree").text).toBe(
      "Sources\n    a.cs\n        Link = x\n  more\n    b.cs",
    );
  });
});

test.each([9, 11, 12, 13, 19])("in format %i, a message names a task's assembly", async (version) => {
  const using = (name, assembly) => ({
    kind: "Message",
    context: context(1, 1),
    message: `Using "${name}" task from assembly "${assembly}".`,
  });
  const events = [project(1), target(1), using("run", "Run.dll"), using("Other", "Other.dll"), task(1)];
  const viewer = await openLog(logOf([...events, using("Run", "Later.dll")], version));
  const { facts } = viewer.tree.details(rowAt(viewer, "p1.proj", "T", "Run").id)!;
  expect(facts).toContainEqual({ label: "Assembly", text: "Run.dll" });
});
