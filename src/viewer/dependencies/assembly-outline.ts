/** Assembly resolution as a tree: what went wrong first, and then each reference. */

import { simpleNameOf, versionOf } from "../../analysis/dependencies/conflicts.ts";
import { privateItemsOf, referencesOf, type Reference } from "../../analysis/dependencies/references.ts";
import { resolutionOf } from "../../analysis/dependencies/resolution.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { idOfNode } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import type {
  AssemblyConflict,
  AssemblyResolution,
  ConflictSide,
  Outline,
  OutlineRow,
  ProjectPlace,
  UnresolvedReference,
} from "../types/dependencies.ts";
import { describeResolutions } from "./assemblies.ts";

const reasonTexts: Record<AssemblyConflict["reason"], string> = {
  primary: "because the project references it directly",
  higherVersion: "because it is the higher version",
  arbitrary: "in what MSBuild calls an arbitrary choice",
  unknown: "",
};

/** A row with its children, which come with depths of their own from 0. */
function branch(row: Omit<OutlineRow, "depth">, children: OutlineRow[] = []): OutlineRow[] {
  return [{ ...row, depth: 0 }, ...children.map((child) => ({ ...child, depth: child.depth + 1 }))];
}

const line = (text: string): OutlineRow => ({ depth: 0, kind: "message", text });

function section<T>(title: string, values: T[], rowsOf: (value: T) => OutlineRow[], isFolded = false) {
  if (values.length === 0) return [];
  return branch(
    { kind: "folder", text: title, detail: String(values.length), isFolded },
    values.flatMap(rowsOf),
  );
}

function placeText({ project, framework }: ProjectPlace): string {
  return `in ${fileName(project)} ${framework}`.trimEnd();
}

export function conflictSentence({ assembly, winner, loser }: AssemblyConflict): string {
  return `${assembly} ${winner.version || "without a version"} won over ${loser.version || "one without a version"}`;
}

function sideRows({ fullName, version, path, wantedBy }: ConflictSide, badge: string): OutlineRow[] {
  const wishes = wantedBy.map(({ file, items }) => {
    const names = items.join(", ");
    if (file === "" || file === path) return line(`wanted by the project, as ${names}`);
    return { ...line(`wanted by ${fileName(file)}`), detail: names && `through the project's ${names}` };
  });
  return branch(
    { kind: "item", text: version || fullName, detail: path || "not found", badges: [badge] },
    wishes,
  );
}

function conflictRows(conflict: AssemblyConflict): OutlineRow[] {
  const { id, code, reason, winner, loser } = conflict;
  const text = `${conflictSentence(conflict)} ${reasonTexts[reason]}`.trimEnd();
  return branch(
    { id, kind: code ? "warning" : "message", text, detail: placeText(conflict), badges: code ? [code] : [] },
    [...sideRows(winner, "won"), ...sideRows(loser, "lost")],
  );
}

function unresolvedRows(reference: UnresolvedReference): OutlineRow[] {
  const { id, name, primary, requiredBy, tried } = reference;
  return branch(
    {
      id,
      kind: primary ? "warning" : "message",
      text: name,
      detail: placeText(reference),
      isFolded: !primary,
    },
    [...requiredBy.map((item) => line(`required by ${item}`)), ...tried.map(line)],
  );
}

export function resolutionOutline({
  conflicts,
  unresolved,
  searchPaths,
  notes,
}: AssemblyResolution): Outline {
  const used = searchPaths.filter(({ found }) => found > 0);
  const unused = searchPaths.filter(({ found }) => found === 0);
  const rows = [
    ...section("Conflicts", conflicts, conflictRows),
    ...section(
      "References that were not found",
      unresolved.filter(({ primary }) => primary),
      unresolvedRows,
    ),
    ...section(
      "Dependencies that were not found",
      unresolved.filter(({ primary }) => !primary),
      unresolvedRows,
    ),
    ...section("Search paths that found something", used, ({ path, found }) =>
      branch({ kind: "item", text: path, detail: `found ${found.toLocaleString("en-US")}` }),
    ),
    ...section("Search paths that found nothing", unused, ({ path }) => branch({ kind: "item", text: path })),
  ];
  return { rows, notes };
}

function referenceRows(log: BuildLog, reference: Reference): OutlineRow[] {
  const { node, name, isPrimary, path, searchPath, requiredBy, relatedFiles, notCopiedBecause, tried } =
    reference;
  const facts = [
    path,
    searchPath && `found through ${searchPath}`,
    ...requiredBy.map((item) => `required by ${item}`),
    notCopiedBecause && `not CopyLocal, because ${notCopiedBecause}`,
    ...privateItemsOf(log, reference).map((item) => `Private is false on ${item}`),
    ...relatedFiles.map((file) => `with ${file}`),
  ];
  return branch(
    {
      id: idOfNode(log, node),
      kind: "item",
      text: simpleNameOf(name),
      detail: versionOf(name),
      badges: isPrimary ? [] : ["dependency"],
      isFolded: true,
    },
    [...facts.filter(Boolean).map(line), ...section("Tried first", tried, (text) => [line(text)], true)],
  );
}

export function taskOutline(log: BuildLog, task: NodeId): Outline {
  const { rows, notes } = resolutionOutline(describeResolutions(log, [resolutionOf(log, task)]));
  const found = sortByText(referencesOf(log, task), ({ name }) => name).filter(({ path }) => path);
  const rowsOf = (reference: Reference) => referenceRows(log, reference);
  const copied = section(
    "CopyLocal",
    found.filter((each) => !each.notCopiedBecause),
    rowsOf,
  );
  const others = section(
    "Not CopyLocal",
    found.filter((each) => each.notCopiedBecause),
    rowsOf,
  );
  return { rows: [...rows, ...copied, ...others], notes };
}
