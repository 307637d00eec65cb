import { idOf, resolveId } from "../../model/ids.ts";
import { labelOf } from "../../model/labels.ts";
import { ROOT } from "../../model/node-table.ts";
import { childKeys, childOf, hasChildren, keyOf, walk, type Ref } from "../../model/refs.ts";
import { VisibleRows, type VisibleRow } from "../../model/visible-rows.ts";
import type { CurrentSession } from "../session.ts";
import type { Arrangement, CopiedText, NodeDetails, NodeLine, Row, RowWindow } from "../types/index.ts";
import { fullTextOf, rowsAsText } from "./copy.ts";
import { detailsOf } from "./details.ts";
import { lineOf } from "./lines.ts";

/** The build tree. What is expanded, sorted and filtered is kept here, and the page asks for windows of rows. */
export class TreeApi {
  readonly #session: CurrentSession;
  #rows: VisibleRows | undefined;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  rows(start: number, count: number): RowWindow {
    const rows = this.#visible.window(Math.max(0, start), count).map((row) => this.#describe(row));
    return { total: this.#visible.total, start: Math.max(0, start), rows };
  }

  /** -1 if the row is hidden or unknown. */
  indexOf(id: string): number {
    const ref = this.#resolve(id);
    return ref ? this.#visible.indexOf(ref) : -1;
  }

  setExpanded(id: string, expanded: boolean): void {
    const ref = this.#resolve(id);
    if (ref) this.#visible.setExpanded(ref, expanded);
  }

  setSubtreeExpanded(id: string, expanded: boolean): void {
    const ref = this.#resolve(id);
    if (ref) this.#visible.setSubtreeExpanded(ref, expanded);
  }

  /** Makes a row visible and returns its index, or -1 if the log has no such row. */
  reveal(id: string): number {
    const ref = this.#resolve(id);
    if (ref) this.#visible.reveal(ref);
    return this.indexOf(id);
  }

  /** An empty arrangement restores the log's own order. */
  arrange(id: string, arrangement: Arrangement): void {
    const ref = this.#resolve(id);
    if (ref) this.#visible.arrange(ref, arrangement);
  }

  /** The next sibling whose text starts so, wrapping round. A longer prefix may stay on the row itself. */
  findSibling(id: string, prefix: string): string | null {
    const ref = this.#resolve(id);
    const parent = ref && this.#visible.chainTo(ref).at(-2);
    if (!ref || !parent) return null;
    const keys = this.#visible.arrangedKeys(parent);
    const first = keys.indexOf(keyOf(ref)) + (prefix.length > 1 ? 0 : 1);
    for (let step = 0; step < keys.length; step++) {
      const sibling = childOf(parent, keys.at((first + step) % keys.length)!);
      const start = labelOf(this.#log, sibling).name.trimStart().slice(0, prefix.length);
      if (start.toLowerCase() === prefix.toLowerCase()) return idOf(this.#log, sibling);
    }
    return null;
  }

  details(id: string): NodeDetails | null {
    const ref = this.#resolve(id);
    return ref ? detailsOf(this.#log, ref) : null;
  }

  /** The row above this one as the tree is shown now. Null for the root. */
  parentOf(id: string): string | null {
    const ref = this.#resolve(id);
    const parent = ref && this.#visible.chainTo(ref).at(-2);
    return parent ? idOf(this.#log, parent) : null;
  }

  /** A page of a row's children in the log's own order, whatever is expanded. */
  children(id: string, start = 0, count = Infinity): { total: number; lines: NodeLine[] } | null {
    const ref = this.#resolve(id);
    if (!ref) return null;
    const keys = childKeys(this.#log, ref);
    return {
      total: keys.length,
      lines: keys.slice(start, start + count).map((key) => lineOf(this.#log, childOf(ref, key))),
    };
  }

  /** "visible" is the subtree as far as it is expanded. */
  copyText(id: string, extent: "node" | "children" | "subtree" | "visible"): CopiedText {
    const ref = this.#resolve(id);
    const visible = this.#visible;
    if (!ref || extent === "node") return { text: ref ? fullTextOf(this.#log, ref) : "", cut: false };
    if (extent === "children") {
      return rowsAsText(
        this.#log,
        visible.arrangedKeys(ref).map((key) => ({ ref: childOf(ref, key), depth: 0 })),
      );
    }
    const keysOf = (each: Ref) =>
      extent === "visible" ? visible.visibleKeys(each) : visible.arrangements.childKeys(each);
    return rowsAsText(this.#log, walk(ref, keysOf));
  }

  get #log() {
    return this.#session().log;
  }

  get #visible(): VisibleRows {
    return (this.#rows ??= new VisibleRows(this.#log));
  }

  #resolve(id: string): Ref | undefined {
    return resolveId(this.#log, id);
  }

  #describe({ ref, depth, position, siblings }: VisibleRow): Row {
    const log = this.#log;
    const line = lineOf(log, ref);
    const buildMs = log.durationMs(ROOT);
    return {
      ...line,
      depth,
      position: position + 1,
      siblings,
      expanded: hasChildren(log, ref) ? this.#visible.expansion.isExpanded(ref) : null,
      share:
        line.durationMs !== undefined && buildMs > 0 ? Math.min(1, line.durationMs / buildMs) : undefined,
      arrangement: this.#visible.arrangements.get(ref),
    };
  }
}
