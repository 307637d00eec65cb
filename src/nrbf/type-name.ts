import { NrbfError } from "./reader.ts";

export interface TypeName {
  /** With its namespace, outer types and arity: ``System.Collections.Generic.List`1``. */
  name: string;
  typeArguments: TypeName[];
  /** The rank of each array suffix as written: `[1, 2]` for `T[][,]`. */
  arrayRanks: number[];
  /** `properties` has Version, Culture and PublicKeyToken, where they are given. */
  assembly: { name: string; properties: Map<string, string> } | null;
}

const NAME = /[^[\],\\]+|\\./sy;
const ARRAY_SUFFIX = /\[(\*|,*)\]/y;
const ASSEMBLY = /,[^\]]*/y;
const OPEN = /\s*\[/y;
const CLOSE = /\]/y;
const COMMA = /,/y;

class Scanner {
  private readonly text: string;
  private position = 0;

  constructor(text: string) {
    this.text = text;
  }

  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const match = pattern.exec(this.text)?.[0];
    this.position += match?.length ?? 0;
    return match;
  }

  expect(isMet: unknown, what: string): void {
    if (!isMet) throw new NrbfError(this.position, `the type name lacks ${what}`);
  }

  expectEnd(): void {
    if (this.position < this.text.length) throw new NrbfError(this.position, "text follows the type name");
  }
}

/** Parses a name as .NET's reflection writes it, with or without an assembly. Throws NrbfError. */
export function parseTypeName(text: string): TypeName {
  const scanner = new Scanner(text);
  // The generic types whose arguments are being read. Only a type in brackets of its own names an assembly.
  const outer: { type: TypeName; isBracketed: boolean }[] = [];
  for (;;) {
    const isBracketed = outer.length > 0 && scanner.take(OPEN) !== undefined;
    let current = { type: readName(scanner), isBracketed };
    outer.at(-1)?.type.typeArguments.push(current.type);
    readArrayRanks(scanner, current.type);
    if (current.type.arrayRanks.length === 0 && scanner.take(OPEN)) {
      outer.push(current);
      continue;
    }
    // Finish this type, and each outer one that it was the last argument of.
    for (;;) {
      if (current.isBracketed || outer.length === 0) readAssembly(scanner, current.type);
      if (outer.length === 0) {
        scanner.expectEnd();
        return current.type;
      }
      if (current.isBracketed) scanner.expect(scanner.take(CLOSE), "a closing bracket");
      if (scanner.take(COMMA)) break;
      scanner.expect(scanner.take(CLOSE), "a closing bracket");
      current = outer.pop()!;
      readArrayRanks(scanner, current.type);
    }
  }
}

function readName(scanner: Scanner): TypeName {
  let name = "";
  for (let part = scanner.take(NAME); part; part = scanner.take(NAME)) name += part;
  scanner.expect(name.trim(), "a name");
  return { name: name.trim(), typeArguments: [], arrayRanks: [], assembly: null };
}

function readArrayRanks(scanner: Scanner, type: TypeName): void {
  for (let suffix = scanner.take(ARRAY_SUFFIX); suffix; suffix = scanner.take(ARRAY_SUFFIX)) {
    type.arrayRanks.push(suffix.split(",").length);
  }
}

function readAssembly(scanner: Scanner, type: TypeName): void {
  const text = scanner.take(ASSEMBLY);
  if (!text) return;
  const [name, ...pairs] = text.slice(1).split(",");
  scanner.expect(name.trim(), "an assembly after the comma");
  type.assembly = { name: name.trim(), properties: new Map() };
  for (const pair of pairs) {
    const [key, value = ""] = pair.split("=");
    type.assembly.properties.set(key.trim(), value.trim());
  }
}

/** Compares without versions, cultures and keys. An assembly's name counts where both sides give one. */
export function sameType(a: TypeName | string, b: TypeName | string): boolean {
  const parsed = (type: TypeName | string) => (typeof type === "string" ? parseTypeName(type) : type);
  const pairs = [[parsed(a), parsed(b)]];
  for (const [left, right] of pairs) {
    if (left.name !== right.name || left.arrayRanks.join() !== right.arrayRanks.join()) return false;
    if (left.typeArguments.length !== right.typeArguments.length) return false;
    const [one, other] = [left, right].map((type) => type.assembly?.name.toLowerCase());
    if (one && other && one !== other) return false;
    left.typeArguments.forEach((argument, i) => pairs.push([argument, right.typeArguments[i]]));
  }
  return true;
}
