import { firstWhere } from "../../format/collections.ts";
import { FloatColumn, IntColumn } from "../../format/column.ts";

/** Stretches of time in order, none overlapping another, each belonging to a span. */
export class Track {
  length = 0;
  readonly start = new FloatColumn();
  readonly end = new FloatColumn();
  readonly span = new IntColumn();

  /** Joins the last stretch if it continues it. What overlaps the last stretch is cut off. */
  add(span: number, start: number, end: number): void {
    const last = this.length - 1;
    const lastEnd = last < 0 ? -Infinity : this.end.get(last);
    if (start === lastEnd && this.span.get(last) === span) return this.end.set(last, end);
    this.start.set(this.length, Math.max(start, lastEnd));
    this.end.set(this.length, Math.max(end, lastEnd));
    this.span.set(this.length++, span);
  }

  /** The first stretch that ends at `time` or later, or `length`. */
  firstReaching(time: number): number {
    return firstWhere(this.length, (index) => this.end.get(index) >= time);
  }

  /** Visits the parts of the stretches that lie between two times. */
  forEachIn(from: number, to: number, visit: (span: number, start: number, end: number) => void): void {
    for (let index = this.firstReaching(from); index < this.length && this.start.get(index) < to; index++) {
      const start = Math.max(from, this.start.get(index));
      const end = Math.min(to, this.end.get(index));
      if (end > start) visit(this.span.get(index), start, end);
    }
  }
}
