/** The vocabulary that the measures share. */

export interface Settings {
  /** How many times each figure is taken. The median is reported. */
  runs: number;
  /** A shell command that takes a log and queries, and prints a `PeerResult` as JSON. */
  peer?: string;
  /** A smaller log of the same kind, for `scale`. */
  baseline?: string;
  /** Other builds of the same projects, for `diff`. */
  against?: string[];
}

export type Unit = "ms" | "MB" | "%";

export interface Figure {
  name: string;
  unit: Unit;
  samples: number[];
  /** The least that the same job can cost here: a bare inflate. */
  floor?: number[];
  peer?: number[];
}

/** One subject of the benchmark. main.ts lists them. */
export type Measure = (log: string, settings: Settings) => Promise<Figure[]>;

/** Takes the samples one after another, so that they do not compete for the processor. */
export async function repeat<T>(runs: number, take: () => T | Promise<T>): Promise<T[]> {
  const samples: T[] = [];
  for (let run = 0; run < runs; run++) samples.push(await take());
  return samples;
}

export function median(samples: number[]): number {
  const sorted = samples.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}
