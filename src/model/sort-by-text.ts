import { compareOrdinal } from "../format/messages/parameter-text.ts";

/** A stable sort that ignores case, and gives the same order in every locale. */
export function sortByText<T>(values: readonly T[], textOf: (value: T) => string): T[] {
  const keyed = values.map((value) => ({ value, key: textOf(value).toUpperCase() }));
  return keyed.sort((a, b) => compareOrdinal(a.key, b.key)).map(({ value }) => value);
}
