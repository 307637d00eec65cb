/** JSON in pieces, since one event can run to hundreds of megabytes of it. */

const LONGEST_TEXT = 1 << 16;
const LONGEST_LIST = 256;
/** Enough to reach the items of an event's item groups. */
const LEVELS = 3;

function isLarge(value: unknown, levels: number): boolean {
  if (typeof value === "string") return value.length > LONGEST_TEXT;
  if (typeof value !== "object" || value === null) return false;
  const parts: unknown[] = Array.isArray(value) ? value : Object.values(value);
  return parts.length > LONGEST_LIST || (levels > 0 && parts.some((part) => isLarge(part, levels - 1)));
}

/** Together they are the JSON of `value`, which is plain data of a fixed depth. */
export function* jsonPieces(value: unknown): Iterable<string> {
  if (!isLarge(value, LEVELS)) yield JSON.stringify(value) ?? "null";
  else if (typeof value === "string") yield* textPieces(value);
  else if (Array.isArray(value)) yield* listPieces(value);
  else yield* objectPieces(value as object);
}

/** A surrogate pair that a cut divides is written as two escapes, which read as the same character. */
function* textPieces(text: string): Iterable<string> {
  yield '"';
  for (let at = 0; at < text.length; at += LONGEST_TEXT) {
    yield JSON.stringify(text.slice(at, at + LONGEST_TEXT)).slice(1, -1);
  }
  yield '"';
}

function* listPieces(list: unknown[]): Iterable<string> {
  for (const [index, item] of list.entries()) {
    yield index === 0 ? "[" : ",";
    yield* jsonPieces(item);
  }
  yield "]";
}

function* objectPieces(object: object): Iterable<string> {
  const fields = Object.entries(object).filter(([, value]) => value !== undefined);
  for (const [index, [name, value]] of fields.entries()) {
    yield `${index === 0 ? "{" : ","}${JSON.stringify(name)}:`;
    yield* jsonPieces(value);
  }
  yield "}";
}
