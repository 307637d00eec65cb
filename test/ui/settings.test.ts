import { afterEach, expect, test, vi } from "vitest";
import { createSettings, isTextList } from "../../src/ui/state/settings.ts";

afterEach(() => vi.unstubAllGlobals());

test("a stored value passes through every upgrade since it was written", () => {
  const stored = new Map<string, string>();
  vi.stubGlobal("localStorage", {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: (key: string, value: string) => stored.set(key, value),
  });
  const split = (name: string, value: unknown) => (name === "list" ? String(value).split(",") : value);
  const reverse = (name: string, value: unknown) =>
    name === "list" ? (value as string[]).toReversed() : value;
  const [first, second, third] = [[], [split], [split, reverse]].map(createSettings);

  first.writeSetting("list", "a,b");
  first.writeSetting("other", ["a", "b"]);
  expect(third.readSetting("list", isTextList)).toEqual(["b", "a"]);
  expect(third.readSetting("other", isTextList)).toEqual(["a", "b"]);
  second.writeSetting("list", ["c", "d"]);
  expect(third.readSetting("list", isTextList)).toEqual(["d", "c"]);
  third.writeSetting("list", ["e", "f"]);
  expect(third.readSetting("list", isTextList)).toEqual(["e", "f"]);
});
