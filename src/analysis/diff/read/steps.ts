/** What a target did: its tasks with their parameters and command lines, and the properties that it set. */

import { Field } from "../../../format/plans.ts";
import type { StringId } from "../../../format/tables.ts";
import { itemsOf, openItems } from "../../../model/entries.ts";
import { textPropertyOf } from "../../../model/facts.ts";
import { idOfNode } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Flag, Folder, Role } from "../../../model/roles.ts";
import { splitCommandLine } from "../../command-line.ts";
import { laterKey, type Step, type StepValue, type TargetRun } from "../side.ts";
import { hashText, IGNORED, mix, type Texts } from "./texts.ts";

type Visit = (node: NodeId, category: StepValue["category"]) => void;

interface Wanted {
  property(nameHash: number): boolean;
  itemType(nameHash: number): boolean;
}

interface Sentence {
  name: string;
  nameHash: number;
  text: string;
  /** 0 if the value is left out. */
  hash: number;
}

export class StepReader {
  readonly #texts: Texts;
  readonly #sentences = new Map<number | string, Sentence>();

  constructor(texts: Texts) {
    this.#texts = texts;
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
    const tasks = log.nodes.children(target).filter((child) => log.nodes.role(child) === Role.task);
    return [target, ...tasks].map((owner) => {
      const values: StepValue[] = [];
      this.#forEachValue(owner, (node, category) => {
        const hash = this.#valueHash(node);
        if (hash !== 0) values.push({ category, id: idOfNode(log, node), hash, ...this.#describe(node) });
      });
      const name = owner === target ? "" : log.name(owner);
      const hasOutputs = [Folder.outputItems, Folder.outputProperties].some((kind) =>
        log.childFolder(owner, kind),
      );
      const outputs = this.#inFolder(owner, Folder.outputItems).map((node) => {
        return { id: idOfNode(log, node), hash: this.#texts.itemsHash(node) };
      });
      return { name, id: idOfNode(log, owner), hash: this.#stepHash(owner), values, hasOutputs, outputs };
    });
  }

  /** Notes what a target did to the wanted properties and item types, which go by the hashes of their names. */
  noteChanges(target: NodeId, wanted: Wanted, later: Set<string>): void {
    const texts = this.#texts;
    const { nodes } = texts.log;
    const noteItems = (node: NodeId, action: "add" | "remove") => {
      if (!wanted.itemType(texts.nameHash(nodes.name(node)))) return;
      for (const { spec } of itemsOf(texts.log, node))
        later.add(laterKey(action, texts.log.name(node), texts.text(spec)));
    };
    for (let child = nodes.firstChild(target); child; child = nodes.next(child)) {
      const role = nodes.role(child);
      if (role === Role.addItem || role === Role.removeItem)
        noteItems(child, role === Role.addItem ? "add" : "remove");
      else if (role === Role.textProperty) {
        const { name, nameHash, text } = this.#sentenceOf(child);
        if (wanted.property(nameHash)) later.add(laterKey("set", name, text));
      } else if (role === Role.task) {
        for (const node of this.#inFolder(child, Folder.outputItems)) noteItems(node, "add");
        for (const node of this.#inFolder(child, Folder.outputProperties)) {
          const { name, text } = this.#describe(node);
          if (text !== undefined) later.add(laterKey("set", name, text));
        }
      }
    }
  }

  /** Folders are replaced first, since their names can have spaces. Quotes come and go with those spaces. */
  argumentsOf(node: NodeId): string[] {
    const texts = this.#texts;
    const commandLine = texts.log.name(node);
    if (texts.isExact) return splitCommandLine(commandLine);
    const parts = splitCommandLine(texts.normaliser.folders(commandLine));
    return parts.map((part) => texts.text(part.replaceAll('"', "")));
  }

  #inFolder(task: NodeId, kind: Folder): NodeId[] {
    const { log } = this.#texts;
    const folder = log.childFolder(task, kind);
    return folder ? log.nodes.children(folder) : [];
  }

  #forEachValue(owner: NodeId, visit: Visit): void {
    const { log } = this.#texts;
    const { nodes } = log;
    // What this task passes on shows in the projects that it builds.
    if (nodes.role(owner) === Role.task && log.name(owner) === "MSBuild") return;
    for (let child = nodes.firstChild(owner); child; child = nodes.next(child)) {
      const role = nodes.role(child);
      if (role === Role.textProperty) visit(child, "property");
      else if (role === Role.commandLine) visit(child, "command");
      else if (role === Role.folder) {
        const folder = nodes.folder(child);
        if (folder !== Folder.parameters && folder !== Folder.outputProperties) continue;
        const category = folder === Folder.parameters ? "parameter" : "property";
        for (let node = nodes.firstChild(child); node; node = nodes.next(node)) visit(node, category);
      }
    }
  }

  #stepHash(owner: NodeId): number {
    const texts = this.#texts;
    let hash = 0;
    this.#forEachValue(owner, (node) => (hash = mix(hash, this.#valueHash(node))));
    return mix(texts.nameHash(texts.log.nodes.name(owner)), hash);
  }

  #valueHash(node: NodeId): number {
    const texts = this.#texts;
    const { log } = texts;
    const role = log.nodes.role(node);
    if (role === Role.textProperty) return this.#sentenceOf(node).hash;
    if (role === Role.commandLine) return texts.valueHash(log.nodes.name(node));
    const name = texts.nameHash(log.nodes.name(node));
    return name === IGNORED ? 0 : mix(name, texts.itemsHash(node));
  }

  #describe(node: NodeId): { name: string; text?: string } {
    const { log } = this.#texts;
    const role = log.nodes.role(node);
    if (role === Role.commandLine) return { name: "" };
    if (role === Role.textProperty) {
      const { name, text } = this.#sentenceOf(node);
      return { name, text };
    }
    if (role !== Role.scalarParameter) return { name: log.name(node) };
    return { name: log.name(node), text: this.#texts.value(openItems(log, node).reader.int() as StringId) };
  }

  /** A message such as "Set Property: A=b". The same few recur in every project. */
  #sentenceOf(node: NodeId): Sentence {
    const texts = this.#texts;
    const { log } = texts;
    const stored = log.nodes.name(node);
    const isPlain = stored && !log.nodes.has(node, Flag.hasArguments);
    const key = isPlain ? stored : `${stored || `@${node}`} ${log.record(node).stringIds(Field.arguments)}`;
    let sentence = this.#sentences.get(key);
    if (!sentence) {
      const { name, value = "" } = textPropertyOf(log, node);
      const text = texts.text(value);
      const nameHash = hashText(name.toLowerCase());
      const hash = texts.ignores(name) ? 0 : mix(nameHash, hashText(text));
      this.#sentences.set(key, (sentence = { name, nameHash, text, hash }));
    }
    return sentence;
  }
}
