const PAGE_BITS = 14;
export const PAGE_LENGTH = 1 << PAGE_BITS;
export const PAGE_MASK = PAGE_LENGTH - 1;

/**
 * 32-bit integers by row. It grows by pages, so growing never copies or doubles the memory.
 * Rows start as 0. Each element type has its own class, which keeps `get` monomorphic and so inlined.
 */
export class IntColumn<Value extends number = number> {
  private readonly pages: Int32Array[] = [];

  /** The row, or a later one, must have been set. */
  get(row: number): Value {
    return this.pages[row >>> PAGE_BITS][row & PAGE_MASK] as Value;
  }

  set(row: number, value: Value): void {
    this.grow(row);
    this.pages[row >>> PAGE_BITS][row & PAGE_MASK] = value;
  }

  grow(row: number): void {
    while (row >>> PAGE_BITS >= this.pages.length) this.pages.push(new Int32Array(PAGE_LENGTH));
  }
}

/** The same for times. */
export class FloatColumn {
  private readonly pages: Float64Array[] = [];

  get(row: number): number {
    return this.pages[row >>> PAGE_BITS][row & PAGE_MASK];
  }

  set(row: number, value: number): void {
    this.grow(row);
    this.pages[row >>> PAGE_BITS][row & PAGE_MASK] = value;
  }

  grow(row: number): void {
    while (row >>> PAGE_BITS >= this.pages.length) this.pages.push(new Float64Array(PAGE_LENGTH));
  }
}

/**
 * Several integers to a row, side by side, for a table whose fields are read and written together.
 * A row then costs one cache line, not one for each column.
 */
export class IntRows {
  private readonly pages: Int32Array[] = [];
  private readonly width: number;

  constructor(width: number) {
    this.width = width;
    this.addPage();
  }

  /** Makes room for a row, which starts as zeros, and gives its page. Rows are added in order. */
  add(row: number): Int32Array {
    if (row >>> PAGE_BITS === this.pages.length) this.addPage();
    return this.pages[row >>> PAGE_BITS];
  }

  /** With `startOf`, a way to several fields for one look-up. */
  pageOf(row: number): Int32Array {
    return this.pages[row >>> PAGE_BITS];
  }

  startOf(row: number): number {
    return (row & PAGE_MASK) * this.width;
  }

  get(row: number, field: number): number {
    return this.pages[row >>> PAGE_BITS][(row & PAGE_MASK) * this.width + field];
  }

  set(row: number, field: number, value: number): void {
    this.pages[row >>> PAGE_BITS][(row & PAGE_MASK) * this.width + field] = value;
  }

  private addPage(): void {
    this.pages.push(new Int32Array(PAGE_LENGTH * this.width));
  }
}
