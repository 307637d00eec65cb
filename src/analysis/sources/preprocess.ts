/** One text of a project with everything that it imported, as `msbuild -pp` writes it. Nothing is expanded. */

import { firstWhere } from "../../format/collections.ts";
import { splitList } from "../conditions/references.ts";
import type { SourceDocument } from "./document.ts";
import type { EvaluationSources, Stretch, Visit } from "./evaluation-sources.ts";
import type { XmlElement } from "./xml.ts";

export interface Preprocessed {
  text: string;
  /** The project file first. `parent` is the index of the importing file, and `line` is the import's line there. */
  files: { path: string; parent: number | null; line: number }[];
  /** From `line` of the text on, it is `files[file]` from `sourceLine` on. A `sourceLine` of 0 is a banner. */
  spans: { line: number; file: number; sourceLine: number }[];
  /** The imported files that the log does not hold. */
  missing: string[];
}

const RULE = "=".repeat(100);

/** Undefined if the log does not hold the project file. */
export function preprocess(sources: EvaluationSources): Preprocessed | undefined {
  const { visits, stretches } = sources;
  const { document } = visits[0];
  const root = document?.root;
  if (!root) return undefined;
  const indexes = new Map(visits.map((visit, index) => [visit, index]));
  const pieces: string[] = [];
  const spans: Preprocessed["spans"] = [];
  let line = 1;
  const write = (visit: Visit, sourceLine: number, piece: string) => {
    const text = piece.replace(/\r\n?/g, "\n").trimEnd();
    if (text === "") return;
    spans.push({ line, file: indexes.get(visit)!, sourceLine });
    pieces.push(text);
    line += text.split("\n").length;
  };

  write(visits[0], document.placeOf(root).line, rootTag(sources, root));
  let previous = visits[0];
  for (const stretch of stretches) {
    const { visit } = stretch;
    if (visit.parent === previous) write(visit, 0, banner(`Begin ${visit.path}`, visit));
    else if (visit !== previous) write(previous, 0, banner(`End ${previous.path}`));
    previous = visit;
    const content = contentOf(stretch);
    if (content) write(visit, content.line, content.text);
  }
  write(visits[0], document.lineAt(root.contentTo), `</${root.name}>`);

  const files = visits.map(({ path, parent, offset }) => ({
    path,
    parent: parent ? indexes.get(parent)! : null,
    line: parent?.document && offset > 0 && offset < Infinity ? parent.document.lineAt(offset) : 0,
  }));
  const missing = visits.filter((visit) => !visit.document).map((visit) => visit.path);
  return { text: `${pieces.join("\n")}\n`, files, spans, missing };
}

function comment(text: string): string {
  return `<!--${text.replaceAll("--", "__")}-->`;
}

function banner(title: string, entered?: Visit): string {
  const remark = entered && !entered.document ? "\n  The log does not hold this file." : "";
  return comment(`\n${RULE}\n  ${title}${remark}\n${RULE}\n`);
}

/** The targets that imports name on their own Project elements move up to this one. */
function rootTag(sources: EvaluationSources, root: XmlElement): string {
  const listed = (attribute: string) =>
    sources.rootAttributes(attribute).flatMap((list) => splitList(list).join(";") || []);
  const attributes = new Map(root.attributes);
  attributes.delete("Sdk");
  const hoisted = {
    InitialTargets: listed("InitialTargets").join(";"),
    DefaultTargets: listed("DefaultTargets")[0],
  };
  for (const [name, value] of Object.entries(hoisted)) if (value) attributes.set(name, value);
  const escape = (value: string) =>
    value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  return `<${root.name}${[...attributes].map(([name, value]) => ` ${name}="${escape(value)}"`).join("")}>`;
}

type Tag = Pick<XmlElement, "from" | "to">;

/** Kept, since each import cuts its file into one more stretch. */
const importTags = new WeakMap<SourceDocument, Tag[]>();

/** The parts of a file that become comments: its imports, and the tags of their groups. */
function findImportTags(document: SourceDocument): Tag[] {
  const groupTags = document.named("importgroup").flatMap(({ from, contentFrom, contentTo, to }) => [
    { from, to: contentFrom },
    { from: contentTo, to },
  ]);
  return [...document.named("import"), ...groupTags]
    .filter(({ from, to }) => from < to)
    .sort((a, b) => a.from - b.from);
}

/** A stretch's text inside the Project element. An import's own tag goes before what it imported. */
function contentOf(stretch: Stretch): { text: string; line: number } | undefined {
  const { document } = stretch.visit;
  const root = document?.root;
  if (!root) return undefined;
  if (!importTags.has(document)) importTags.set(document, findImportTags(document));
  const tags = importTags.get(document)!;
  const firstAfter = (offset: number) => firstWhere(tags.length, (index) => tags[index].to > offset);
  const boundary = (offset: number) => {
    const tag = tags.at(firstAfter(offset));
    const afterTag = tag && tag.from <= offset ? tag.to : offset;
    return Math.min(Math.max(afterTag, root.contentFrom), root.contentTo);
  };
  const end = boundary(stretch.to);
  let copied = boundary(stretch.from);
  copied += /^[ \t]*\r?\n/.exec(document.text.slice(copied, end))?.[0].length ?? 0;
  const line = document.lineAt(copied);
  let text = "";
  for (const { from, to } of tags.slice(firstAfter(copied), firstAfter(end))) {
    if (from < copied) continue;
    text += document.text.slice(copied, from) + comment(document.text.slice(from, to));
    copied = to;
  }
  return { text: text + document.text.slice(copied, end), line };
}
