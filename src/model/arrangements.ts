import type { BuildLog } from "./build-log.ts";
import { labelOf } from "./labels.ts";
import type { NodeId } from "./node-table.ts";
import { childKeys, childOf, NONE, refTo, type Ref } from "./refs.ts";
import { Folder } from "./roles.ts";
import { sortByText } from "./sort-by-text.ts";

export interface Arrangement {
  sort?: "name" | "duration";
  /** Keeps the children whose text holds this, ignoring case. */
  filter?: string;
}

/** The user's sorting and filtering of children. */
export class Arrangements {
  private readonly log: BuildLog;
  /** By node, then by entry. */
  private readonly chosen = new Map<NodeId, Map<number, Arrangement>>();

  constructor(log: BuildLog) {
    this.log = log;
  }

  get(ref: Ref): Arrangement | undefined {
    return ref.metadata === NONE ? this.chosen.get(ref.node)?.get(ref.entry) : undefined;
  }

  /** Whether the node or one of its items is arranged. */
  touches(node: NodeId): boolean {
    return this.chosen.size > 0 && this.chosen.has(node);
  }

  set(ref: Ref, arrangement: Arrangement): void {
    const byEntry = this.chosen.get(ref.node) ?? new Map<number, Arrangement>();
    if (arrangement.sort || arrangement.filter) byEntry.set(ref.entry, arrangement);
    else byEntry.delete(ref.entry);
    if (byEntry.size > 0) this.chosen.set(ref.node, byEntry);
    else this.chosen.delete(ref.node);
  }

  childKeys(parent: Ref): number[] {
    const { log } = this;
    const arrangement = this.get(parent);
    if (!arrangement) return childKeys(log, parent);
    const textOf = (key: number) => rowText(log, childOf(parent, key));
    const durationOf = (key: number) => (key > 0 ? log.durationMs(key as NodeId) : 0);
    const filter = arrangement.filter?.toLowerCase();
    // Whoever sorts or filters a project's targets means the folded ones too.
    let keys = childKeys(log, parent).flatMap((key) =>
      this.isFold(key) ? childKeys(log, refTo(key as NodeId)) : key,
    );
    if (filter) keys = keys.filter((key) => textOf(key).toLowerCase().includes(filter));
    if (arrangement.sort === "name") return sortByText(keys, textOf);
    return arrangement.sort === "duration" ? keys.toSorted((a, b) => durationOf(b) - durationOf(a)) : keys;
  }

  /** Whether this is a fold of idle targets that its arranged project shows unfolded. */
  isUnfolded(ref: Ref): boolean {
    return ref.entry === NONE && this.isFold(ref.node) && this.touches(this.log.nodes.parent(ref.node));
  }

  private isFold(key: number): boolean {
    return key > 0 && this.log.nodes.folder(key as NodeId) === Folder.idleTargets;
  }
}

function rowText(log: BuildLog, ref: Ref): string {
  const { name, value, more = [], code = "" } = labelOf(log, ref);
  return [value === undefined ? name : `${name} = ${value}`, code, ...more].join(" ");
}
