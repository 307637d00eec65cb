/** Installs the package in an empty folder and uses it. Takes a Git URL; without one it packs the checkout. */

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";

const folder = mkdtempSync(join(tmpdir(), "binlens-package-"));
const command = join(folder, "node_modules/.bin/binlens");
const log = resolve("fixtures/demo-changed.binlog");

function run(program: string, args: string[], cwd = folder): string {
  return execFileSync(program, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
}

function pack(): string {
  const printed = run("npm", ["pack", "--loglevel=warn", "--pack-destination", folder], ".");
  return join(folder, printed.trim().split("\n").at(-1)!);
}

async function tryServing(): Promise<void> {
  const server = spawn(command, [log, "--no-browser"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const [address] = await Promise.race([
      once(createInterface(server.stdout), "line"),
      once(server, "exit"),
    ]);
    const page = await (await fetch(address)).text();
    const script = /<script type="module"[^>]* src="([^"]+)"/.exec(page)![1];
    assert.equal((await fetch(new URL(script, address))).status, 200);
    const logUrl = new URL(new URLSearchParams(new URL(address).hash).get("url")!, address);
    assert.deepEqual(Buffer.from(await (await fetch(logUrl)).arrayBuffer()), readFileSync(log));
  } finally {
    server.kill();
  }
}

try {
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", process.argv[2] ?? pack()]);
  assert.deepEqual(readdirSync(join(folder, "node_modules/binlens/dist")).sort(), ["node", "types", "web"]);
  assert.match(run(command, ["summary", log]), /^Build failed: 1 error, 1 warning/);
  assert.equal(run(command, ["diff", log, log]), "No differences.\n");
  run(command, ["html", log, "-o", "page.html"]);
  assert.ok(statSync(join(folder, "page.html")).size > statSync(log).size);
  run(process.execPath, ["--input-type=module", "-e", 'import "binlens"; import "binlens/nrbf";']);
  await tryServing();
  console.log("The package installs and works.");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
