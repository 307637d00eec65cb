import { FloatColumn, IntColumn, PAGE_MASK } from "../format/column.ts";
import type { NodeId } from "./node-table.ts";
import type { Role } from "./roles.ts";

type Context = Record<"nodeId" | "instanceId" | "evaluationId", number>;

/** What only the timed nodes have: the build, projects, evaluations, targets and tasks, in file order. */
export class SpanTable {
  count = 0;
  readonly node = new IntColumn<NodeId>();
  /** The node has it too, but finding all of one role here is several times as fast. */
  readonly role = new IntColumn<Role>();
  /** The build machine's wall clock, in milliseconds. NaN if unknown. */
  readonly start = new FloatColumn();
  readonly end = new FloatColumn();
  /** The MSBuild node that did the work. */
  readonly host = new IntColumn();
  /** The project context, evaluation, target or task id. The last two are unique only in their project. */
  readonly contextId = new IntColumn();
  /** As the start event gives them. They are here since a large log's records may be on disk. */
  readonly instanceId = new IntColumn();
  readonly evaluationId = new IntColumn();

  /** After this the next `add` needs no memory, so a timed node is never left without its span. */
  makeRoom(): void {
    if ((this.count & PAGE_MASK) > 0) return;
    const { node, role, start, end, host, contextId, instanceId, evaluationId } = this;
    for (const column of [node, role, start, end, host, contextId, instanceId, evaluationId])
      column.grow(this.count);
  }

  add(node: NodeId, role: Role, start: number, context: Context, contextId: number): number {
    const span = this.count;
    this.node.set(span, node);
    this.role.set(span, role);
    this.start.set(span, start);
    this.end.set(span, NaN);
    this.host.set(span, context.nodeId);
    this.instanceId.set(span, context.instanceId);
    this.evaluationId.set(span, context.evaluationId);
    this.contextId.set(span, contextId);
    return this.count++;
  }
}
