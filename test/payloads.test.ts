import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { entryNamedIn } from "../src/analysis/payloads/warnings.ts";
import { BinlogError } from "../src/format/errors.ts";
import { binlens } from "./support/cli.ts";
import { concat, fixture, newViewer, openLog } from "./support/logs.ts";
import { int32, mutations, payload, payloadFixture, text } from "./support/payloads.ts";

const RESX = new TextDecoder().decode(payloadFixture("Form.resx"));
const FORM = ["combo.Items: List<String>", "tree.Nodes: Node"];

async function entriesOf(content: Uint8Array | string): Promise<string[]> {
  const { entries } = await newViewer().payloads.open(concat(content));
  return entries.map((entry) => `${entry.name}: ${"root" in entry ? entry.root.type : entry.error}`).sort();
}

async function rootRows(bytes: Uint8Array, raw = false): Promise<string[]> {
  const { payloads } = newViewer();
  await payloads.open(bytes);
  return payloads.rows(0, { record: 1, raw }).map((row) => `${row.label} ${row.text}`.trim());
}

describe("resource files", () => {
  test.each([
    ["as it is", RESX],
    ["in UTF-16", Buffer.from(`\ufeff${RESX}`, "utf16le")],
    ["with CRLF", RESX.replace(/\r?\n/g, "\r\n")],
    ["with single quotes", RESX.replaceAll('"', "'")],
    ["with CDATA", RESX.replaceAll("<value>", "<value><![CDATA[").replaceAll("</value>", "]]></value>")],
    ["with character references", RESX.replace("tree.", "tree&#x2E;").replaceAll("        ", "&#13;&#10;")],
    [
      "with an example in a comment",
      RESX.replace("<root>", `<root><!-- ${/<data name="tree.*/.exec(RESX)} -->`),
    ],
    ["compiled", payloadFixture("Form.resources")],
  ])("Form.resx %s", async (_, content) => {
    expect(await entriesOf(content)).toEqual(FORM);
  });

  test("a damaged entry leaves the others", async () => {
    expect(await entriesOf(RESX.replace("AAEAAAD", "!"))).toEqual([
      FORM[0],
      "tree.Nodes: The value is not valid base64.",
    ]);
  });

  test("a cut .resx says so", async () => {
    const { notices } = await newViewer().payloads.open(concat(RESX.replace("</root>", "")));
    expect(notices).toEqual([expect.stringContaining("damaged or cut")]);
  });

  test("plain resources are counted", async () => {
    const listing = await newViewer().payloads.open(payloadFixture("Kinds.resources"));
    expect(listing).toMatchObject({ entries: [], plainEntries: 3 });
  });

  test("a .resources file of .NET Framework has its payloads unmarked", async () => {
    const head = [...int32(0xbeefcace, 1, 0, 2, 1, 1), ...text("List"), 0x50, 0x41, 0x44];
    const names = [2, 0x61, 0, ...int32(0)];
    const file = concat(
      head,
      int32(0, 0, head.length + 12 + names.length),
      names,
      [0x40],
      payloadFixture("list.nrbf"),
    );
    expect(await entriesOf(file)).toEqual(["a: List<String>"]);
  });

  test.each(["Form.resx", "Form.resources"])("damage to %s meets only input errors", async (name) => {
    const { payloads } = newViewer();
    const changed = fc.sample(mutations(payloadFixture(name)), { seed: 8, numRuns: 300 });
    const results = await Promise.allSettled(changed.map((bytes) => payloads.open(bytes)));
    const errors = results.flatMap((result) => (result.status === "rejected" ? [result.reason] : []));
    expect(errors.length).toBeGreaterThan(0);
    expect(errors.filter((error) => !(error instanceof BinlogError))).toEqual([]);
  });
});

describe("rows", () => {
  test.each([
    ["list", ['[0] "one"', '[1] "two"']],
    ["dictionary", ['["a"] 1', '["b"] 2']],
    ["hashtable", ['["key"] 2 items']],
    ["null-run-huge", ["[0 … 199999999] 200,000,000 nulls"]],
    ["rectangular", ["[0,0] 1", "[0,1] 2", "[0,2] 3", "[1,0] 4", "[1,1] 5", "[1,2] 6"]],
  ])("of %s", async (name, rows) => {
    expect(await rootRows(payloadFixture(`${name}.nrbf`))).toEqual(rows);
  });

  test("a collection also has its raw members", async () => {
    expect(await rootRows(payloadFixture("list.nrbf"), true)).toEqual([
      "_items 4 items",
      "_size 2",
      "_version 2",
    ]);
  });

  test("long arrays come in ranges", async () => {
    const bytes = payload([15, ...int32(1, 201), 2], Array<number>(201).fill(7));
    expect(await rootRows(bytes)).toEqual(["[0] … [99]", "[100] … [199]", "[200] 7"]);
  });
});

describe("in a log", () => {
  test("MSB3825 names its file and entry", async () => {
    const { payloads } = await openLog(fixture("nrbf/msb3825"));
    const once = [
      { file: "/src/forms/Form.resx", entry: "tree.Nodes", isEmbedded: true },
      { file: "/src/forms/Form.resx", entry: "combo.Items", isEmbedded: true },
      { file: "/src/forms/Other.resx", entry: "tree.Nodes", isEmbedded: false },
      { file: "/src/forms/Other.resx", entry: "combo.Items", isEmbedded: false },
    ];
    expect(await payloads.warnings()).toMatchObject([...once, ...once]);
  });

  const messages: Record<string, string> = JSON.parse(
    readFileSync("fixtures/nrbf/msb3825-messages.json", "utf8"),
  );
  test.each(Object.entries(messages))("MSB3825 is understood in %s", (_, template) => {
    expect(entryNamedIn(template.replace("{0}", () => "$this.Größe 1"))).toBe("$this.Größe 1");
  });

  test("a quoted type is not taken for the entry", () => {
    expect(entryNamedIn('型 "System.String, mscorlib, Version=4.0.0.0" のリソース "a.B"')).toBe("a.B");
  });

  test("embedded payloads are recognised by content", async () => {
    const { files, payloads } = await openLog(fixture("embedded-files"));
    const found = await Promise.all((await files.list()).map(({ path }) => payloads.embedded(path)));
    expect(found.filter(Boolean)).toHaveLength(2);
    expect(found).toContainEqual({ kind: "resx", payloads: 2 });
    expect(found).toContainEqual({ kind: "nrbf", payloads: 1 });
  });
});

describe("binlens nrbf", () => {
  const run = (name: string, ...flags: string[]) => binlens(["nrbf", `fixtures/nrbf/${name}`, ...flags]);

  test("prints collections, and a cycle once", () => {
    const { stdout } = run("Form.resx");
    expect(stdout).toContain('combo.Items: List<String> #1, 2 items\n  [0]: "one"\n');
    expect(stdout).toContain("    Next: Node #1 (shown elsewhere)\n");
  });

  test("prints flat JSON", () => {
    const [entry] = JSON.parse(run("list.nrbf", "--json").stdout).entries;
    expect(entry.classes[0].members).toEqual(["_items", "_size", "_version"]);
    expect(entry.records.slice(1, 3)).toMatchObject([
      { id: 2, type: "System.String[]", lengths: [4], items: [{ ref: 3 }, { ref: 4 }, { nulls: 2 }] },
      { id: 3, kind: "string", value: "one" },
    ]);
  });

  // A line for the root, for each member or run, and for each record that continues at the margin.
  test.each([
    ["null-run-huge", 1, 2],
    ["shared-references", 41, 83],
    ["deep-chain", 40_000, 81_250],
  ])("prints all of %s, once", (name, records, lines) => {
    expect(JSON.parse(run(`${name}.nrbf`, "--json").stdout).entries[0].records).toHaveLength(records);
    expect(run(`${name}.nrbf`).stdout.trimEnd().split("\n")).toHaveLength(lines);
  });

  test("names the offset and cause of damage", () => {
    const { status, stderr } = binlens(["nrbf", "-"], { input: payload([21]) });
    expect(status).toBe(2);
    expect(stderr).toMatch(/^binlens: error: .* offset 17: remoting calls are not supported\.\n$/);
  });
});
