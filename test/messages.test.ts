/** Message text in its corners. The expected values are what MSBuild 18.12 on Linux prints for the same bytes. */

import { describe, expect, test } from "vitest";
import { readLog } from "./support/logs.ts";
import { list, RawLog } from "./support/raw-log.ts";

async function textOf(write: (log: RawLog) => RawLog): Promise<string> {
  const { messages } = await readLog(write(new RawLog(28)).finish());
  expect(messages).toHaveLength(1);
  return messages[0];
}

const format = (template: string) => textOf((log) => log.message(template, ["ab", "{0}"]));

describe("a template", () => {
  test.each([
    ["{0}{1}", "ab{0}"],
    ["{1} {0} {1}", "{0} ab {0}"],
    ["{{0}}", "{0}"],
    ["{{{0}}}", "{ab}"],
    ["{0,5}|", "   ab|"],
    ["{0,-5}|", "ab   |"],
    ["{0,1}", "ab"],
    ["{0 , -4 }|", "ab  |"],
    ["{0 }", "ab"],
    ["{0:0.000}", "ab"],
    ["{0,4:x}|", "  ab|"],
    ["{0:}", "ab"],
    ["{00}", "ab"],
    ["{0:a}}}", "ab}"],
    ["", ""],
  ])("%j gives %j", async (template, text) => {
    expect(await format(template)).toBe(text);
  });

  const at = (offset: number, reason: string) =>
    `Input string was not in a correct format. Failure to parse near offset ${offset}. ${reason}.`;
  const ENDS = "Format item ends prematurely";
  const DIGIT = "Expected an ASCII digit";
  const INDEX =
    "Index (zero based) must be greater than or equal to zero and less than the size of the argument list.";

  test.each([
    ["{0:a{b}", at(4, ENDS)],
    ["}", at(1, ENDS)],
    ["a } b", at(3, "Unexpected closing brace without a corresponding opening brace")],
    ["{", at(1, ENDS)],
    ["ab {0", at(5, ENDS)],
    ["{0}}", at(4, ENDS)],
    ["{0:x", at(4, ENDS)],
    ["{0,3 x}", at(5, ENDS)],
    ["{99999999999}", at(8, ENDS)],
    ["{0,99999999999}", at(10, ENDS)],
    ["{ 0}", at(1, DIGIT)],
    ["{}", at(1, DIGIT)],
    ["{0,-}", at(4, DIGIT)],
    ["{0,+3}", at(3, DIGIT)],
    ["é😀{x}", at(4, DIGIT)],
    ["{2}", INDEX],
    ["{2} {", INDEX],
  ])("%j is malformed, and is shown with the reason", async (template, reason) => {
    const lines = (await format(template)).split("\n");
    expect(lines.slice(0, 2)).toEqual([`"${template}"`, `System.FormatException: ${reason}`]);
  });
});

test.each<[string, (log: RawLog) => RawLog, string]>([
  ["a null argument", (log) => log.message("[{0}]", [null]), "[]"],
  ["an empty list of arguments", (log) => log.message("{0} {{", []), "{0} {{"],
  ["arguments without a template", (log) => log.event(11, { message: null, args: ["a"] }), ""],
  [
    "a skip for an unknown reason",
    (log) => log.event(18, {}, log.ostrs("f", "S", null, null, null), 0, 0, 9, 0),
    "9",
  ],
  [
    "an assembly load with empty names",
    (log) => log.event(27, {}, 9, log.strs("", "A", null), Array(16).fill(0), log.str("")),
    "Assembly loaded during 9 (): A (location: , MVID: 00000000-0000-0000-0000-000000000000, AssemblyLoadContext: )",
  ],
  [
    "an initial value with a place",
    (log) => log.event(22, { file: "f", line: 1, column: 2 }, log.strs("P", "v", "source")),
    'Property initial value: $(P)="v" Source: f (1,2)',
  ],
  ["no inputs of a skipped target", (log) => log.event(25, {}, 4, 0, 0, 0, 0), ""],
  [
    "metadata names that differ only in case",
    (log) =>
      log.event(
        25,
        {},
        0,
        log.str("I"),
        list([
          log.item("a", [
            ["b", "1"],
            ["B", "2"],
            ["a", null],
          ]),
        ]),
        0,
        0,
      ),
    [
      "Task Parameter:",
      "    I=",
      "        a",
      ...["a=", "b=1", "B=2"].map((pair) => " ".repeat(16) + pair),
    ].join("\n"),
  ],
  [
    "a target in its own project, spelt in another case",
    (log) => log.event(5, {}, log.ostrs("T", "/A.proj", "/a.proj", ""), 0),
    'Target "T" in project "/A.proj" (entry point):',
  ],
  ["an empty stored text", (log) => log.event(7, { message: "" }, log.ostrs("T", null, null, null)), ""],
  [
    "a command line with a stored text",
    (log) => log.event(12, { message: "stored" }, log.ostrs("csc", "T")),
    "csc",
  ],
  [
    "a project with a Windows path",
    (log) => log.event(4, {}, log.ostr("C:\\x\\a.proj"), 1),
    'Done building project "C:\\x\\a.proj".',
  ],
  [
    "a stored reassignment",
    (log) => log.event(19, { message: "stored" }, log.strs("a", "b", "c", "d")),
    "stored",
  ],
  [
    "loggers, of which two wrote files",
    (log) => {
      const logger = (name: string, ...paths: string[]) => [
        log.strs(name, null),
        0,
        list(log.strs(...paths)),
      ];
      return log.event(35, { message: "m" }, list([logger("A", "p", "q"), logger("B"), logger("C", "r")]));
    },
    "A wrote to: p, q; C wrote to: r",
  ],
])("the text of %s", async (_, write, text) => {
  expect(await textOf(write)).toBe(text);
});
