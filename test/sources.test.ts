import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { bytesSource } from "../src/format/byte-source.ts";
import { fileName } from "../src/format/paths.ts";
import { binlens } from "./support/cli.ts";
import { concat, fixture, fixturePath, openLog } from "./support/logs.ts";
import { RawLog } from "./support/raw-log.ts";
import { scratchFile, scratchFolder } from "./support/scratch.ts";
import { digestOf, outlineOf } from "./support/xml-outline.ts";

const HISTORY = fixturePath("history/history");

function logFileWith(zip: Uint8Array): string {
  return scratchFile("a.binlog", new RawLog(26).message("a").archive(zip).finish());
}

test.each([
  ['$target "Paint"', "history.proj:33"],
  ["$task CreateItem", "history.proj:44"],
  ["$error", "history.proj:49"],
  ["$import late.targets", "history.proj:7"],
  ["$noimport absent", "history.proj:8"],
  ["$removeitem Fruit", "history.proj:42"],
  ["$property name=Branch", "history.proj:19"],
  ["$property name=Painted", "history.proj:35"],
  ["$item pear", "history.proj:22"],
  ["$projectevaluation", "history.proj:0"],
])("the source of %s is %s", async (query, expected) => {
  const { sources, search } = await openLog(fixture("history/history"));
  await search.run(query);
  const place = await sources.locate(search.hits(0, 1)[0].id);
  expect(`${fileName(place!.file)}:${place!.line}`).toBe(expected);
});

test.each([
  ["quotes of both kinds, and entities", `<Target Condition="1>0" Name = 'A&amp;B'/>`, ["A&B:2"]],
  ["a comment", `<!-- <Target Name="No"/> -->\n<Target Name="A"/>`, ["A:3"]],
  [
    "CDATA",
    `<Target Name="A"><![CDATA[</Target><Target Name="No">]]></Target><Target Name="B"/>`,
    ["A:2", "B:2"],
  ],
  [
    "an instruction",
    `<?pi <Target Name="No"/> ?><Target\r\nName="A"\r\n/>\r<Target Name="B"/>`,
    ["A:2", "B:5"],
  ],
  ["an item of that name", `<ItemGroup><Target Name="No"/></ItemGroup>`, []],
  ["a cut", `<Target Name="A"></Target><Target Name="B"><Exec Command="`, ["A:2", "B:2"]],
])("a file's targets are read through %s", async (_, content, expected) => {
  const viewer = await openLog(fixture("lang-en"));
  await viewer.addSources(bytesSource(zipSync({ "\\a.proj": concat(`<Project>\n${content}`) })));
  const targets = await viewer.sources.targetsIn("/a.proj");
  expect(targets.map(({ name, line }) => `${name}:${line}`)).toEqual(expected);
});

describe("preprocess", () => {
  test("has the elements that MSBuild writes", () => {
    const expected = readFileSync("fixtures/history/history.pp.xml", "utf8");
    expect(outlineOf(binlens(["preprocess", HISTORY]).stdout)).toEqual(outlineOf(expected));
  });

  test("has them for each of the demo projects, with the whole SDK", { timeout: 30_000 }, async () => {
    const { sources } = await openLog(fixture("demo-clean"));
    const expected = JSON.parse(readFileSync("fixtures/history/demo-clean.pp.json", "utf8"));
    expect(expected).toHaveLength(5);
    for (const { project, framework, ...digest } of expected) {
      const { evaluation } = sources.evaluations(project).find((each) => each.framework === framework)!;
      const { text } = await sources.preprocess(evaluation);
      expect(digestOf(outlineOf(text)), `${project} ${framework}`).toEqual(digest);
    }
  });

  test("puts the SDK around the project, and traces every line to its source", async () => {
    const { sources, files } = await openLog(fixture("demo-clean"));
    const result = await sources.preprocess(sources.evaluations("App")[0].evaluation);
    const order = ["<Channel>dev<", "<OutputType>Exe<", "$(Channel)-app"].map((text) =>
      result.text.indexOf(text),
    );
    expect(order).toEqual(order.filter((index) => index > 0).toSorted((a, b) => a - b));
    const lines = result.text.split("\n");
    for (const { line, file, sourceLine } of result.spans.slice(1).filter((span) => span.sourceLine > 0)) {
      const source = await files.read(result.files[file].path);
      const original = source?.kind === "text" ? source.text.split(/\r?\n/)[sourceLine - 1] : "";
      if (!lines[line - 1].includes("<!--<")) expect(original).toContain(lines[line - 1].trim());
    }
  });

  test("asks for a project, and for sources", () => {
    expect(binlens(["preprocess", fixturePath("demo-clean")])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--project"),
    });
    expect(binlens(["preprocess", fixturePath("lang-en")])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("does not hold"),
    });
  });
});

test("property says which line would have set a property that has no value", () => {
  const args = ["property", fixturePath("history/unset"), "Flavour"];
  expect(binlens(args).stdout).toMatch(/Flavour is not set\n.*unset\.proj:3: a condition rules it out/);
  expect(JSON.parse(binlens([...args, "--json"]).stdout)).toEqual([]);
});

test("property and target print JSON and text", () => {
  const project = "/src/history/history.proj";
  expect(JSON.parse(binlens(["property", HISTORY, "Size", "--json"]).stdout)).toMatchObject([
    {
      project,
      framework: "",
      value: "2",
      history: [{ value: "2", file: "/src/history/parts/b.props", line: 1 }],
    },
  ]);
  expect(binlens(["target", HISTORY, "First"]).stdout).toContain(
    "false   '$(Painted)' == 'yes'  was  '' == 'yes'",
  );
  expect(binlens(["target", HISTORY, "First", "--project", "other"]).status).toBe(2);
});

describe("grep", () => {
  test("finds text in every encoding and any case", () => {
    const matches: { path: string }[] = JSON.parse(
      binlens(["grep", fixturePath("embedded-files"), "GRÖßE CAFÉ", "--json"]).stdout,
    );
    const encodings = ["utf8", "utf8-bom", "utf16le", "utf16be", "windows-1252"].map((name) => `${name}.txt`);
    expect(matches.map((match) => fileName(match.path))).toEqual(expect.arrayContaining(encodings));
  });

  test("takes the text literally", () => {
    const log = logFileWith(zipSync({ "\\a": concat("$(A.b)\r\n$(Axb)\r$(a.B)") }));
    expect(binlens(["grep", log, "$(a.b)"]).stdout).toBe("/a:1:$(A.b)\n/a:3:$(a.B)\n");
  });

  test("finds each line that has a secret and no other, less the kinds that are left out", () => {
    const linesWith = (text: string) => binlens(["grep", fixturePath("secrets"), text]).stdout.split("\n");
    const marked = linesWith("MADEUP");
    expect(marked.length).toBeGreaterThan(10);
    expect(linesWith("$secret")).toEqual(marked);
    expect(linesWith("$secret not(username)")).toEqual(marked.filter((line) => !/<(Mac|Win)>/.test(line)));
  });

  test("goes on where a step ended", () => {
    const lines = binlens([
      "grep",
      logFileWith(zipSync({ "\\a": concat("x\n".repeat(4500)) })),
      "X",
    ]).stdout.trimEnd();
    expect(lines.split("\n")).toEqual(Array.from({ length: 4500 }, (_, index) => `/a:${index + 1}:x`));
  });
});

describe("extract", () => {
  test("stays in its folder and loses nothing, whatever the names", () => {
    const names = [
      "..\\..\\up",
      "\\a\\..\\..\\b",
      "C\\Same",
      "C\\same",
      "\\d",
      "\\d\\e",
      "\\nul.txt",
      "\\x:y",
    ];
    const log = logFileWith(zipSync(Object.fromEntries(names.map((name) => [name, concat(name)]))));
    const outer = scratchFolder();
    const folder = join(outer, "in", "out");
    expect(binlens(["extract", log, folder]).status).toBe(0);
    const written = readdirSync(outer, { recursive: true, withFileTypes: true }).filter((entry) =>
      entry.isFile(),
    );
    expect(written.filter((entry) => !entry.parentPath.startsWith(folder))).toEqual([]);
    expect(
      written.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8")).toSorted(),
    ).toEqual(names.toSorted());
  });

  test("replaces a file only when asked, and follows no link", () => {
    const log = logFileWith(zipSync({ "\\a": concat("new"), "\\link\\b": concat("new") }));
    const [folder, elsewhere] = [scratchFolder({ a: "old" }), scratchFolder()];
    symlinkSync(elsewhere, join(folder, "link"), "junction");
    expect(binlens(["extract", log, folder])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(readFileSync(join(folder, "a"), "utf8")).toBe("old");
    expect(binlens(["extract", log, folder, "--force"]).stderr).toContain("is a link");
    expect(readFileSync(join(folder, "a"), "utf8")).toBe("new");
    expect(readdirSync(elsewhere)).toEqual([]);
  });

  test("loses only a damaged entry and one that is too large, as does grep", () => {
    const zip = Buffer.from(
      zipSync({ "\\bad": concat("text ".repeat(50)), "\\huge": concat("text"), "\\good": concat("text") }),
    );
    zip.fill(0xff, 34, 42);
    // The size in the directory stands 22 bytes before the name.
    zip.writeUInt32LE(2 ** 30, zip.lastIndexOf("\\huge") - 22);
    const [log, folder] = [logFileWith(zip), scratchFolder()];
    const { status, stderr } = binlens(["extract", log, folder]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/damaged[^]*256 MiB/)]);
    expect(["bad", "huge", "good"].map((name) => existsSync(join(folder, name)))).toEqual([
      false,
      false,
      true,
    ]);
    expect(binlens(["grep", log, "text"])).toMatchObject({ status: 0, stdout: "/good:1:text\n" });
  });
});
