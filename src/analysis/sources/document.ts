import type { Parser } from "@lezer/common";
import { BinlogError } from "../../format/errors.ts";
import { decodeText } from "../../format/text-file.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { EmbeddedFiles, SourceFile } from "../../model/embedded-files.ts";
import type { Place } from "../../model/facts.ts";
import { parseElements, valueOf, type XmlElement } from "./xml.ts";

/** A log with its files. The viewer's session is one. */
export interface LogWithFiles {
  log: BuildLog;
  files: EmbeddedFiles;
}

/** Far above any project file, and small enough to parse at once. */
const MAX_DOCUMENT_BYTES = 16 << 20;
const NO_ELEMENTS: XmlElement[] = [];

/** A project file or import. It is parsed only when a question concerns something that it mentions. */
export class SourceDocument {
  readonly path: string;
  readonly text: string;
  readonly #parser: Parser;
  #elements: XmlElement[] | undefined;
  #names: Set<string> | undefined;
  #lineStarts: number[] | undefined;
  readonly #found: Partial<Record<string, Map<string, XmlElement[]>>> = {};

  constructor(path: string, text: string, parser: Parser) {
    this.path = path;
    this.text = text;
    this.#parser = parser;
  }

  get elements(): XmlElement[] {
    return (this.#elements ??= parseElements(this.#parser, this.text));
  }

  /** The elements with a name, in any case. */
  named(name: string): XmlElement[] {
    return this.#search(
      "named",
      name,
      `<${name}`,
      (element) => element.name.toLowerCase() === name.toLowerCase(),
    );
  }

  /** The elements whose attributes or value refer to a property. */
  reading(property: string): XmlElement[] {
    let reference: RegExp | undefined;
    return this.#search("reading", property, `$(${property}`, (element) => {
      reference ??= new RegExp(`\\$\\(\\s*${literal(property)}\\s*[.)]`, "i");
      const end = element.children.length > 0 ? element.contentFrom : element.to;
      return reference.test(this.text.slice(element.from, end));
    });
  }

  /** The root's children with exactly this name. */
  topLevel(name: string): XmlElement[] {
    const isWanted = ({ name: own, parent }: XmlElement) =>
      own === name && parent !== undefined && !parent.parent;
    return this.#search("topLevel", name, `<${name}`, isWanted);
  }

  /** The root element, if it has this attribute. */
  rootWith(attribute: string): XmlElement[] {
    return this.#search(
      "rootWith",
      attribute,
      attribute,
      (element) => !element.parent && element.attributes.has(attribute),
    );
  }

  /** Whether the text has such a name in any element. It spares parsing. */
  mayDefineTarget(name: string): boolean {
    this.#names ??= new Set(
      Array.from(this.text.matchAll(/\bName\s*=\s*["']([^"']*)/g), (match) => match[1].trim().toLowerCase()),
    );
    return this.#names.has(name.toLowerCase());
  }

  valueOf(element: XmlElement): string {
    return valueOf(this.text, element);
  }

  /** The innermost element around an offset. */
  elementAt(offset: number): XmlElement | undefined {
    return this.elements.findLast((element) => element.from <= offset && offset < element.to);
  }

  placeOf(element: XmlElement): Place {
    const line = this.lineAt(element.from);
    return { file: this.path, line, column: element.from - this.offsetOf(line, 1) + 1 };
  }

  lineAt(offset: number): number {
    const starts = this.#starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  offsetOf(line: number, column: number): number {
    return (this.#starts()[line - 1] ?? this.text.length) + Math.max(0, column - 1);
  }

  #starts(): number[] {
    this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    return this.#lineStarts;
  }

  /** Kept by the kind of question and its name, since every project that imports the file asks the same. */
  #search(
    kind: string,
    name: string,
    mention: string,
    accepts: (element: XmlElement) => boolean,
  ): XmlElement[] {
    const known = (this.#found[kind] ??= new Map());
    let found = known.get(name);
    if (!found) {
      found = new RegExp(literal(mention), "i").test(this.text) ? this.elements.filter(accepts) : NO_ELEMENTS;
      known.set(name, found);
    }
    return found;
  }
}

function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

const createDocuments = () => new Map<string, SourceDocument | undefined>();

/** The documents that were asked for so far. A path without a value is not in the log. */
export function loadedDocuments(log: BuildLog): ReadonlyMap<string, SourceDocument | undefined> {
  return log.memo(createDocuments);
}

let xml: Promise<{ parser: Parser }> | undefined;

/** Undefined if the file is not embedded, is damaged or is not text. */
export async function documentAt({ log, files }: LogWithFiles, path: string) {
  const documents = log.memo(createDocuments);
  if (documents.has(path)) return documents.get(path);
  const file = await files.find(path);
  const text = file && (await textOf(files, file));
  let document: SourceDocument | undefined;
  if (file && text !== undefined) {
    const { parser } = await (xml ??= import("@lezer/xml"));
    document = new SourceDocument(file.path, text, parser);
  }
  documents.set(path, document);
  return document;
}

async function textOf(files: EmbeddedFiles, file: SourceFile): Promise<string | undefined> {
  if (file.entry.size > MAX_DOCUMENT_BYTES) return undefined;
  try {
    return decodeText(await files.bytes(file))?.text;
  } catch (error) {
    if (error instanceof BinlogError) return undefined;
    throw error;
  }
}
