/** Cuts an instance into sections, so that only those that differ are read as text. */

import type { StringId } from "../../../format/tables.ts";
import { idOfNode } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import {
  globalPropertiesOf,
  isSolution,
  itemGroupsOf,
  propertiesFolderOf,
  propertiesOf,
} from "../../../model/projects.ts";
import { Folder } from "../../../model/roles.ts";
import { mix, type Hashes } from "../hashes.ts";
import type { Details, Setting, TargetRun } from "../side.ts";
import type { Instance } from "./instances.ts";
import type { StepReader } from "./steps.ts";
import { importsOf } from "./survey.ts";
import { IGNORED, type Texts } from "./texts.ts";

/** A section's key is its kind, mixed with the hash of its name. */
const Kind = { globals: 1, properties: 2, items: 3, imports: 4, target: 5 };

export class SectionReader {
  readonly #texts: Texts;
  readonly #steps: StepReader;

  constructor(texts: Texts, steps: StepReader) {
    this.#texts = texts;
    this.#steps = steps;
  }

  hashOf(instance: Instance): number {
    let sum = 0;
    this.#forEachSection(instance, (key, hash) => (sum = (sum + mix(key, hash)) | 0));
    return sum;
  }

  hashesOf(instance: Instance): Hashes {
    const hashes: number[] = [];
    this.#forEachSection(instance, (key, hash) => hashes.push(key, hash));
    return new Int32Array(hashes);
  }

  #forEachSection(instance: Instance, visit: (key: number, hash: number) => void): void {
    const texts = this.#texts;
    const { log } = texts;
    visit(Kind.globals, texts.listHash(globalPropertiesOf(log, instance.state)));
    texts.forEachPair(propertiesOf(log, instance.state), (name, value) => {
      visit(mix(Kind.properties, texts.nameHash(name)), texts.valueHash(value));
    });
    for (const node of this.#importsOf(instance)) visit(this.#importKeyOf(node), 0);
    for (const node of this.#itemGroupsOf(instance))
      visit(this.#keyOf(Kind.items, node), texts.itemsHash(node));
    for (const node of instance.targets) {
      // Whether a target with a false condition is logged depends on the version and on who asked for it.
      if (this.#steps.stateOf(node) !== "skipped")
        visit(this.#keyOf(Kind.target, node), this.#steps.targetHash(node));
    }
  }

  detailsOf(instance: Instance, keys: Set<number>): Details {
    const texts = this.#texts;
    const { log } = texts;
    const folder = propertiesFolderOf(log, instance.state);
    const isWanted = (name: StringId) => keys.has(mix(Kind.properties, texts.nameHash(name)));
    const imports = this.#importsOf(instance).filter((node) => keys.has(this.#importKeyOf(node)));
    const groups = this.#itemGroupsOf(instance).filter((node) => keys.has(this.#keyOf(Kind.items, node)));
    const targets = instance.targets.filter((node) => keys.has(this.#keyOf(Kind.target, node)));
    return {
      globals: keys.has(Kind.globals) ? this.#globalsOf(instance) : [],
      properties: folder
        ? texts.settings(propertiesOf(log, instance.state), `${idOfNode(log, folder)}:`, isWanted)
        : [],
      imports: imports.map((node) => {
        return { name: texts.value(log.nodes.name(node)), value: "imported", id: idOfNode(log, node) };
      }),
      items: groups.map((node) => ({
        node,
        name: log.name(node),
        id: idOfNode(log, node),
        hash: texts.itemsHash(node, true),
      })),
      targets: this.#runsOf(targets),
      later: this.#changesBy(instance.targets, keys),
    };
  }

  #changesBy(targets: NodeId[], keys: Set<number>): Set<string> {
    const later = new Set<string>();
    const wanted = {
      property: (nameHash: number) => keys.has(mix(Kind.properties, nameHash)),
      itemType: (nameHash: number) => keys.has(mix(Kind.items, nameHash)),
    };
    for (const target of targets) this.#steps.noteChanges(target, wanted, later);
    return later;
  }

  #globalsOf({ state }: Instance): Setting[] {
    const { log } = this.#texts;
    const list = globalPropertiesOf(log, state);
    const properties = propertiesFolderOf(log, state);
    const folder = properties && log.childFolder(properties, Folder.global);
    const settings = this.#texts.settings(list, `${idOfNode(log, folder || state)}:`);
    const isListed = folder && log.nodes.content(folder) === list;
    return isListed ? settings : settings.map((setting) => ({ ...setting, id: idOfNode(log, state) }));
  }

  /** The batches of a target make one run, which is as far as any of them got. */
  #runsOf(targets: NodeId[]): TargetRun[] {
    const { log } = this.#texts;
    const order = ["skipped", "up to date", "ran", "unfinished", "failed"];
    const runs = new Map<string, TargetRun>();
    for (const target of targets) {
      const name = log.name(target);
      const own = { name, id: idOfNode(log, target), state: this.#steps.stateOf(target) };
      const run = runs.get(name.toLowerCase()) ?? { ...own, steps: [] };
      if (order.indexOf(own.state) > order.indexOf(run.state)) Object.assign(run, own);
      if (own.state !== "skipped") for (const step of this.#steps.stepsOf(target)) run.steps.push(step);
      runs.set(name.toLowerCase(), run);
    }
    return [...runs.values()];
  }

  #keyOf(kind: number, node: NodeId): number {
    return mix(kind, this.#texts.nameHash(this.#texts.log.nodes.name(node)));
  }

  #importKeyOf(node: NodeId): number {
    return mix(Kind.imports, this.#texts.valueHash(this.#texts.log.nodes.name(node)));
  }

  #importsOf({ evaluation }: Instance): NodeId[] {
    const { log } = this.#texts;
    return evaluation ? importsOf(log, log.childFolder(evaluation, Folder.imports)) : [];
  }

  #itemGroupsOf({ state }: Instance): NodeId[] {
    const { log, isExact } = this.#texts;
    // MSBuild is still adding a solution's projects to its items while the logger writes those down.
    if (!isExact && isSolution(log.name(state))) return [];
    return itemGroupsOf(log, state).filter((node) => this.#texts.nameHash(log.nodes.name(node)) !== IGNORED);
  }
}
