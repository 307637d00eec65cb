/** The part of `$copy` that says why a file was copied, or why it was not. */

import { compilerOutputs } from "../../analysis/compilers.ts";
import { chainOf, type Copies, type Copy } from "../../analysis/copies/copies.ts";
import { fileKey } from "../../analysis/copies/files.ts";
import {
  buildsByProject,
  fileItemsOf,
  instanceBuilds,
  isCopied,
  supplierOf,
  type FileItem,
} from "../../analysis/copies/origins.ts";
import { packageChainTo } from "../../analysis/dependencies/packages.ts";
import {
  findReferences,
  privateItemsOf,
  resolutionTasks,
  type Reference,
} from "../../analysis/dependencies/references.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOf, idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { refTo } from "../../model/refs.ts";
import { Role } from "../../model/roles.ts";
import type { Session } from "../session.ts";
import type { ReportRow } from "../types/index.ts";
import { pacer } from "../pacer.ts";
import { stepOf } from "./analyses.ts";

type Row = Omit<ReportRow, "depth">;

const verbs = {
  copy: "Copied",
  "hard-link": "Hard-linked",
  "symbolic-link": "Linked",
  unchanged: "Up-to-date copy",
};

export function copyRow(log: BuildLog, copy: Copy, direction: "from" | "to"): Row {
  const text = `${verbs[copy.kind]} ${direction} ${direction === "from" ? copy.source : copy.destination}`;
  return { kind: "message", text, ...placeOf(log, copy.node) };
}

function placeOf(log: BuildLog, node: NodeId): Pick<Row, "id" | "detail" | "badges"> {
  const { id, project, framework } = stepOf(log, node);
  return { id, detail: fileName(project), badges: framework ? [framework] : [] };
}

/** The chain of copies that ends in this one, with what asked for each, down to what made the file. */
export async function whyCopied(session: Session, copies: Copies, last: Copy): Promise<ReportRow[]> {
  const { log } = session;
  const chain = chainOf(copies, last);
  const rows: ReportRow[] = [];
  for (const copy of chain) {
    rows.push({ depth: 1, ...copyRow(log, copy, "from") });
    for (const row of await reasonsFor(session, copy)) rows.push({ depth: 2, ...row });
  }
  const origin = fileKey(chain.at(-1)!.source);
  const compiled = log.memo(compilerOutputs).find(({ path }) => fileKey(path) === origin);
  if (compiled) {
    const text = `Compiled by ${log.name(compiled.task)}`;
    rows.push({ depth: 1, kind: "task", text, ...placeOf(log, compiled.task) });
  }
  return rows;
}

async function reasonsFor(session: Session, { node, source }: Copy): Promise<Row[]> {
  const { log } = session;
  const rows: Row[] = [];
  const isSource = (path: string) => fileKey(path) === fileKey(source);
  const project = log.enclosing(node, Role.project);
  let builds = project ? instanceBuilds(log, project) : [];
  // Projects that reference each other could hand a file round for ever.
  for (const seen = new Set<string>(); builds.length > 0;) {
    const item = fileItemsOf(log, builds, isSource).find(isCopied);
    const reference = referenceTo(log, builds, source);
    if (item) rows.push(itemRow(log, item));
    // NuGet copies the files of a package itself, and marks the reference as not to be copied.
    if (reference && !reference.notCopiedBecause) rows.push(referenceRow(log, reference));
    const packages = await packageRows(session, builds[0], source);
    rows.push(...packages);
    const supplier = packages.length === 0 && supplierOf(log, builds, reference?.path ?? source);
    if (item || !supplier || seen.has(supplier)) break;
    seen.add(supplier);
    builds = buildsByProject(log).get(fileKey(supplier)) ?? [];
    const id = builds.length > 0 ? idOfNode(log, builds[0]) : undefined;
    rows.push({ kind: "project", text: `Supplied by the referenced project ${fileName(supplier)}`, id });
  }
  return rows;
}

/** The reference that resolved to this file, or that brings it along as its symbols or documentation. */
function referenceTo(log: BuildLog, builds: NodeId[], path: string): Reference | undefined {
  const stemOf = (file: string) => fileKey(file).replace(/\.\w+$/, "");
  const isFile = (file: string) => fileKey(file) === fileKey(path);
  return resolutionTasks(log)
    .filter((task) => builds.includes(log.enclosing(task, Role.project)))
    .flatMap((task) => findReferences(log, task, (text) => stemOf(text) === stemOf(path)))
    .find((reference) => isFile(reference.path) || reference.relatedFiles.some(isFile));
}

async function packageRows({ log, files }: Session, project: NodeId, path: string): Promise<Row[]> {
  const chain = await packageChainTo(log, files, project, path);
  if (!chain) return [];
  const query = `$nuget project("${chain.project}") ${chain.owner.name}`;
  return [{ kind: "item", text: `From the package ${chain.text}`, query }];
}

function itemRow(log: BuildLog, item: FileItem): Row {
  const verdict = item.copyMode
    ? `has CopyToOutputDirectory=${item.copyMode}`
    : "is not copied, because it has no CopyToOutputDirectory";
  return {
    kind: "item",
    text: `The ${item.type} item ${fileName(item.path)} ${verdict}`,
    detail: fileName(log.name(item.project)),
    id: idOf(log, refTo(item.list, item.entry)),
  };
}

function referenceRow(log: BuildLog, reference: Reference): Row {
  const name = fileName(reference.path || reference.name);
  return { kind: "message", text: `${name} ${verdictOn(log, reference)}`, ...placeOf(log, reference.node) };
}

function verdictOn(log: BuildLog, reference: Reference): string {
  const namesOf = (paths: string[]) => paths.map(fileName).join(", ");
  if (!reference.path) return "is not copied, because the reference was not found";
  if (reference.notCopiedBecause) {
    const items = privateItemsOf(log, reference);
    const where = items.length > 0 ? ` on ${namesOf(items)}` : "";
    return `is not copied, because ${reference.notCopiedBecause}${where}`;
  }
  const role = reference.isPrimary ? "reference" : `dependency of ${namesOf(reference.requiredBy)}`;
  return `is a ${role} with CopyLocal`;
}

/** The references and items that pass the test, each with its verdict. It stops once it is past `limit`. */
export async function whyNotCopied(
  { log, host }: Session,
  test: (text: string) => boolean,
  isInProject: (node: NodeId) => boolean,
  limit: number,
): Promise<Row[]> {
  const pauseIfDue = pacer(host);
  const rows: Row[] = [];
  for (const task of resolutionTasks(log).filter(isInProject)) {
    for (const reference of findReferences(log, task, test)) rows.push(referenceRow(log, reference));
    if (rows.length > limit) return rows;
    await pauseIfDue();
  }
  for (const builds of buildsByProject(log).values()) {
    const items = fileItemsOf(log, builds.filter(isInProject), test);
    for (const item of new Map(items.map((each) => [each.path, each])).values())
      rows.push(itemRow(log, item));
    if (rows.length > limit) return rows;
    await pauseIfDue();
  }
  return rows;
}
