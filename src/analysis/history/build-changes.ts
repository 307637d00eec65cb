/** What an instance's targets did to its properties and items. Node ids are in file order, so they tell time. */

import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import { assignmentOf, textPropertyOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import type { Values } from "../conditions/expand.ts";
import { keyOfName } from "../sources/values.ts";
import type { Instance } from "../sources/instances.ts";

/** From one node up to, but without, another: the time in which something happened. */
export interface Period {
  from: number;
  to: number;
}

export interface Change {
  node: NodeId;
  target: NodeId;
}

export class BuildChanges {
  readonly #log: BuildLog;
  /** By name in lower case. */
  readonly #properties = new Map<string, Change[]>();
  readonly #items = new Map<string, Change[]>();
  readonly #ends = new Map<NodeId, number>();
  readonly #callers = new Set<NodeId>();

  constructor(log: BuildLog, instance: Instance) {
    this.#log = log;
    for (const project of instance.projects) for (const target of log.targetsOf(project)) this.#read(target);
  }

  /** In order. A newer MSBuild logs a reassignment twice, and the record with the line stands for both. */
  ofProperty(name: string): Change[] {
    const { nodes } = this.#log;
    const changes = this.#named(this.#properties, name);
    return changes.filter(({ node }, i) => {
      const earlier = changes[i - 1]?.node;
      const follows = earlier && nodes.role(earlier) === Role.assignment && nodes.next(earlier) === node;
      return !follows || nodes.role(node) === Role.assignment || this.valueOf(earlier) !== this.valueOf(node);
    });
  }

  ofItems(type: string): Change[] {
    return this.#named(this.#items, type);
  }

  /** The value that a change gave its property. */
  valueOf(node: NodeId): string {
    const log = this.#log;
    if (log.nodes.role(node) === Role.assignment) return assignmentOf(log, node).value;
    if (log.nodes.role(node) === Role.textProperty) return textPropertyOf(log, node).value ?? "";
    return itemsOf(log, node)
      .map((item) => item.spec)
      .join(";");
  }

  /** A time after all that a target changed. */
  endOf(target: NodeId): number {
    return this.#ends.get(target) ?? target + 1;
  }

  /** The values throughout a period. One that changes within it is unknown. */
  valuesDuring(period: Period, evaluated: Values): Values {
    return {
      property: (name) => {
        const earlier = this.#settledBefore(this.ofProperty(name), period);
        const last = earlier?.at(-1);
        return last ? this.valueOf(last.node) : earlier && evaluated.property(name);
      },
      items: (type) => {
        const earlier = this.#settledBefore(this.ofItems(type), period);
        return earlier && this.#apply(earlier, evaluated.items(type));
      },
    };
  }

  finalItems(type: string, evaluated: Values): string[] | undefined {
    return this.#apply(this.ofItems(type), evaluated.items(type));
  }

  #apply(changes: Change[], start: string[] | undefined): string[] | undefined {
    return start && changes.reduce((specs, { node }) => applyChange(this.#log, specs, node), start);
  }

  /** CallTarget hides a caller's changes from the called targets and theirs from it, so those are not followed. */
  #settledBefore(changes: Change[], { from, to }: Period): Change[] | undefined {
    const earlier = changes.filter(({ node }) => node < to);
    return earlier.some(({ node, target }) => node >= from || this.#callers.has(target))
      ? undefined
      : earlier;
  }

  #named(changes: Map<string, Change[]>, name: string): Change[] {
    return changes.get(name.toLowerCase())?.sort((a, b) => a.node - b.node) ?? [];
  }

  #read(target: NodeId): void {
    const { nodes } = this.#log;
    const note = (changes: Map<string, Change[]>, node: NodeId) => {
      const key = keyOf(this.#log, node);
      if (!changes.get(key)?.push({ node, target })) changes.set(key, [{ node, target }]);
      this.#ends.set(target, Math.max(node + 1, this.endOf(target)));
    };
    for (const child of nodes.children(target)) {
      const role = nodes.role(child);
      if (role === Role.assignment || role === Role.textProperty) note(this.#properties, child);
      else if (role === Role.addItem || role === Role.removeItem) note(this.#items, child);
      if (role !== Role.task) continue;
      if (this.#log.name(child) === "CallTarget") this.#callers.add(target);
      for (let folder = nodes.firstChild(child); folder; folder = nodes.next(folder)) {
        const kind = nodes.folder(folder);
        if (kind !== Folder.outputProperties && kind !== Folder.outputItems) continue;
        for (const output of nodes.children(folder))
          note(kind === Folder.outputItems ? this.#items : this.#properties, output);
      }
    }
  }
}

function applyChange(log: BuildLog, specs: string[], node: NodeId): string[] {
  const listed = itemsOf(log, node).map((item) => item.spec);
  if (log.nodes.role(node) !== Role.removeItem) return specs.concat(listed);
  const left = new Map<string, number>();
  for (const spec of listed) left.set(spec, (left.get(spec) ?? 0) + 1);
  return specs.filter((spec) => {
    const count = left.get(spec) ?? 0;
    left.set(spec, count - 1);
    return count <= 0;
  });
}

/** The name of the property or item type that a node changes, in lower case. */
function keyOf(log: BuildLog, node: NodeId): string {
  const id = nameIdOf(log, node);
  if (id) return keyOfName(log, id);
  const read = log.nodes.role(node) === Role.assignment ? assignmentOf : textPropertyOf;
  return read(log, node).name.toLowerCase();
}

function nameIdOf(log: BuildLog, node: NodeId) {
  const role = log.nodes.role(node);
  if (role !== Role.assignment && role !== Role.textProperty) return log.nodes.name(node);
  const record = log.record(node);
  if (record.has(Field.propertyName)) return record.stringId(Field.propertyName);
  const args = log.nodes.has(node, Flag.hasArguments) ? record.stringIds(Field.arguments) : [];
  return args.length > 1 ? args[0] : undefined;
}
