/** The built package, as a consumer meets it: run `npm run build:node` and `npm run build:types` first. */

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { scratchFolder } from "./support/scratch.ts";

const examples = [...readFileSync("docs/library.md", "utf8").matchAll(/```js\n([^]*?)```/g)].map(
  ([, code]) => code,
);

function consumer(files: Record<string, string | Uint8Array>): string {
  const folder = scratchFolder({ "package.json": '{"type":"module"}', ...files });
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/binlens"), "junction");
  symlinkSync(resolve("node_modules/@types"), join(folder, "node_modules/@types"), "junction");
  return folder;
}

const run = (cwd: string, ...args: string[]) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

test.each(examples.map((code, index) => ({ code, index })))(
  "example $index prints what it says",
  ({ code }) => {
    const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => `${line}\n`).join("");
    const folder = consumer({ "example.js": code, "build.binlog": fixture("demo-clean") });
    expect(promised).not.toBe("");
    expect(run(folder, "example.js")).toMatchObject({ stdout: promised, stderr: "", status: 0 });
  },
);

test("the examples pass the compiler, and what is not stable does not", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    types: ["node"],
  };
  const folder = consumer({
    ...Object.fromEntries(examples.map((code, index) => [`example${index}.ts`, code])),
    "unstable.ts":
      'import type { Log } from "binlens";\n// @ts-expect-error\nexport type Timing = Log["timing"];',
    "tsconfig.json": JSON.stringify({ compilerOptions, include: ["*.ts"] }),
  });
  expect(run(folder, resolve("node_modules/typescript/bin/tsc"))).toMatchObject({ stdout: "", status: 0 });
});

test("both entries export the same short list", async () => {
  const names = [
    "BinlogError",
    "messageOf",
    "openLog",
    "readEvents",
    "readRecords",
    "rewriteLog",
    "writeLog",
  ];
  for (const entry of ["index", "browser"]) {
    expect(Object.keys(await import(resolve(`dist/node/${entry}.js`))).sort()).toEqual(names);
  }
});

test("the browser's entry reaches none of Node's modules", () => {
  const files = new Set([resolve("dist/node/browser.js")]);
  const packages = new Set<string>();
  for (const file of files) {
    for (const [, name] of readFileSync(file, "utf8").matchAll(
      /(?:^import |^(?:import|export) .* from |import\()"([^"]+)"/gm,
    )) {
      if (name.startsWith(".")) files.add(join(dirname(file), name));
      else packages.add(name);
    }
  }
  expect(packages).toContain("fflate");
  expect([...packages].filter(isBuiltin)).toEqual([]);
});
