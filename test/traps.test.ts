/** Odd things that real writers have produced. */

import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { concat, openLog, readLog, summaryOf } from "./support/logs.ts";
import { i32, i64, RawLog } from "./support/raw-log.ts";

const zip = zipSync({ "C\\src\\a.props": concat("<Project />") });

test("MSBuild 17.7.1 wrote the archive's length in eight bytes", async () => {
  const log = new RawLog(16).message("before").raw(17, i64(BigInt(zip.length)), [...zip]);
  const bytes = log.message("after").finish();
  expect(await readLog(bytes)).toMatchObject({ messages: ["before", "after"], notices: [] });
  const viewer = await openLog(bytes);
  expect(await viewer.files.read("C:\\src\\a.props")).toMatchObject({ text: "<Project />" });
});

test("other writers of format 16 wrote it as usual", async () => {
  const summary = await summaryOf(new RawLog(16).message("a").archive(zip).finish());
  expect(summary).toMatchObject({ complete: true, counts: { files: 1 } });
});

test.each([16, 17])("a log labelled %i may lack the flag before global properties", async (version) => {
  const log = new RawLog(version);
  const state = () => [log.dict([["A", "1"]]), log.dict([["B", "2"]]), 0];
  log.event(15, {}, log.str("a.proj"), state(), 0);
  log.event(3, {}, 0, log.ostr("a.proj"), 1, log.str(""), log.ostr("Current"), state());
  const { events, notices } = await readLog(log.message("after").finish());
  const fields = { globalProperties: [["A", "1"]], properties: [["B", "2"]] };
  expect(events).toMatchObject([fields, fields, { message: "after" }]);
  expect(notices).toEqual([]);
});

test("a log labelled 18 may lack the minimum reader version", async () => {
  const bytes = new RawLog(18, i32(18)).message("first").finish();
  expect(await readLog(bytes)).toMatchObject({ messages: ["first"], notices: [] });
});

test("a preview wrote BuildCheck's warnings and errors with the common fields only", async () => {
  const bytes = new RawLog(23).event(29, { message: "careful" }).event(30, { message: "wrong" }).finish();
  expect(await summaryOf(bytes)).toMatchObject({
    warnings: [{ message: "careful", code: "", line: 0 }],
    errors: [{ message: "wrong" }],
    notices: [],
  });
});

test("format 19 has a generated file as kind 27, and assembly loads as kind 28", async () => {
  const log = new RawLog(19);
  log.event(27, {}, log.strs("/obj/a.g.cs", "class A {}"));
  log.event(28, {}, 1, log.strs(null, "Lib", "/lib.dll"), Array(16).fill(0), log.str(null));
  const { events, messages, notices } = await readLog(log.finish());
  expect(events).toMatchObject([
    { filePath: "/obj/a.g.cs", content: "class A {}" },
    { kind: "AssemblyLoad" },
  ]);
  expect(messages[1]).toContain("Assembly loaded during Evaluation: Lib");
  expect(notices).toEqual([]);
});

test("a BuildCheck acquisition holds string indexes, which MSBuild itself misreads", async () => {
  const log = new RawLog(23);
  const { events } = await readLog(log.event(32, {}, log.strs("/check.dll", "/a.proj")).finish());
  expect(events).toMatchObject([{ acquisitionPath: "/check.dll", projectPath: "/a.proj" }]);
});

test.each([9, 26])("format %i keeps line breaks and a leading byte order mark", async (version) => {
  const message = "\ufeffa\r\nb\rc\u2028d\0";
  expect((await readLog(new RawLog(version).message(message).finish())).messages).toEqual([message]);
});

test("invalid UTF-8 becomes the replacement character", async () => {
  const bytes = new RawLog(26).raw(24, 3, 0x61, 0xff, 0x62).record(11, [4, 10]).finish();
  expect((await readLog(bytes)).messages).toEqual(["a\ufffdb"]);
});

test("a bad string index in a list does not end the read", async () => {
  const bytes = new RawLog(26).record(23, [1, 99, 99]).event(1, {}, 10).message("after").finish();
  expect((await readLog(bytes)).messages.at(-1)).toBe("after");
  expect(await summaryOf(bytes)).toMatchObject({ complete: true });
});

test("archives may be empty, several, and anywhere", async () => {
  const second = zipSync({ "\\usr\\b.props": concat("b") });
  const viewer = await openLog(
    new RawLog(26).archive(zip).message("a").archive(zipSync({})).archive(second).finish(),
  );
  const paths = (await viewer.files.list()).map((file) => file.path);
  expect(paths.toSorted()).toEqual(["/usr/b.props", "C:\\src\\a.props"]);
});
