/** What a target did: its tasks, and its own assignments. */

import { idOfNode } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Flag, Folder, Role } from "../../../model/roles.ts";
import { commandLinesOf, specsOf, tasksOf } from "../../tasks.ts";
import { hashText, mix } from "../hashes.ts";
import { isGenerated } from "../normalise.ts";
import {
  keptOutputKey,
  laterKey,
  type Step,
  type StepDetails,
  type StepValue,
  type TargetRun,
} from "../side.ts";
import type { Texts } from "./texts.ts";
import { ValueReader } from "./values.ts";

interface Wanted {
  property(nameHash: number): boolean;
  itemType(nameHash: number): boolean;
}

export class StepReader {
  readonly #texts: Texts;
  readonly #values: ValueReader;

  constructor(texts: Texts) {
    this.#texts = texts;
    this.#values = new ValueReader(texts);
  }

  stateOf(target: NodeId): TargetRun["state"] {
    const { log } = this.#texts;
    if (log.nodes.has(target, Flag.upToDate)) return "up to date";
    if (log.nodes.role(target) === Role.skippedTarget) return "skipped";
    if (log.isUnfinished(target)) return "unfinished";
    return log.nodes.has(target, Flag.failed) ? "failed" : "ran";
  }

  targetHash(target: NodeId): number {
    const { nodes } = this.#texts.log;
    let hash = mix(hashText(this.stateOf(target)), this.#stepHash(target));
    for (let child = nodes.firstChild(target); child; child = nodes.next(child)) {
      if (nodes.role(child) === Role.task) hash = (hash + this.#stepHash(child)) | 0;
    }
    return hash;
  }

  stepsOf(target: NodeId): Step[] {
    const { log } = this.#texts;
    return [target, ...tasksOf(log, target)].map((node) => {
      const name = node === target ? "" : log.name(node);
      return {
        node,
        name,
        id: idOfNode(log, node),
        hash: this.#stepHash(node),
        values: this.#hashesOf(node),
      };
    });
  }

  detailsOf(step: NodeId, keys: Set<number>): StepDetails {
    const texts = this.#texts;
    const values: StepValue[] = [];
    this.#values.forEachKeyed(step, (key, node, category) => {
      if (keys.has(key)) values.push(this.#values.read(key, node, category));
    });
    const outputs = texts.log.inFolder(step, Folder.outputItems);
    return {
      values,
      hasOutputs: outputs.length + texts.log.inFolder(step, Folder.outputProperties).length > 0,
      hasCommand: commandLinesOf(texts.log, step).length > 0,
      outputItemsHash: outputs.reduce((hash, node) => mix(hash, texts.itemsHash(node)), 0),
    };
  }

  outputSpecsOf(step: NodeId): string[] {
    const texts = this.#texts;
    const lists = texts.log.inFolder(step, Folder.outputItems);
    return lists.flatMap((node) => specsOf(texts.log, node)).map((spec) => texts.text(spec));
  }

  /** Notes what a target did to the wanted properties and item types, which go by the hashes of their names. */
  noteChanges(target: NodeId, wanted: Wanted, later: Set<string>): void {
    const texts = this.#texts;
    const { nodes } = texts.log;
    const noteItems = (node: NodeId, action: "add" | "remove") => {
      if (!wanted.itemType(texts.nameHash(nodes.name(node)))) return;
      for (const spec of specsOf(texts.log, node))
        later.add(laterKey(action, texts.log.name(node), texts.text(spec)));
    };
    const noteProperty = (node: NodeId) => {
      if (!wanted.property(this.#values.nameHashOf(node))) return;
      const { name, text } = this.#values.describe(node);
      if (text !== undefined) later.add(laterKey("set", name, text));
    };
    if (nodes.has(target, Flag.upToDate)) this.#noteKeptOutputs(target, later);
    for (let child = nodes.firstChild(target); child; child = nodes.next(child)) {
      const role = nodes.role(child);
      if (role === Role.addItem) noteItems(child, "add");
      else if (role === Role.removeItem) noteItems(child, "remove");
      else if (role === Role.textProperty) noteProperty(child);
      else if (role === Role.task) {
        for (const node of texts.log.inFolder(child, Folder.outputItems)) noteItems(node, "add");
        for (const node of texts.log.inFolder(child, Folder.outputProperties)) noteProperty(node);
      }
    }
  }

  /** Only generated files, since somebody may well list another output as an item. */
  #noteKeptOutputs(target: NodeId, later: Set<string>): void {
    const texts = this.#texts;
    const specs = specsOf(texts.log, texts.log.childFolder(target, Folder.outputs)).map((spec) =>
      texts.text(spec),
    );
    for (const spec of specs.filter(isGenerated)) later.add(keptOutputKey(spec));
  }

  /** MSBuild logs a task's parameters in another order in each process. */
  #stepHash(step: NodeId): number {
    const texts = this.#texts;
    let parameters = 0;
    let inOrder = texts.nameHash(texts.log.nodes.name(step));
    this.#values.forEach(step, (node, category) => {
      const hash = this.#values.hashOf(node);
      if (category === "parameter") parameters = (parameters + hash) | 0;
      else inOrder = mix(inOrder, hash);
    });
    return mix(inOrder, parameters);
  }

  /** Of a property that is set twice, the last value counts. */
  #hashesOf(step: NodeId): number[] {
    const last = new Map<number, number>();
    this.#values.forEachKeyed(step, (key, node) => last.set(key, this.#values.hashOf(node)));
    const hashes: number[] = [];
    last.forEach((hash, key) => hashes.push(key, hash));
    return hashes;
  }
}
