import { literal } from "../../format/patterns.ts";
import { firstWhere, pushTo } from "../../format/collections.ts";
import { BinlogError } from "../../format/errors.ts";
import { pathKey } from "../../format/paths.ts";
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

let documentCount = 0;

/** A project file or import. It is parsed when its elements are first needed. */
export class SourceDocument {
  readonly path: string;
  /** Equal for any spelling of the path. */
  readonly pathKey: string;
  readonly text: string;
  /** Tells it from every other document, in fewer characters than the path. */
  readonly number = documentCount++;
  #elements: XmlElement[] | undefined;
  #names: Set<string> | undefined;
  #lineStarts: number[] | undefined;
  #byName: Map<string, XmlElement[]> | undefined;
  #targets: XmlElement[] | undefined;
  #targetsByName: Map<string, XmlElement> | undefined;
  /** Kept, since every project that imports the file asks the same. */
  readonly #readers = new Map<string, XmlElement[]>();

  constructor(path: string, text: string) {
    this.path = path;
    this.pathKey = pathKey(path);
    this.text = text;
  }

  get elements(): XmlElement[] {
    return (this.#elements ??= parseElements(this.text));
  }

  get root(): XmlElement | undefined {
    return this.elements[0];
  }

  get targets(): XmlElement[] {
    return (this.#targets ??= this.root?.children.filter(({ name }) => name === "Target") ?? []);
  }

  /** The definition that counts, of those in this file. */
  targetNamed(name: string): XmlElement | undefined {
    this.#targetsByName ??= new Map(
      this.targets.map((target) => [targetNameOf(target).toLowerCase(), target]),
    );
    return this.#targetsByName.get(name.toLowerCase());
  }

  /** The elements with a name, which is given in lower case. */
  named(key: string): XmlElement[] {
    if (!this.#byName) {
      this.#byName = new Map();
      for (const element of this.elements) pushTo(this.#byName, element.name.toLowerCase(), element);
    }
    return this.#byName.get(key) ?? NO_ELEMENTS;
  }

  /** The elements whose attributes or value refer to a property. */
  reading(property: string): XmlElement[] {
    let readers = this.#readers.get(property);
    if (!readers) {
      const reference = new RegExp(`\\$\\(\\s*${literal(property)}\\s*[.)]`, "i");
      const reads = ({ from, to, contentFrom, children }: XmlElement) =>
        reference.test(this.text.slice(from, children.length > 0 ? contentFrom : to));
      readers = reference.test(this.text) ? this.elements.filter(reads) : NO_ELEMENTS;
      this.#readers.set(property, readers);
    }
    return readers;
  }

  /** Whether the text has such a name in any element. It spares parsing. */
  mayDefineTarget(name: string): boolean {
    this.#names ??= new Set(
      Array.from(this.text.matchAll(/\bName\s*=\s*["']([^"']*)/g), (match) => match[1].trim().toLowerCase()),
    );
    return this.#names.has(name.toLowerCase());
  }

  namedOnLine(name: string, line: number): XmlElement[] {
    return this.onLine(line).filter((element) => element.name.toLowerCase() === name.toLowerCase());
  }

  /** The elements that start on a line. */
  onLine(line: number): XmlElement[] {
    const { elements } = this;
    const firstFrom = (at: number) =>
      firstWhere(elements.length, (index) => this.lineAt(elements[index].from) >= at);
    return elements.slice(firstFrom(line), firstFrom(line + 1));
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
    return Math.max(
      1,
      firstWhere(starts.length, (index) => starts[index] > offset),
    );
  }

  offsetOf(line: number, column: number): number {
    return (this.#starts()[line - 1] ?? this.text.length) + Math.max(0, column - 1);
  }

  #starts(): number[] {
    return (this.#lineStarts ??= lineStartsOf(this.text));
  }
}

export function targetNameOf(element: XmlElement): string {
  return element.attributes.get("Name")?.trim() ?? "";
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineEnd = /\r\n?|\n/g;
  while (lineEnd.test(text)) starts.push(lineEnd.lastIndex);
  return starts;
}

const createDocuments = () => new Map<string, SourceDocument | undefined>();

/** Undefined if the file is not embedded, is damaged or is not text. */
export async function documentAt({ log, files }: LogWithFiles, path: string) {
  const documents = log.memo(createDocuments);
  if (documents.has(path)) return documents.get(path);
  const file = await files.find(path);
  const text = file && (await textOf(files, file));
  // Another question may have asked for it meanwhile.
  if (documents.has(path)) return documents.get(path);
  const document = file && text !== undefined ? new SourceDocument(file.path, text) : undefined;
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
