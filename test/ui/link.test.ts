import fc from "fast-check";
import { expect, test } from "vitest";
import { formatLink, parseLink, type Link } from "../../src/ui/links/link.ts";

test("a link of version 1 keeps its meaning", () => {
  const text =
    "v=1&local=a.zip&entry=x/a.binlog&id=0badf00d&url=https://ci.test/b%3Fs%3D1&sources=./s.zip&show=1&view=files&node=12:3&file=C:%5Ca.props&line=7&p.q=%24task+Csc";
  const link = {
    logs: [
      { kind: "local", name: "a.zip", entry: "x/a.binlog", fingerprint: "0badf00d" },
      { kind: "url", url: "https://ci.test/b?s=1", sidecars: ["./s.zip"] },
    ],
    active: 0,
    place: { view: "files", selected: "12:3", file: "C:\\a.props", line: 7, params: { q: "$task Csc" } },
  };
  expect(parseLink(text)).toEqual(link);
  expect(formatLink(link as Link)).toBe(text);
});

test("any text survives the trip through an address", () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom(..."&=#?%+ /:", "%2F", "&url="),
      fc.string({ unit: "grapheme", maxLength: 2 }),
    ),
  });
  const filled = text.filter(Boolean);
  const trip = fc.property(filled, filled, text, (url, file, query) => {
    const place = { view: "tree", selected: file, file, line: 0, params: { [url]: query } };
    const link: Link = { logs: [{ kind: "url", url, sidecars: [file] }], active: 0, place };
    expect(parseLink(new URL(`http://host/#${formatLink(link)}`).hash.slice(1))).toEqual(link);
  });
  fc.assert(trip, { seed: 6 });
});

test.each([
  ["url=https://ci.test/a?v=2&file=x&sig=a%2Bb+c", ["https://ci.test/a?v=2&file=x&sig=a%2Bb+c"]],
  ["url=https://ci.test/a?x=1&y=2&url=https://ci.test/b", ["https://ci.test/a?x=1&y=2", "https://ci.test/b"]],
  ["url=https://ci.test/a%23b&view=tree", ["https://ci.test/a%23b"]],
  ["url=https%3A%2F%2Fci.test%2Fa%3Fx%3D1&view=tree", ["https://ci.test/a?x=1"]],
])("the pasted %s names its URLs", (text, urls) => {
  expect(parseLink(text)?.logs).toEqual(urls.map((url) => ({ kind: "url", url, sidecars: [] })));
});

test("a fragment of another kind is no link", () => expect(parseLink("section-2")).toBeNull());
