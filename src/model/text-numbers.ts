import type { StringId, StringTable } from "../format/tables.ts";

/**
 * Numbers texts from 0, so that code that meets the same few thousand again and again decodes each once,
 * and keys its maps by numbers. String ids will not do, since a log may store a text twice.
 */
export class TextNumbers {
  readonly #strings: StringTable;
  readonly #ignoresCase: boolean;
  readonly #byKey = new Map<string, number>();
  readonly #bySpelling = new Map<string, number>();
  readonly #byId = new Map<StringId, number>();

  constructor(strings: StringTable, { ignoresCase = false } = {}) {
    this.#strings = strings;
    this.#ignoresCase = ignoresCase;
  }

  get count(): number {
    return this.#byKey.size;
  }

  numberOf(text: string): number {
    let number = this.#bySpelling.get(text);
    if (number === undefined) {
      const key = this.#ignoresCase ? text.toLowerCase() : text;
      number = this.#byKey.get(key) ?? this.count;
      this.#byKey.set(key, number);
      this.#bySpelling.set(text, number);
    }
    return number;
  }

  numberOfId(id: StringId): number {
    let number = this.#byId.get(id);
    if (number === undefined) this.#byId.set(id, (number = this.numberOf(this.#strings.text(id))));
    return number;
  }
}
