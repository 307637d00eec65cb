import { reasonOf } from "../format/errors.ts";
import type { Pages, SpillFile } from "../format/pages.ts";
import type { Tables } from "../format/tables.ts";

export type SpillFileFactory = () => Promise<SpillFile | undefined>;

/** Keeps a store of pages within its memory budget by moving the rest to a temporary file. */
export class Spiller {
  /** Set once writing has failed. The pages then stay in memory. */
  failure: string | undefined;
  private readonly pages: Pages;
  private readonly budgetBytes: number;
  private readonly createFile: SpillFileFactory | undefined;
  private file: Promise<SpillFile | undefined> | undefined;

  constructor(pages: Pages, budgetBytes: number, createFile: SpillFileFactory | undefined) {
    this.pages = pages;
    this.budgetBytes = budgetBytes;
    this.createFile = createFile;
  }

  get isOverBudget(): boolean {
    return this.pages.byteLength > this.budgetBytes && this.failure === undefined;
  }

  async spill(): Promise<void> {
    try {
      const file = await (this.file ??= this.createFile?.());
      if (file) this.pages.spill(file, this.budgetBytes);
    } catch (error) {
      this.failure = reasonOf(error);
    }
  }

  async close(): Promise<void> {
    const file = await this.file?.catch(() => undefined);
    this.file = Promise.resolve(undefined);
    file?.close();
  }
}

/** The short strings are left out, since they are read at random. */
export function spillersOf(tables: Tables, budgetBytes: number, createFile?: SpillFileFactory): Spiller[] {
  const stores = [tables.lists.pages, tables.strings.longPages];
  return stores.map((pages) => new Spiller(pages, budgetBytes, createFile));
}
