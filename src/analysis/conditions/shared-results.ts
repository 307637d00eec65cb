import type { Values } from "./expand.ts";

/** Bounds the memory and the comparing where every project has values of its own. */
const KEPT_RESULTS = 16;

interface Kept<Result> {
  result: Result;
  properties: Map<string, string | undefined>;
  /** By type, as JSON. */
  items: Map<string, string | undefined>;
}

/** Shares the result of one computation among all projects that agree on the values that it read. */
export class SharedResults<Result> {
  readonly #kept: Kept<Result>[] = [];

  /** `compute` must be the same each time, and depend on nothing but the values that it is given. */
  get(values: Values, compute: (values: Values) => Result): Result {
    const known = this.#kept.find((kept) => agrees(kept, values));
    if (known) return known.result;
    const properties = new Map<string, string | undefined>();
    const items = new Map<string, string | undefined>();
    const result = compute({
      property(name) {
        const value = values.property(name);
        properties.set(name, value);
        return value;
      },
      items(type) {
        const specs = values.items(type);
        items.set(type, specs && JSON.stringify(specs));
        return specs;
      },
    });
    if (this.#kept.length === KEPT_RESULTS) this.#kept.pop();
    this.#kept.unshift({ result, properties, items });
    return result;
  }
}

function agrees({ properties, items }: Kept<unknown>, values: Values): boolean {
  for (const [name, value] of properties) if (values.property(name) !== value) return false;
  for (const [type, specs] of items) if (JSON.stringify(values.items(type)) !== specs) return false;
  return true;
}
