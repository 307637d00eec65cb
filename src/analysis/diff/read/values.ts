/** The values of a step: a task's parameters and command lines, and the properties that it or a target set. */

import type { StringId } from "../../../format/tables.ts";
import { openItems } from "../../../model/entries.ts";
import { idOfNode } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Folder, Role } from "../../../model/roles.ts";
import { splitCommandLine } from "../../command-line.ts";
import { taskName } from "../../tasks.ts";
import { mix } from "../hashes.ts";
import type { StepValue } from "../side.ts";
import { Sentences } from "./sentences.ts";
import { IGNORED, type Texts } from "./texts.ts";

type Category = StepValue["category"];

/** A value's key is its category, mixed with the hash of its name. */
const CATEGORY_KEYS: Record<Category, number> = { parameter: 1, property: 2, command: 3 };

export class ValueReader {
  readonly #texts: Texts;
  readonly #sentences: Sentences;
  /** By node, since a step that differs is gone through several times. */
  readonly #hashes: Int32Array;

  constructor(texts: Texts) {
    this.#texts = texts;
    this.#sentences = new Sentences(texts);
    this.#hashes = new Int32Array(texts.log.nodes.limit);
  }

  forEach(step: NodeId, visit: (node: NodeId, category: Category) => void): void {
    const { log } = this.#texts;
    const { nodes } = log;
    // What this task passes on shows in the projects that it builds.
    if (nodes.role(step) === Role.task && taskName(log, step) === "msbuild") return;
    for (let child = nodes.firstChild(step); child; child = nodes.next(child)) {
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

  /** Only those that are compared. Command lines go by their order, having no names. */
  forEachKeyed(step: NodeId, visit: (key: number, node: NodeId, category: Category) => void): void {
    let commands = 0;
    this.forEach(step, (node, category) => {
      const name = category === "command" ? commands++ : this.nameHashOf(node);
      if (this.hashOf(node) !== 0) visit(mix(CATEGORY_KEYS[category], name), node, category);
    });
  }

  /** 0 if the value is left out. */
  hashOf(node: NodeId): number {
    return (this.#hashes[node] ||= this.#computeHash(node));
  }

  nameHashOf(node: NodeId): number {
    const { nodes } = this.#texts.log;
    const isSentence = nodes.role(node) === Role.textProperty;
    return isSentence ? this.#sentences.of(node).nameHash : this.#texts.nameHash(nodes.name(node));
  }

  /** The text is set if it is a single value. */
  describe(node: NodeId): { name: string; text?: string } {
    const { log } = this.#texts;
    const role = log.nodes.role(node);
    if (role === Role.textProperty) return this.#sentences.of(node);
    if (role !== Role.scalarParameter) return { name: log.name(node) };
    return { name: log.name(node), text: this.#texts.value(openItems(log, node).reader.int() as StringId) };
  }

  read(key: number, node: NodeId, category: Category): StepValue {
    const id = idOfNode(this.#texts.log, node);
    const hash = this.hashOf(node);
    if (category === "command")
      return { key, node, id, hash, category, name: "", arguments: this.#argumentsOf(node) };
    const { name, text } = this.describe(node);
    if (text !== undefined) return { key, node, id, hash, category, name, text };
    return { key, node, id, hash: this.#texts.itemsHash(node, true), category, name };
  }

  #computeHash(node: NodeId): number {
    const texts = this.#texts;
    const { nodes } = texts.log;
    const role = nodes.role(node);
    if (role === Role.textProperty) return this.#sentences.of(node).hash;
    if (role === Role.commandLine) return texts.valueHash(nodes.name(node));
    const name = texts.nameHash(nodes.name(node));
    return name === IGNORED ? 0 : mix(name, texts.itemsHash(node));
  }

  /** Folders are replaced first, since their names can have spaces. Quotes come and go with those spaces. */
  #argumentsOf(node: NodeId): string[] {
    const texts = this.#texts;
    const commandLine = texts.log.name(node);
    if (texts.isExact) return splitCommandLine(commandLine);
    const parts = splitCommandLine(texts.normaliser.folders(commandLine));
    return parts.map((part) => texts.text(part.replaceAll('"', "")));
  }
}
