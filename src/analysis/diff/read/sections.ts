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
import { wasBuiltBefore } from "../../../model/targets.ts";
import type { Details, Setting, TargetRun } from "../side.ts";
import type { Instance } from "./instances.ts";
import { StepReader } from "./steps.ts";
import { importsOf } from "./survey.ts";
import { IGNORED, mix, type Texts } from "./texts.ts";

/** A project has a thousand properties, and one that differs should not bring all the others along. */
const PROPERTY_SECTIONS = 64;
const bucketOf = (nameHash: number) => (nameHash >>> 8) % PROPERTY_SECTIONS;

/** A section's key is its kind, mixed with the hash of its name. */
const Kind = { globals: 1, properties: 2, items: 3, imports: 4, target: 5 };

export class SectionReader {
  readonly steps: StepReader;
  readonly #texts: Texts;

  constructor(texts: Texts) {
    this.#texts = texts;
    this.steps = new StepReader(texts);
  }

  hashesOf(instance: Instance): Map<number, number> {
    const texts = this.#texts;
    const { log } = texts;
    const hashes = new Map<number, number>();
    const add = (key: number, hash: number) => hashes.set(key, ((hashes.get(key) ?? 0) + hash) | 0);
    add(Kind.globals, texts.listHash(globalPropertiesOf(log, instance.state)));
    const buckets = new Int32Array(PROPERTY_SECTIONS);
    texts.forEachPair(propertiesOf(log, instance.state), (name, value) => {
      buckets[bucketOf(texts.nameHash(name))] += texts.pairHash(name, value);
    });
    buckets.forEach((hash, bucket) => add(mix(Kind.properties, bucket), hash));
    for (const node of this.#importsOf(instance)) add(Kind.imports, texts.valueHash(log.nodes.name(node)));
    for (const node of this.#itemGroupsOf(instance))
      add(this.#keyOf(Kind.items, node), texts.itemsHash(node));
    for (const node of this.#targetsOf(instance)) {
      // Whether a target with a false condition is logged depends on the version and on who asked for it.
      if (this.steps.stateOf(node) !== "skipped")
        add(this.#keyOf(Kind.target, node), this.steps.targetHash(node));
    }
    return hashes;
  }

  detailsOf(instance: Instance, keys: Set<number>): Details {
    const texts = this.#texts;
    const { log } = texts;
    const folder = propertiesFolderOf(log, instance.state);
    const isWanted = (name: StringId) => keys.has(mix(Kind.properties, bucketOf(texts.nameHash(name))));
    const imports = keys.has(Kind.imports) ? this.#importsOf(instance) : [];
    const groups = this.#itemGroupsOf(instance).filter((node) => keys.has(this.#keyOf(Kind.items, node)));
    const allTargets = this.#targetsOf(instance);
    const targets = allTargets.filter((node) => keys.has(this.#keyOf(Kind.target, node)));
    return {
      globals: keys.has(Kind.globals) ? this.#globalsOf(instance) : [],
      properties: folder
        ? texts.settings(propertiesOf(log, instance.state), `${idOfNode(log, folder)}:`, isWanted)
        : [],
      imports: imports.map((node) => {
        return { name: texts.value(log.nodes.name(node)), value: "imported", id: idOfNode(log, node) };
      }),
      // Lists with one hash share their differences, and with those the positions of the items.
      items: groups.map((node) => ({
        name: log.name(node),
        id: idOfNode(log, node),
        hash: texts.itemsHash(node, true),
      })),
      targets: this.#runsOf(targets),
      later: this.#changesBy(allTargets, keys),
    };
  }

  #changesBy(targets: NodeId[], keys: Set<number>): Set<string> {
    const later = new Set<string>();
    const wanted = {
      property: (nameHash: number) => keys.has(mix(Kind.properties, bucketOf(nameHash))),
      itemType: (nameHash: number) => keys.has(mix(Kind.items, nameHash)),
    };
    for (const target of targets) this.steps.noteChanges(target, wanted, later);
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
      const own = { name, id: idOfNode(log, target), state: this.steps.stateOf(target) };
      const run = runs.get(name.toLowerCase()) ?? { ...own, steps: [] };
      if (order.indexOf(own.state) > order.indexOf(run.state)) Object.assign(run, own);
      if (own.state !== "skipped") for (const step of this.steps.stepsOf(target)) run.steps.push(step);
      runs.set(name.toLowerCase(), run);
    }
    return [...runs.values()];
  }

  #keyOf(kind: number, node: NodeId): number {
    return mix(kind, this.#texts.nameHash(this.#texts.log.nodes.name(node)));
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

  #targetsOf({ requests }: Instance): NodeId[] {
    const { log } = this.#texts;
    return requests.flatMap((request) => log.targetsOf(request)).filter((node) => !wasBuiltBefore(log, node));
  }
}
