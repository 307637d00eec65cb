/** The files that one evaluation read, in the order that it read them. */

import { firstWhere, pushTo } from "../../format/collections.ts";
import { isToolsetFile } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { StringId } from "../../format/tables.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { Place } from "../../model/facts.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Folder, Role } from "../../model/roles.ts";
import { documentAt, type LogWithFiles, type SourceDocument } from "./document.ts";
import type { Instance } from "./instances.ts";
import { ancestorNamed, type XmlElement } from "./xml.ts";

/** The project file, or one import. */
export interface Visit {
  path: string;
  /** Undefined if the log does not hold the file. */
  document: SourceDocument | undefined;
  parent: Visit | undefined;
  /** Where the import stands in its parent's text. An SDK's are at 0 and at Infinity. */
  offset: number;
}

/** A stretch of one file that no import interrupts. */
export interface Stretch {
  visit: Visit;
  from: number;
  to: number;
}

export interface Located {
  document: SourceDocument;
  element: XmlElement;
  /** Grows in the order of evaluation. */
  order: number;
}

const ORDERS_PER_STRETCH = 2 ** 26;

/** Whether an element adds, removes or updates items during evaluation, and not in a target. */
export function isEvaluatedItem(element: XmlElement): boolean {
  return element.parent?.name === "ItemGroup" && !ancestorNamed(element, "Target");
}

const PROPERTY_PASS = new Set(["PropertyGroup", "Import", "ImportGroup", "When"]);

/** Whether an element is evaluated while properties are being set. Items and targets see only final values. */
export function isInPropertyPass(element: XmlElement): boolean {
  const isOfPass = PROPERTY_PASS.has(element.name) || element.parent?.name === "PropertyGroup";
  return isOfPass && !ancestorNamed(element, "Target");
}

export class EvaluationSources {
  /** The project file first. */
  readonly visits: Visit[];
  readonly stretches: Stretch[] = [];
  /** Whether the log holds every one of the files, so that what is not found in them does not exist. */
  readonly isComplete: boolean;
  /** As indexes. */
  readonly #stretchesByVisit = new Map<Visit, number[]>();
  #visitsByPath: Map<string, Visit> | undefined;

  /** `visits` lists each file before its imports. */
  constructor(visits: Visit[], knowsImports: boolean) {
    this.visits = visits;
    this.isComplete = knowsImports && visits.every((visit) => visit.document);
    const open: { visit: Visit; from: number }[] = [];
    const closeUpTo = (parent: Visit | undefined) => {
      while (open.length > 0 && open[open.length - 1].visit !== parent) {
        const { visit, from } = open.pop()!;
        this.stretches.push({ visit, from, to: Infinity });
      }
    };
    for (const visit of visits) {
      closeUpTo(visit.parent);
      const parent = open.at(-1);
      if (parent) {
        const to = Math.max(parent.from, visit.offset);
        this.stretches.push({ visit: parent.visit, from: parent.from, to });
        parent.from = to;
      }
      open.push({ visit, from: 0 });
    }
    closeUpTo(undefined);
    for (const [index, { visit }] of this.stretches.entries()) pushTo(this.#stretchesByVisit, visit, index);
  }

  /** The elements that `pick` finds in each file, in the order of evaluation. */
  find(pick: (document: SourceDocument) => XmlElement[]): Located[] {
    const found: Located[] = [];
    for (const visit of this.visits) {
      const { document } = visit;
      if (!document) continue;
      for (const element of pick(document))
        found.push({ document, element, order: this.#orderOf(visit, element.from) });
    }
    return found.sort((a, b) => a.order - b.order);
  }

  /** For an element of one of these files. */
  locate(document: SourceDocument, element: XmlElement): Located {
    return this.find((each) => (each === document ? [element] : []))[0];
  }

  #orderOf(visit: Visit, offset: number): number {
    const own = this.#stretchesByVisit.get(visit)!;
    const stretch = own[firstWhere(own.length, (index) => offset < this.stretches[own[index]].to)];
    return stretch * ORDERS_PER_STRETCH + offset;
  }

  /** The elements with a name, in any case. */
  named(name: string): Located[] {
    const key = name.toLowerCase();
    return this.find((document) => document.named(key));
  }

  /** The evaluated item elements of these types, apart from those in the toolset's files. */
  ownItems(types: string[]): Located[] {
    const itemsIn = (document: SourceDocument) =>
      types.flatMap((type) => document.named(type.toLowerCase())).filter(isEvaluatedItem);
    return this.find((document) => (isToolsetFile(document.path) ? [] : itemsIn(document)));
  }

  /** An attribute of the Project element, from each file that has it. */
  rootAttributes(name: string): string[] {
    return this.visits.map(({ document }) => document?.root?.attributes.get(name) ?? "").filter(Boolean);
  }

  /** The file by the path that the log's events give it. */
  documentOf(path: string): SourceDocument | undefined {
    this.#visitsByPath ??= new Map(this.visits.map((visit) => [visit.path, visit]));
    return this.#visitsByPath.get(path)?.document;
  }
}

export function placeOfLocated({ document, element }: Located): Place {
  return document.placeOf(element);
}

/** An instance's import nodes, both those that were imported and those that were not, each before its own. */
export function importNodesOf(log: BuildLog, instance: Instance): NodeId[] {
  const { nodes } = log;
  const folder = log.childFolder(instance.node, Folder.imports);
  const found: NodeId[] = [];
  for (let node = folder && nodes.firstChild(folder); node; node = nodes.following(node, folder)) {
    if (nodes.role(node) === Role.import || nodes.role(node) === Role.noImport) found.push(node);
  }
  return found;
}

const createImportedFiles = () => new Map<StringId, Pick<Visit, "path" | "document">>();

export async function sourcesOf(from: LogWithFiles, instance: Instance): Promise<EvaluationSources> {
  const { log } = from;
  const { nodes } = log;
  // Most files are shared between projects, and waiting for each would cost more than the rest.
  const known = log.memo(createImportedFiles);
  const document = await documentAt(from, instance.path);
  const root: Visit = { path: instance.path, document, parent: undefined, offset: 0 };
  const visits = new Map<NodeId, Visit>([[NO_NODE, root]]);
  const imports = importNodesOf(log, instance);
  for (const node of imports) {
    if (nodes.role(node) !== Role.import) continue;
    let file = known.get(nodes.name(node));
    if (!file) {
      const path = log.name(node);
      file = { path, document: await documentAt(from, path) };
      known.set(nodes.name(node), file);
    }
    const parent = visits.get(nodes.parent(node)) ?? root;
    const offset = parent.document ? importOffset(log, node, parent.document) : 0;
    visits.set(node, { path: file.path, document: file.document, parent, offset });
  }
  const knowsImports = imports.length > 0 || !/<Import\s|\sSdk\s*=|<Sdk\s/.test(document?.text ?? "");
  return new EvaluationSources([...visits.values()], knowsImports);
}

/** Where an import stands in the importing file. The log gives no line for an SDK, or in a generated project. */
export function importOffset(log: BuildLog, node: NodeId, importer: SourceDocument): number {
  const record = log.record(node);
  const line = record.int(Field.line);
  if (line > 0) return importer.offsetOf(line, record.int(Field.column));
  const written = record.text(Field.unexpandedProject);
  if (written === "Sdk.props") return 0;
  if (written === "Sdk.targets") return Infinity;
  return importer.named("import").find((each) => each.attributes.get("Project") === written)?.from ?? 0;
}
