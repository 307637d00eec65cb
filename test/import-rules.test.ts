import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { importFaults } from "../scripts/import-rules.ts";
import { scratchFolder } from "./support/scratch.ts";

test.each([
  ["src/model/a.ts", `import { a } from "../format/a.ts";`],
  ["src/format/a.ts", `import { a } from "../nrbf/a.ts"; import { Gunzip } from "fflate";`],
  ["src/library/a.ts", `export * from "../viewer/viewer.ts";`],
  ["src/cli/commands/a.ts", `import "node:fs"; await import("../../format/a.ts");`],
  ["workers/a.ts", `import { a } from "../src/model/a.ts";`],
  ["src/ui/a.tsx", `import type { A } from "../viewer/a.ts"; import type { B } from "../../workers/b.ts";`],
  ["src/ui/a.tsx", `import { parse } from "../search/query/parse.ts";`],
])("%s may say %s", (file, code) => {
  expect(importFaults(file, code)).toEqual([]);
});

test.each([
  ["src/format/a.ts", `import type { A } from "../model/a.ts";`, "format may not import model"],
  ["src/model/a.ts", `export { a } from "../search/a.ts";`, "model may not import search"],
  ["src/model/a.ts", `type A = import("../viewer/a.ts").A;`, "model may not import viewer"],
  ["src/viewer/a.ts", `await import("../cli/a.ts");`, "viewer may not import cli"],
  ["src/viewer/a.ts", `export * from "../library/a.ts";`, "viewer may not import library"],
  ["src/nrbf/a.ts", `import { a } from "../format/a.ts";`, "nrbf may not import format"],
  ["src/cli/a.ts", `import { a } from "../ui/a.ts";`, "cli may not import ui"],
  ["src/format/a.ts", `import zlib from "zlib";`, "Node's modules"],
  ["workers/a.ts", `import "node:fs";`, "Node's modules"],
  ["src/analysis/a.ts", `import "react";`, "the page's packages"],
  ["src/ui/a.tsx", `import { Viewer } from "../viewer/viewer.ts";`, "only types"],
  ["src/ui/a.tsx", `import { type Viewer } from "../viewer/viewer.ts";`, "only types"],
  ["src/ui/a.tsx", `import type { A } from "../model/a.ts";`, "only types"],
  ["src/other/a.ts", ``, "not in a known layer"],
])("%s may not say %s", (file, code, fault) => {
  expect(importFaults(file, code)).toEqual([expect.stringContaining(fault)]);
});

function runIn(folder: string, tool: string, ...args: string[]) {
  return spawnSync(process.execPath, [resolve("node_modules", tool), ...args], {
    cwd: folder,
    encoding: "utf8",
  });
}

test("the check fails on a project with an import in the wrong direction", () => {
  const folder = scratchFolder({ "src/format/a.ts": `import "../model/b.ts";`, "workers/c.ts": "" });
  const { status, stderr } = runIn(folder, "tsx/dist/cli.mjs", resolve("scripts/check-imports.ts"));
  expect(stderr).toContain("src/format/a.ts");
  expect(status).toBe(1);
});

test("the linter keeps the globals of the DOM and of Node out of the engine", () => {
  const code = "export const both = [document.title, process.pid];";
  const folder = scratchFolder({
    ".oxlintrc.json": readFileSync(".oxlintrc.json"),
    "src/model/engine.ts": code,
    "src/ui/page.ts": code,
  });
  const { status, stdout } = runIn(folder, "oxlint/bin/oxlint", "--format", "json");
  const files = JSON.parse(stdout).diagnostics.map((found: { filename: string }) => found.filename);
  expect(files).toEqual(["src/model/engine.ts", "src/model/engine.ts"]);
  expect(status).toBe(1);
});
