import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { buildEvents } from "../outputs/build.ts";
import { fixture, openLog } from "../support/logs.ts";
import { RawLog } from "../support/raw-log.ts";
import { logOf } from "../support/tree.ts";
import { linesOf } from "./outline.ts";

const open = async (name: string) => (await openLog(fixture(name))).dependencies;
const languages = "cs de en es fr it ja ko pl pt-BR ru tr zh-Hans zh-Hant".split(" ");

describe.each([
  ["conflict", "MSB3277"],
  ["conflict-v28", "MSB3277"],
  ["conflict-unsigned-v28", null],
])("%s", (name, code) => {
  test("says who wanted which version, and which won", async () => {
    const { conflicts, unresolved } = await (await open(name)).resolution();
    const direct = "/src/conflict/V1/bin/Debug/net10.0/Widget.dll";
    const folder = "/src/conflict/Mid/bin/Debug/net10.0";
    expect(conflicts).toMatchObject([
      {
        project: "/src/conflict/App/App.csproj",
        framework: "net10.0",
        assembly: "Widget",
        code,
        reason: "primary",
        winner: { version: "1.0.0.0", path: direct, wantedBy: [{ file: direct, items: ["Widget"] }] },
        loser: {
          version: "2.0.0.0",
          path: `${folder}/Widget.dll`,
          wantedBy: [{ file: `${folder}/Mid.dll`, items: ["Mid"] }],
        },
      },
    ]);
    expect(unresolved).toMatchObject([{ name: "Missing.Library", primary: true }]);
    expect(unresolved[0].tried).toEqual([
      'For SearchPath "{RawFileName}".',
      `Considered treating "/src/conflict/App/Missing.Library" as a file name, but it didn't exist.`,
    ]);
  });

  test("has two findings", async () => {
    expect((await (await open(name)).findings()).map(({ text }) => text)).toEqual([
      "Widget 1.0.0.0 won over 2.0.0.0 in App.csproj.",
      "Missing.Library was not found in App.csproj.",
    ]);
  });
});

test.each(languages)("the answers are the same in %s", async (language) => {
  const api = await open(`dependencies/resolve-${language}`);
  const { conflicts, unresolved, searchPaths, tasks } = await api.resolution();
  const side = (version: string, folder: string, item: string) => ({
    version,
    path: `/src/resolve/${folder}/Widget.dll`,
    wantedBy: [{ file: `/src/resolve/${folder}/${item}.dll`, items: [item] }],
  });
  expect(conflicts).toMatchObject([
    {
      code: "MSB3247",
      reason: "arbitrary",
      winner: side("2.0.0.0", "new", "New"),
      loser: side("1.0.0.0", "old", "Old"),
    },
    {
      code: "MSB3277",
      reason: "primary",
      winner: side("1.0.0.0", "old", "Widget"),
      loser: side("2.0.0.0", "new", "New"),
    },
  ]);
  expect(unresolved).toMatchObject([
    { name: expect.stringMatching(/^Gone,/), primary: false, requiredBy: ["Old"] },
    { name: "Missing", primary: true },
  ]);
  expect(unresolved[1].tried.join()).toContain("/src/resolve/unused/Missing.dll");
  expect(searchPaths).toEqual([
    { path: "{HintPathFromItem}", tasks: 2, found: 6 },
    { path: "/src/resolve/unused", tasks: 2, found: 0 },
  ]);
  const tree = linesOf(await api.resolutionTree(tasks[0].id)).join("\n");
  expect(tree).toContain(
    "required by New\n    not CopyLocal, because Private is false\n    Private is false on New",
  );
  expect(tree).toContain("required by Old\n    not CopyLocal, because it lost a conflict");
  expect(tree).toContain("\nCopyLocal 2\n  Old 1.0.0.0\n");
});

test("a higher version that wins is listed, but only a warning such as MSB3276 is a finding", async () => {
  const api = await open("dependencies/unify");
  expect((await api.resolution()).conflicts).toMatchObject([
    { assembly: "Gadget", code: null, reason: "higherVersion", winner: { version: "2.0.0.0" } },
    { assembly: "Widget", code: "MSB3276", loser: { wantedBy: [{ items: ["Old"] }] } },
  ]);
  expect(linesOf(await api.resolutionTree())[1]).toContain(
    "won over 1.0.0.0 because it is the higher version",
  );
  expect(await api.findings()).toMatchObject([{ text: "Widget 2.0.0.0 won over 1.0.0.0 in unify.proj." }]);
});

test("a single search path is read where it is logged as a sentence", async () => {
  const task = {
    name: "ResolveAssemblyReference",
    parameters: { SearchPaths: "/lib" },
    messages: ['Primary reference "A".', '    Reference found at search path location "/lib".'],
  };
  const log = logOf(buildEvents([["/a.csproj", [{ name: "Resolve", tasks: [task] }]]], true), 14);
  const { searchPaths } = await (await openLog(log)).dependencies.resolution();
  expect(searchPaths).toEqual([{ path: "/lib", tasks: 1, found: 1 }]);
});

test("a silent task is named as a gap, and its search paths are not called unused", async () => {
  const { searchPaths, notes } = await (await open("dependencies/resolve-silent")).resolution();
  expect(searchPaths.map(({ tasks }) => tasks)).toEqual([1, 1]);
  expect(notes).toEqual([
    expect.stringContaining("1 of 2 ResolveAssemblyReference tasks logged no references"),
  ]);
});

test("an old log has a message for each line, and a warning that names only the assembly", async () => {
  const log = new RawLog(9);
  const context = [1, 1, 1, 1, 0, 1, -1];
  const [high, low] = ["W, Version=2.0.0.0", "W, Version=1.0.0.0"];
  log.event(
    3,
    { context: [1, 1, -1, -1, 0, 1, -1] },
    0,
    log.ostr("C:\\a.csproj"),
    1,
    log.str("Build"),
    0,
    0,
    0,
    0,
  );
  log.event(5, { context: [1, 1, 1, -1, 0, 1, -1] }, log.ostrs("Resolve", null, null, null), 0);
  log.event(7, { context }, log.ostrs("ResolveAssemblyReference", null, null));
  for (const message of [
    `There was a conflict between "${low}" and "${high}".`,
    `    "${low}" was chosen because it was primary and "${high}" was not.`,
    `    References which depend on "${low}" [].`,
    `        Unresolved primary reference with an item include of "W".`,
    `    References which depend on "${high}" [C:\\a [x]\\W.dll].`,
    "        C:\\a [x]\\B.dll",
    `          Project file item includes which caused reference "C:\\a [x]\\B.dll".`,
    "            B",
  ])
    log.event(11, { context, message });
  const message = 'Found conflicts between different versions of "W" that could not be resolved.';
  log.event(10, { context, message }, log.ostrs(null, "MSB3277", null, null), [0, 0, 0, 0]);
  expect((await (await openLog(log.finish())).dependencies.resolution()).conflicts).toMatchObject([
    {
      code: "MSB3277",
      reason: "primary",
      winner: { path: "", wantedBy: [{ file: "", items: ["W"] }] },
      loser: { path: "C:\\a [x]\\W.dll", wantedBy: [{ file: "C:\\a [x]\\B.dll", items: ["B"] }] },
    },
  ]);
});

test.each(["demo-clean", "lang-ja", "killed", "evaluation-only", "malformed-project"])(
  "%s has no findings",
  async (name) => expect(await (await open(name)).findings()).toEqual([]),
);

const oldLog = `${process.env.BINLENS_CORPUS}/public/v06-cake-full.binlog`;

test.skipIf(!existsSync(oldLog))("search paths are read from a Windows log of format 6", async () => {
  const { searchPaths } = await (
    await openLog(new Uint8Array(readFileSync(oldLog)))
  ).dependencies.resolution();
  expect(searchPaths).toHaveLength(9);
  expect(searchPaths.filter(({ found }) => found > 0)).toEqual([
    { path: "{TargetFrameworkDirectory}", tasks: 1, found: 8 },
  ]);
});
