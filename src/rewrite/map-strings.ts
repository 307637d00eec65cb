import type { LogEvent } from "../format/layouts.ts";

/** A copy of the event with each of its texts replaced. It goes as deep as the layouts nest, and no deeper. */
export function mapStrings(event: LogEvent, replace: (text: string) => string): LogEvent {
  function map(value: unknown): unknown {
    if (typeof value === "string") return value && replace(value);
    if (Array.isArray(value)) return value.map(map);
    if (typeof value !== "object" || value === null) return value;
    const copy: Record<string, unknown> = { ...value };
    // These two are not texts in the file.
    for (const name in copy) if (name !== "kind" && name !== "mvid") copy[name] = map(copy[name]);
    return copy;
  }
  return map(event) as LogEvent;
}
