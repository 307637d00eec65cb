import { expect, test } from "vitest";
import { fileName, formatDuration, formatTime } from "../../src/ui/text/format.ts";
import { splitAtTerms, visibleText } from "../../src/ui/text/visible.ts";

test.each([
  [12, "12 ms"],
  [999.6, "1.000 s"],
  [1234, "1.234 s"],
  [59_999.7, "1:00.000"],
  [123_456, "2:03.456"],
  [3_723_456, "1:02:03.456"],
])("a duration of %d ms reads %s", (ms, text) => {
  expect(formatDuration(ms)).toBe(text);
});

test("a time out of range does not throw", () => {
  expect(formatTime(1e20)).toBe("unknown");
});

test("file names are found in paths of either style", () => {
  expect(["C:\\src\\a.props", "/src/a.props", "a.props"].map(fileName)).toEqual(Array(3).fill("a.props"));
});

test("control characters become visible and line breaks stay", () => {
  expect(visibleText("a\0b\x1b[0m\n\t\u202e")).toBe("a␀b␛[0m\n\t‹U+202E›");
});

test("terms are matched literally, longest first, in any case", () => {
  expect(splitAtTerms("A.cs and abcs", ["a", "a.CS"])).toEqual(["", "A.cs", " ", "a", "nd ", "a", "bcs"]);
});
