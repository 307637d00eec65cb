import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { OpenLogs } from "../src/cli/mcp/open-logs.ts";
import { binlens, COMMAND, jsonLines } from "./support/cli.ts";
import { fixture, fixturePath } from "./support/logs.ts";
import { scratchFile, scratchFolder } from "./support/scratch.ts";
import { logOf } from "./support/tree.ts";

const client = new Client({ name: "test", version: "1" });
/** Anything on the server's stdout that is not the protocol ends up here. */
const protocolErrors: Error[] = [];
const log = fixturePath("demo-changed");

beforeAll(async () => {
  client.onerror = (error) => protocolErrors.push(error);
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [COMMAND, "mcp"] }));
});
afterEach(() => expect(protocolErrors).toEqual([]));
afterAll(() => client.close());

async function call(name: string, input: Record<string, unknown>) {
  const { content, isError } = await client.callTool({ name, arguments: input });
  const [{ text }] = content as { text: string }[];
  expect(text.length).toBeLessThanOrEqual(24_000);
  return { text, isError };
}

async function ask(name: string, input: Record<string, unknown>) {
  const { text, isError } = await call(name, input);
  if (isError) throw new Error(text);
  return JSON.parse(text);
}

async function allPages(name: string, input: Record<string, unknown>) {
  const pages = [await ask(name, input)];
  while (pages.at(-1).nextOffset !== null)
    pages.push(await ask(name, { ...input, offset: pages.at(-1).nextOffset }));
  return pages;
}

test("every tool is read-only, and described here and in the docs", async () => {
  const { tools } = await client.listTools();
  const docs = readFileSync("docs/mcp.md", "utf8");
  expect(tools).toHaveLength(14);
  for (const { name, annotations, inputSchema } of tools) {
    expect(annotations?.readOnlyHint).toBe(true);
    expect(docs).toContain(`| \`${name}\``);
    for (const schema of Object.values(inputSchema.properties!)) expect(schema).toHaveProperty("description");
  }
});

test("an error that is repeated does not crowd out another", async () => {
  const messages = [...Array(150).fill("No such package"), "No such type"];
  const errors = messages.map((message) => ({ kind: "Error", code: "X1", message }));
  const overview = await ask("overview", { log: scratchFile("repeats.binlog", logOf(errors)) });
  expect(overview.errorCount).toBe(151);
  expect(overview.errors.map(({ message }) => message)).toEqual(["No such package", "No such type"]);
});

test("an error comes with the line that lists its file, and what was empty there", async () => {
  const { errors } = await ask("overview", { log: fixturePath("missing-files") });
  expect(errors.find(({ message }) => message.includes("codec.so"))).toMatchObject({
    listedAt: { file: "/src/unfound/native.props", line: 3 },
    emptyProperties: ["Arch"],
  });
});

test("an error leads to its node, and the root to its children", async () => {
  const { outcome, errors } = await ask("overview", { log });
  expect(outcome).toBe("failed");
  const node = await ask("node", { log, id: errors[0].id });
  expect(node.text).toContain("'missing' does not exist");
  expect(node.source).toMatchObject({ file: "/src/agent/7/demo/App/Extra.cs", line: 1 });
  const { items } = await ask("children", { log });
  expect(items).toContainEqual(expect.objectContaining({ kind: "project", failed: true, errors: 1 }));
});

test("the analyses answer", async () => {
  const first = async (name: string, input: object) => (await ask(name, { log, ...input })).items[0];
  expect(await first("property", { name: "Channel", project: "App" })).toMatchObject({ value: "beta-app" });
  expect(await first("target", { name: "CoreCompile", project: "App" })).toMatchObject({ ran: true });
  expect(await first("packages", { name: "newtonsoft" })).toMatchObject({ version: "13.0.1" });
  expect(await first("rebuilds", { log: fixturePath("demo-touched") })).toMatchObject({
    file: "/src/demo/Clock/Now.cs",
  });
  expect(await first("double_writes", { log: fixturePath("lang-de") })).toMatchObject({
    destination: "/src/lang/out/site.css",
  });
  const sleeping = { log: fixturePath("critical-path") };
  expect(await first("critical_path", sleeping)).toMatchObject({ task: "Exec" });
  expect(await first("slowest", sleeping)).toMatchObject({ name: "Exec" });
});

test("diff counts its categories, and gives one of them", async () => {
  const answer = await ask("diff", { before: fixturePath("demo-clean"), after: log, category: "package" });
  expect(answer.categories.diagnostic).toBe(1);
  expect(answer.items[0]).toMatchObject({ name: "Newtonsoft.Json", before: "13.0.3", after: "13.0.1" });
});

test("pages of hits add up to what the command finds", async () => {
  const pages = await allPages("search", { log, query: "$task", limit: 200 });
  const { hits } = JSON.parse(binlens(["search", log, "$task", "--json"]).stdout);
  const idOf = (hit: { id: string }) => hit.id;
  expect(pages.length).toBeGreaterThan(3);
  expect(pages.flatMap((page) => page.items.map(idOf))).toEqual(hits.map(idOf));
  expect(await ask("search", { log, query: "$task", offset: 9999 })).toMatchObject({
    items: [],
    nextOffset: null,
  });
});

test("pages of a file add up to the file", async () => {
  const [{ path }] = (await ask("files", { log, contains: "\\microsoft.common.currentversion.targets" }))
    .items;
  const whole = binlens(["cat", log, path]).stdout.replace(/^\uFEFF/, "");
  const pages = await allPages("file", { log, path });
  expect(pages.map((page) => page.text).join("")).toBe(whole);
  const { firstLine, text } = await ask("file", { log, path, line: 100 });
  expect([firstLine, text.split("\n")[0]]).toEqual([100, whole.split("\n")[99]]);
});

test("a message of megabytes is cut in a list, and paged as a node", async () => {
  const odd = fixturePath("oddities");
  const pages = await allPages("search", { log: odd, query: "$message under($task Message)" });
  const huge = pages.flatMap((page) => page.items).find((hit) => /\d{7} more characters/.test(hit.text));
  const { length, nextOffset, text } = await ask("node", { log: odd, id: huge.id });
  expect(length).toBeGreaterThan(1_000_000);
  expect(nextOffset).toBe(text.length);
});

test("calls at the same time, on more logs than stay open, each get their own answer", async () => {
  const logs = ["secrets", "critical-path", "failed-without-error", "timing/diamond", "timing/queue"];
  const inputs = logs.flatMap((name) =>
    ["$task", "$message"].map((query) => ({ log: fixturePath(name), query })),
  );
  const together = await Promise.all(inputs.map((input) => ask("search", input)));
  for (const [index, input] of inputs.entries()) expect(together[index]).toEqual(await ask("search", input));
  expect(together[0].total).toBe(3);
});

test("a rebuilt log is read again, and the answer says so", async () => {
  const path = scratchFile("msbuild.binlog", fixture("secrets"));
  expect((await ask("overview", { log: path })).outcome).toBe("succeeded");
  writeFileSync(path, fixture("failed-without-error"));
  expect(await ask("overview", { log: path })).toMatchObject({
    outcome: "failed",
    notices: [expect.stringContaining("has changed")],
  });
  expect(await ask("overview", { log: path })).not.toHaveProperty("notices");
});

test("a fourth log closes the one that was used longest ago", async () => {
  const logs = new OpenLogs();
  onTestFinished(() => logs.closeAll());
  const get = (name: string) => logs.get(fixturePath(name), undefined, []);
  const kept = await get("secrets");
  const closed = vi.spyOn(await get("timing/queue"), "close");
  await get("timing/diamond");
  await get("secrets");
  expect(closed).not.toHaveBeenCalled();
  await get("timing/yield");
  expect(closed).toHaveBeenCalledOnce();
  expect(await get("secrets")).toBe(kept);
});

test.each([
  ["overview", { log: "missing.binlog" }, "Cannot open"],
  ["overview", { log: "-" }, "Cannot open"],
  ["overview", { log: "fixtures" }, "is not a file"],
  ["overview", { log: "package.json" }, "package.json: "],
  ["search", { log, query: "$nonsense" }, "mistake at character 1"],
  ["search", { log, query: "a", limit: 0 }, "limit"],
  ["node", { log, id: "99999999" }, "has no node"],
  ["file", { log, path: "/src/none.props" }, "holds no file"],
  ["property", { log, name: "A", project: "Nowhere" }, "no project that matches"],
])("%s with %j is an error that names its cause", async (name, input, cause) => {
  expect(await call(name, input)).toEqual({ isError: true, text: expect.stringContaining(cause) });
});

test("the server answers what it was asked, and ends when its input does", () => {
  const params = { name: "overview", arguments: { log: fixturePath("killed") } };
  const input = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "tools/call", params }) + "\n";
  const { status, stdout, stderr } = binlens(["mcp"], { input });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(jsonLines(stdout)).toMatchObject([
    { id: 1, result: { content: [{ text: expect.stringContaining("cut off") }] } },
  ]);
});

test("no other command loads the SDK", () => {
  const folder = scratchFolder({
    "register.mjs": `import { register } from "node:module"; register("./hooks.mjs", import.meta.url);`,
    "hooks.mjs": `export function resolve(name, context, next) {
      if (/^(@modelcontextprotocol|zod)/.test(name)) throw new Error("The SDK was loaded.");
      return next(name, context);
    }`,
  });
  const env = { ...process.env, NODE_OPTIONS: `--import=${pathToFileURL(join(folder, "register.mjs"))}` };
  for (const args of [["--help"], ["summary", fixturePath("secrets")], ["report", fixturePath("secrets")]])
    expect(binlens(args, { env }).status).toBe(0);
  expect(binlens(["mcp"], { env, input: "" }).stderr).toContain("The SDK was loaded.");
});
