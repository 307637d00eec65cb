/** The values that properties had in the course of an evaluation, from its records and its sources together. */

import { firstWhere, pushTo } from "../../format/collections.ts";
import { pathKey } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { environmentValue } from "../../model/environment.ts";
import { assignmentOf, type Assignment } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Folder } from "../../model/roles.ts";
import { combine, holds, negate, type Truth } from "../conditions/evaluate.ts";
import { expand, type Values } from "../conditions/expand.ts";
import { placeOfLocated, type Located } from "../sources/evaluation-sources.ts";
import { namesOf } from "../sources/names.ts";
import { globalValue, valuesInFile } from "../sources/values.ts";
import { ancestorNamed, type XmlElement } from "../sources/xml.ts";
import type { InstanceFacts } from "./instance-facts.ts";
import { endOfUnlisted } from "./unlisted-properties.ts";

export interface RecordedWrite extends Assignment {
  node: NodeId;
  /** Its element, if the log holds the file. */
  write: Located | undefined;
}

type Facts = Pick<InstanceFacts, "log" | "instance" | "sources" | "evaluated" | "changes">;

/** How many properties deep a value is followed. */
const MAX_DEPTH = 12;
/** All that is said up to SDK 9.0.2 of a first assignment in a file. Its line is inferred as if it had no record. */
const UNPLACED_SOURCE = "Xml";
/** MSBuild or its toolset may set these before any file does. */
const SET_BY_MSBUILD =
  /^(?:MSBuild.*|OS|VisualStudioVersion|VsInstallRoot|VCTargetsPath\d*|RoslynTargetsPath|FrameworkSDKRoot|SDK\d+ToolsPath|WindowsSDK80Path)$/i;

export class EvaluationTrace {
  readonly #facts: Facts;
  readonly #endOfUnlisted: number | undefined;
  readonly #writes = new Map<string, Located[]>();
  readonly #records = new Map<string, RecordedWrite[]>();
  readonly #values = new Map<string, string | undefined>();
  /** Of the properties whose records were read. */
  readonly #recordedValues = new Map<Located, string>();
  #recordFolders: Map<number, NodeId[]> | undefined;
  #depth = 0;

  constructor(facts: Facts) {
    this.#facts = facts;
    this.#endOfUnlisted = endOfUnlisted(facts);
  }

  /** Every element outside targets that sets the property, whether its condition held or not, as far as evaluation got. */
  writesOf(name: string): Located[] {
    let writes = this.#writes.get(name);
    if (!writes) {
      writes = this.#facts.sources
        .named(name)
        .filter(
          ({ element }) => element.parent?.name === "PropertyGroup" && !ancestorNamed(element, "Target"),
        )
        .filter(({ order }) => order < (this.#endOfUnlisted ?? Infinity));
      this.#writes.set(name, writes);
    }
    return writes;
  }

  /** The initial value if it was tracked, and the reassignments, in order. */
  recordsOf(name: string): RecordedWrite[] {
    if (!this.#records.has(name)) this.#records.set(name, this.#readRecords(name));
    return this.#records.get(name)!;
  }

  #readRecords(name: string): RecordedWrite[] {
    const { log, instance } = this.#facts;
    this.#recordFolders ??= recordFoldersOf(log, instance.node);
    const folders = this.#recordFolders.get(namesOf(log).numberOf(name)) ?? [];
    if (folders.length === 0) return [];
    const writeOf = writeFinder(this.writesOf(name));
    const nodes = folders.flatMap((folder) => log.nodes.children(folder)).sort((a, b) => a - b);
    return nodes.flatMap((node) => {
      const assignment = assignmentOf(log, node);
      if (assignment.source === UNPLACED_SOURCE) return [];
      const write = writeOf(assignment);
      if (write) this.#recordedValues.set(write, assignment.value);
      return { ...assignment, node, write };
    });
  }

  /**
   * What the sources say that evaluation left, if they decide it and the log does not. An evaluation may list
   * nothing. And MSBuild may write the list after targets ran, as up to 17.3 it often does: then it has a target's value.
   */
  inferredValue(name: string): string | undefined {
    const { sources, evaluated, changes } = this.#facts;
    const listed = evaluated.property(name);
    const mayBeLate = changes.ofProperty(name).some(({ node }) => changes.valueOf(node) === listed);
    const isNeeded = mayBeLate || this.#endOfUnlisted !== undefined;
    return isNeeded && sources.isComplete
      ? this.#knownValueAfter(name, this.writesOf(name).length)
      : undefined;
  }

  /** The value that the first target saw. */
  finalValue(name: string): string | undefined {
    return this.inferredValue(name) ?? this.#facts.evaluated.property(name);
  }

  /** The values that an element saw. Items are evaluated after all properties, and are not followed. */
  valuesAt({ document, order }: Pick<Located, "document" | "order">): Values {
    return valuesInFile(
      { property: (name) => this.#valueAt(name, order), items: () => undefined },
      document.path,
    );
  }

  /** The values that another element of the same file saw, with no import between the two. */
  valuesAbove(located: Located, element: XmlElement): Values {
    return this.valuesAt({ ...located, order: located.order - located.element.from + element.from });
  }

  /** Whether the conditions on an element and around it all held. */
  wasReached(located: Located, element: XmlElement | undefined = located.element): Truth {
    const conditionOf = (each: XmlElement) =>
      holds(each.attributes.get("Condition") ?? "", this.valuesAbove(located, each));
    const tests: (() => Truth)[] = [];
    for (let at: XmlElement | undefined = element; at; at = at.parent) {
      const current = at;
      tests.push(() => conditionOf(current));
      if (at.parent?.name !== "Choose") continue;
      const earlierBranches = at.parent.children.filter((branch) => branch.from < current.from);
      tests.push(() => negate(combine(earlierBranches, true, conditionOf)));
    }
    return combine(tests, false, (test) => test());
  }

  valueWritten(write: Located): string | undefined {
    return expand(write.document.valueOf(write.element), this.valuesAt(write));
  }

  #valueAt(name: string, order: number): string | undefined {
    if (!this.#facts.sources.isComplete) return undefined;
    const writes = this.writesOf(name);
    const count = firstWhere(writes.length, (index) => writes[index].order >= order);
    return count < writes.length ? this.#knownValueAfter(name, count) : this.finalValue(name);
  }

  /** After its first `count` writes. */
  #knownValueAfter(name: string, count: number): string | undefined {
    const key = `${name} ${count}`;
    if (!this.#values.has(key) && this.#depth < MAX_DEPTH) {
      this.#depth++;
      this.#values.set(key, this.#valueAfter(name, count));
      this.#depth--;
    }
    return this.#values.get(key);
  }

  /** Each write depends only on what stands before it, so this comes to an end. */
  #valueAfter(name: string, count: number): string | undefined {
    const { log, instance } = this.#facts;
    const records = this.recordsOf(name);
    const all = this.writesOf(name);
    for (let index = count - 1; index >= 0; index--) {
      const recorded = this.#recordedValues.get(all[index]);
      if (recorded !== undefined) return recorded;
    }
    const writes = all.slice(0, count);
    const global = globalValue(log, instance, name);
    if (global !== undefined) return global;
    // A first reassignment says what it replaced, which holds from any write that is sure to have happened.
    const replaced = records[0]?.write ? records[0].previous : undefined;
    if (replaced !== undefined && writes.some((write) => this.wasReached(write))) return replaced;
    let value = environmentValue(log, name) ?? (SET_BY_MSBUILD.test(name) ? undefined : "");
    for (const write of writes) {
      const wasReached = this.wasReached(write);
      if (wasReached === false) continue;
      const written = this.valueWritten(write);
      value = wasReached || written === value ? written : undefined;
    }
    return value;
  }
}

/** Gives the element that a record points at. */
function writeFinder(writes: Located[]): (assignment: Assignment) => Located | undefined {
  const byLine = new Map<string, Located[]>();
  for (const write of writes)
    pushTo(byLine, `${placeOfLocated(write).line} ${write.document.pathKey}`, write);
  return ({ file, line, column }) => {
    const onLine = byLine.get(`${line} ${pathKey(file)}`);
    return onLine?.find((write) => placeOfLocated(write).column === column) ?? onLine?.[0];
  };
}

/** The folders that hold each property's initial value and its reassignments, by the number of its name. */
function recordFoldersOf(log: BuildLog, evaluation: NodeId): Map<number, NodeId[]> {
  const names = namesOf(log);
  const folders = new Map<number, NodeId[]>();
  for (const kind of [Folder.initialValues, Folder.reassignments]) {
    for (const folder of log.inFolder(evaluation, kind))
      pushTo(folders, names.numberOf(log.name(folder) || assignmentOf(log, folder).name), folder);
  }
  return folders;
}
