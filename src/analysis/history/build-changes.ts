/** What an instance's targets did to its properties and items. Node ids are in file order, so they tell time. */

import { pushTo } from "../../format/collections.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { assignmentOf, textPropertyOf } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Flag, Folder, Role } from "../../model/roles.ts";
import type { Values } from "../conditions/expand.ts";
import { namesOf } from "../sources/names.ts";
import { specsOf } from "../tasks.ts";
import { evened } from "./item-patterns.ts";
import { callsOf } from "./runs.ts";

/** From one node up to, but without, another: the time in which something happened. */
export interface Period {
  from: number;
  to: number;
}

export interface Change {
  node: NodeId;
  target: NodeId;
}

/** How the tree records the changes of one kind: as a target's children, or in a task's folder. */
interface ChangeKind {
  /** A bit for each role. */
  roles: number;
  outputs: Folder[];
}

const PROPERTIES: ChangeKind = {
  roles: (1 << Role.assignment) | (1 << Role.textProperty),
  outputs: [Folder.outputProperties],
};
const ITEMS: ChangeKind = {
  roles: (1 << Role.addItem) | (1 << Role.removeItem),
  outputs: [Folder.outputItems],
};
const BOTH: ChangeKind = {
  roles: PROPERTIES.roles | ITEMS.roles,
  outputs: [...PROPERTIES.outputs, ...ITEMS.outputs],
};
const NO_CHANGES: readonly Change[] = [];

export class BuildChanges {
  readonly #log: BuildLog;
  readonly #targets: NodeId[][];
  /** By the number of the name. Each is read when it is first needed. */
  #properties: Map<number, Change[]> | undefined;
  #items: Map<number, Change[]> | undefined;
  // A batched target makes thousands of changes, and each later condition goes through them.
  readonly #specs = new Map<NodeId, string[]>();
  readonly #firstChanges = new Map<readonly Change[], Map<string, NodeId>>();
  readonly #calling = new Map<NodeId, boolean>();

  /** `targets` has a list for each project of the instance. */
  constructor(log: BuildLog, targets: NodeId[][]) {
    this.#log = log;
    this.#targets = targets;
  }

  /** In order. A newer MSBuild logs a reassignment twice, and the record with the line stands for both. */
  ofProperty(name: string): readonly Change[] {
    const { nodes } = this.#log;
    this.#properties ??= this.#index(PROPERTIES);
    const changes = this.#properties.get(namesOf(this.#log).numberOf(name));
    if (!changes) return NO_CHANGES;
    return changes.filter(({ node }, i) => {
      const earlier = changes[i - 1]?.node;
      const follows = earlier && nodes.role(earlier) === Role.assignment && nodes.next(earlier) === node;
      return !follows || nodes.role(node) === Role.assignment || this.valueOf(earlier) !== this.valueOf(node);
    });
  }

  ofItems(type: string): readonly Change[] {
    this.#items ??= this.#index(ITEMS);
    return this.#items.get(namesOf(this.#log).numberOf(type)) ?? NO_CHANGES;
  }

  /** The first node that adds or removes an item. */
  firstOfItem(type: string, spec: string): NodeId | undefined {
    const changes = this.ofItems(type);
    let first = this.#firstChanges.get(changes);
    if (!first) {
      this.#firstChanges.set(changes, (first = new Map()));
      for (const { node } of changes.toReversed())
        for (const each of this.#specsOf(node)) first.set(evened(each), node);
    }
    return first.get(evened(spec));
  }

  /** The value that a change gave its property. */
  valueOf(node: NodeId): string {
    const log = this.#log;
    if (log.nodes.role(node) === Role.assignment) return assignmentOf(log, node).value;
    if (log.nodes.role(node) === Role.textProperty) return textPropertyOf(log, node).value ?? "";
    return specsOf(log, node).join(";");
  }

  /** A time after all that a target changed. */
  endOf(target: NodeId): number {
    let last = target;
    forEachChange(this.#log, target, BOTH, (node) => {
      if (node > last) last = node;
    });
    return last + 1;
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

  #apply(changes: readonly Change[], start: string[] | undefined): string[] | undefined {
    if (!start) return undefined;
    let specs = [...start];
    for (const { node } of changes) {
      const listed = this.#specsOf(node);
      if (this.#log.nodes.role(node) === Role.removeItem) specs = without(specs, listed);
      else for (const spec of listed) specs.push(spec);
    }
    return specs;
  }

  /** CallTarget hides a caller's changes from the called targets and theirs from it, so those are not followed. */
  #settledBefore(changes: readonly Change[], { from, to }: Period): Change[] | undefined {
    const earlier = changes.filter(({ node }) => node < to);
    const isUnsure = ({ node, target }: Change) => node >= from || this.#hasCalls(target);
    return earlier.some(isUnsure) ? undefined : earlier;
  }

  #specsOf(node: NodeId): string[] {
    if (!this.#specs.has(node)) this.#specs.set(node, specsOf(this.#log, node));
    return this.#specs.get(node)!;
  }

  #hasCalls(target: NodeId): boolean {
    if (!this.#calling.has(target)) this.#calling.set(target, callsOf(this.#log, target).length > 0);
    return this.#calling.get(target)!;
  }

  #index(kind: ChangeKind): Map<number, Change[]> {
    const log = this.#log;
    const changes = new Map<number, Change[]>();
    for (const targets of this.#targets) {
      for (const target of targets)
        forEachChange(log, target, kind, (node) =>
          pushTo(changes, nameNumberOf(log, node), { node, target }),
        );
    }
    for (const list of changes.values()) list.sort(byTime);
    return changes;
  }
}

const byTime = (a: Change, b: Change) => a.node - b.node;

function forEachChange({ nodes }: BuildLog, target: NodeId, kind: ChangeKind, visit: (node: NodeId) => void) {
  if (!(nodes.rolesBelow(target) & (kind.roles | (1 << Role.task)))) return;
  for (let child = nodes.firstChild(target); child; child = nodes.next(child)) {
    const role = nodes.role(child);
    if (kind.roles & (1 << role)) visit(child);
    if (role !== Role.task) continue;
    for (let folder = nodes.firstChild(child); folder; folder = nodes.next(folder))
      if (kind.outputs.includes(nodes.folder(folder)!)) nodes.children(folder).forEach(visit);
  }
}

/** A removal lists an item as often as it takes it out. */
function without(specs: string[], removed: string[]): string[] {
  const left = new Map<string, number>();
  for (const spec of removed) left.set(spec, (left.get(spec) ?? 0) + 1);
  return specs.filter((spec) => {
    const count = left.get(spec);
    if (count) left.set(spec, count - 1);
    return !count;
  });
}

/** For the property or item type that a node changes. */
function nameNumberOf(log: BuildLog, node: NodeId): number {
  const id = nameIdOf(log, node);
  if (id) return namesOf(log).numberOfId(id);
  const read = log.nodes.role(node) === Role.assignment ? assignmentOf : textPropertyOf;
  return namesOf(log).numberOf(read(log, node).name);
}

function nameIdOf(log: BuildLog, node: NodeId) {
  const role = log.nodes.role(node);
  if (role !== Role.assignment && role !== Role.textProperty) return log.nodes.name(node);
  const record = log.record(node);
  if (record.has(Field.propertyName)) return record.stringId(Field.propertyName);
  const args = log.nodes.has(node, Flag.hasArguments) ? record.stringIds(Field.arguments) : [];
  return args.length > 1 ? args[0] : undefined;
}
