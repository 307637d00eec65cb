import fc from "fast-check";
import { expect, test } from "vitest";
import { Graph, reachable, structureOf } from "../../src/analysis/dependencies/graph.ts";
import { drawGraph } from "../../src/viewer/dependencies/graph-layout.ts";
import type { Box, GraphData } from "../../src/viewer/types/dependencies.ts";
import { fixture, openLog } from "../support/logs.ts";
import { int, RawLog } from "../support/raw-log.ts";
import { linesOf, report } from "./outline.ts";

const open = (name: string) => openLog(fixture(name));

function edgesOf({ vertices, edges }: GraphData, mark?: "transitive" | "critical" | "cycle"): string[] {
  const name = (vertex: number) => vertices[vertex].label.replace(/\.\w*proj$/, "");
  return edges
    .filter((edge) => !mark || edge[mark])
    .map(({ from, to }) => `${name(from)}>${name(to)}`)
    .sort();
}

/** A log of format 9, where each project lists its own items. */
function logOf(projects: Record<string, string[]>): Uint8Array {
  const log = new RawLog(9);
  Object.entries(projects).forEach(([path, references], i) => {
    const items = log.projectItems(
      "projectreference",
      references.map((reference) => log.item(reference)),
    );
    const context = [1, i + 1, -1, -1, 0, i + 1, -1];
    log.event(
      3,
      { context },
      0,
      log.ostr(path),
      int(i + 1),
      log.str("Build"),
      log.ostr(null),
      0,
      log.dict([]),
      items,
    );
  });
  return log.finish();
}

test("project references have heights, and implied ones are not drawn", async () => {
  const viewer = await open("dependencies/packages");
  const drawing = await viewer.dependencies.drawing({ kind: "projects" });
  expect(edgesOf(drawing)).toEqual(["App>Lib", "Tests>App", "Tests>Lib", "Tests>Tool"]);
  expect(edgesOf(drawing, "transitive")).toEqual(["Tests>Lib"]);
  expect(drawing.paths.map(Boolean)).toEqual(drawing.edges.map(({ transitive }) => !transitive));
  expect((await report(viewer, "$project height=0")).lines).toEqual(["Lib.csproj", "Tool.csproj"]);
  expect(await report(viewer, "$project height=max")).toEqual({
    lines: ["Tests.csproj"],
    notes: ["The greatest height is 2."],
  });
});

test.each([
  [{ layers: "height" }, "Tests App Lib,Tool"],
  [{ layers: "depth" }, "Tests App,Tool Lib"],
  [{ layers: "height", inverted: true }, "Lib,Tool App Tests"],
  [{ layers: "depth", inverted: true, vertical: true }, "Lib App,Tool Tests"],
] as const)("%j lays the projects out as %s", async (options, expected) => {
  const { dependencies } = await open("dependencies/packages");
  const { boxes, paths } = await dependencies.drawing({ kind: "projects", ...options });
  const middleOf = (box: Box) => Math.round(("vertical" in options ? box.y : box.x + box.width / 2) / 10);
  const middles = [...new Set(boxes.map(middleOf))].sort((a, b) => a - b);
  const layers = middles.map((middle) =>
    boxes.filter((box) => middleOf(box) === middle).map(({ text }) => text),
  );
  expect(layers.join(" ").replaceAll(".csproj", "")).toBe(expected);
  expect(paths.join("")).toMatch(/^[MC\d ]+$/);
});

test("$projectreference shows the closure, pruned to words, and who references the project", async () => {
  const viewer = await open("demo-clean");
  expect((await report(viewer, "$projectreference project(Billing)")).lines).toEqual([
    "Billing.csproj",
    "  Clock.csproj",
    "Referenced directly by",
    "  App.csproj",
  ]);
  expect((await report(viewer, "$projectreference project(App) Billing")).lines).toEqual([
    "App.csproj",
    "  Billing.csproj",
  ]);
});

test("a graph narrows to a vertex's neighbours", async () => {
  const { dependencies } = await open("demo-clean");
  const key = "src/demo/clock/clock.csproj";
  const around = async (extent: "neighbours" | "reachable") =>
    edgesOf(await dependencies.graph({ kind: "projects", around: { key, extent } }));
  expect(await around("neighbours")).toEqual(["Billing>Clock"]);
  expect(await around("reachable")).toEqual(["App>Billing", "Billing>Clock"]);
});

test("a cycle is marked, broken and reported", async () => {
  const viewer = await open("cycle");
  expect(edgesOf(await viewer.dependencies.drawing({ kind: "projects" }), "cycle")).toEqual(["A>B", "B>A"]);
  expect(await viewer.dependencies.findings()).toMatchObject([{ text: "A.csproj → B.csproj → A.csproj." }]);
  expect((await report(viewer, "$projectreference project(A.csproj)")).lines.slice(0, 3)).toEqual([
    "A.csproj",
    "  B.csproj cycle",
    "    A.csproj cycle repeated",
  ]);
});

test("the error about a circle of targets names the projects that make it", async () => {
  expect((await open("cycle")).overview().errors.map(({ remark }) => remark)).toEqual([
    "The project references go in a circle: A.csproj → B.csproj → A.csproj.",
  ]);
});

test("the critical path is shown, over calls where there are no references", async () => {
  const graph = await (await open("critical-path")).dependencies.graph({ kind: "projects" });
  expect(edgesOf(graph, "critical")).toEqual(["All>Web", "Data>Core", "Web>Data"]);
  expect(graph.vertices.find(({ label }) => label === "Lint.proj")?.criticalMs).toBe(0);
  expect(graph.notes).toEqual([expect.stringContaining("No project has a ProjectReference")]);
});

test("Windows paths match in any spelling, and traversal projects are left out", async () => {
  const log = logOf({
    "C:\\s\\dirs.proj": ["A\\A.csproj"],
    "C:\\s\\A\\A.csproj": ["../b/b.CSPROJ", "..\\Gone\\Gone.csproj"],
    "C:\\s\\A\\A_x1_wpftmp.csproj": ["..\\B\\B.csproj"],
    "C:\\s\\B\\B.csproj": [],
    "C:\\Program Files\\dotnet\\sdk\\10.0.100\\NuGet.targets": [],
  });
  const graph = await (await openLog(log)).dependencies.graph({ kind: "projects" });
  expect(edgesOf(graph)).toEqual(["A>B", "A>Gone"]);
  expect(graph.vertices.map(({ idle }) => idle)).toEqual([false, false, true]);
});

test("the package graph of one project goes through its references", async () => {
  const { dependencies } = await open("demo-clean");
  expect(edgesOf(await dependencies.graph({ kind: "packages", project: "App" }))).toEqual([
    "App>Billing",
    "Billing>Clock",
    "Billing>Newtonsoft.Json 13.0.3",
  ]);
  expect(edgesOf(await dependencies.graph({ kind: "packages" }))).toEqual([
    "Billing>Newtonsoft.Json 13.0.3",
    "Clock>NETStandard.Library 2.0.3",
    "NETStandard.Library 2.0.3>Microsoft.NETCore.Platforms 1.1.0",
  ]);
});

test("the target graph holds what never ran, if the sources are there", async () => {
  const request = { kind: "targets", project: "App" } as const;
  const graph = await (await open("demo-clean")).dependencies.graph(request);
  const idle = (name: string) => graph.vertices.find(({ label }) => label === name)?.idle;
  expect([idle("CoreCompile"), idle("Sign"), idle("Publish")]).toEqual([false, true, true]);
  expect(edgesOf(graph)).toEqual(expect.arrayContaining(["Build>CoreBuild", "Rebuild>Clean"]));
  expect(graph.notes).toEqual([]);
  // The SDK has hooks that depend on the target that they run after.
  expect(graph.edges.some(({ label }) => label === "hooked")).toBe(true);
  expect(graph.cycles.map((cycle) => cycle.map((vertex) => graph.vertices[vertex].label))).toEqual([]);

  const logged = await (await open("demo-no-imports")).dependencies.graph({ kind: "targets" });
  expect(edgesOf(logged)).toContain("Build>CoreBuild");
  expect(edgesOf(logged)).not.toContain("Rebuild>Clean");
  expect(logged.notes).toEqual([
    expect.stringContaining("Docs.csproj"),
    expect.stringContaining("does not embed"),
  ]);
});

test("a target lists what it depends on and hooks into, and the reverse", async () => {
  const viewer = await open("demo-clean");
  await viewer.search.run('$target "CoreBuild" project(App.csproj)');
  const lines = linesOf(await viewer.dependencies.relatedTargets(viewer.search.hits(0, 1)[0].id));
  expect(lines.slice(0, 3)).toEqual([
    "It depends on",
    "  _CheckForBuildWithNoBuild [did not run]",
    "  BuildOnlySettings",
  ]);
  expect(lines.join("\n")).toContain("Targets that depend on it\n  Build");
  await viewer.search.run('$target "Build" project(App.csproj)');
  const hooks = linesOf(await viewer.dependencies.relatedTargets(viewer.search.hits(0, 1)[0].id));
  expect(hooks.slice(hooks.indexOf("Hooked in after it"))).toContain("  Sign [did not run]");
});

test("a hook is said to run after the target that it names, and not after that one's parent", async () => {
  const { dependencies, search, tree } = await open("demo-clean");
  await search.run('$target "AddImplicitDefineConstants" project(App.csproj)');
  const [{ id }] = search.hits(0, 1);
  const lines = linesOf(await dependencies.relatedTargets(id));
  expect(lines.slice(lines.indexOf("It hooks in after"))).toEqual(["It hooks in after", "  PrepareForBuild"]);
  expect((await tree.details(id))!.facts).toContainEqual(
    expect.objectContaining({ label: "Runs after a step of", text: "CoreBuild" }),
  );
});

test("names stay text in every export", async () => {
  const { dependencies } = await openLog(logOf({ '/s/<b x="1">&amp;"];\n`x`.proj': [] }));
  const exported = (format: "svg" | "dot" | "mermaid") =>
    dependencies.exportGraph({ kind: "projects" }, format);
  expect(await exported("dot")).toContain('v0 [label="<b x=\\"1\\">&amp;amp;\\"];\ufffd`x`.proj"];');
  expect(await exported("mermaid")).toMatch(/^flowchart LR\n {2}v0\["[\w .#;]+"\]\n$/);
  expect(await exported("svg")).toContain(">&#60;b x=&#34;1&#34;&#62;&#38;amp;&#34;];\ufffd`x`.proj</text>");
});

test("a chain too long for dagre is still laid out", async () => {
  const length = 1000;
  const projects = Object.fromEntries(Array.from({ length }, (_, i) => [`/s/${i}.proj`, [`${i + 1}.proj`]]));
  const graph = await (await openLog(logOf(projects))).dependencies.graph({ kind: "projects" });
  const { boxes, edges } = await drawGraph(graph, { kind: "projects" });
  expect(edges).toHaveLength(length);
  expect(edges.every(({ from, to }) => boxes[from].x + boxes[from].width < boxes[to].x)).toBe(true);
});

const isBefore = (a: Box, b: Box) => a.x + a.width <= b.x;
const isAbove = (a: Box, b: Box) => a.y + a.height <= b.y;

function expectApartAndInside({ boxes, width, height }) {
  const overlap = (a: Box, b: Box) => !isBefore(a, b) && !isBefore(b, a) && !isAbove(a, b) && !isAbove(b, a);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
  expect(boxes.filter((box) => box.x < 0 || box.y < 0)).toEqual([]);
  expect(boxes.filter((box) => box.x + box.width > width || box.y + box.height > height)).toEqual([]);
}

test.each([{}, { vertical: true }, { inverted: true }])(
  "projects without references fit a screen with %j",
  async (options) => {
    const loose = Array.from({ length: 60 }, (_, i) => [`/s/Sample${i}.csproj`, []]);
    const projects = { "/s/App.csproj": ["Lib.csproj"], ...Object.fromEntries(loose) };
    const { dependencies } = await openLog(logOf(projects));
    const drawing = await dependencies.drawing({ kind: "projects", ...options });
    expectApartAndInside(drawing);
    expect(drawing.width).toBeLessThan(900);
    expect(drawing.height).toBeLessThan(700);
  },
);

test.each([{}, { layers: "depth", vertical: true }] as const)(
  "the boxes of a whole target graph lie apart and inside the drawing with %j",
  async (options) => {
    const { dependencies } = await open("demo-clean");
    const { boxes, edges, width, height } = await dependencies.drawing({ kind: "targets", ...options });
    expectApartAndInside({ boxes, width, height });
    const leads = "vertical" in options ? isAbove : isBefore;
    expect(edges.filter(({ from, to }) => !leads(boxes[from], boxes[to]))).toEqual([]);
  },
);

test("cycles and transitive edges agree with a naive search", () => {
  const vertex = fc.nat(7);
  const check = (pairs: [number, number][]) => {
    const graph = new Graph();
    for (let i = 0; i < 8; i++) graph.add(String(i), "");
    for (const [from, to] of pairs) graph.connect(from, to);
    const { isOnCycle, isTransitive, cycles } = structureOf(graph);
    const leads = (from: number, to: number) => reachable([from], (at) => graph.edges[at].keys()).has(to);
    for (const [from, to] of pairs) {
      const isBetween = (at: number) =>
        leads(from, at) && leads(at, to) && !leads(at, from) && !leads(to, at);
      expect(isOnCycle(from, to)).toBe(leads(to, from));
      expect(isTransitive(from, to)).toBe([...graph.vertices.keys()].some(isBetween));
    }
    expect(cycles.length > 0).toBe(pairs.some(([from, to]) => leads(to, from)));
    for (const cycle of cycles)
      expect(cycle.every((from, i) => graph.edges[from].has(cycle[(i + 1) % cycle.length]))).toBe(true);
  };
  fc.assert(fc.property(fc.array(fc.tuple(vertex, vertex), { maxLength: 16, size: "max" }), check), {
    seed: 1,
    numRuns: 300,
  });
});
