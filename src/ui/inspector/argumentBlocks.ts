export interface ArgumentBlock {
  /** The switch that all the arguments share, such as `/reference:`; null for ordinary arguments. */
  repeatedSwitch: string | null;
  values: string[];
}

const fewestToFold = 4;

function switchOf(argument: string): string | null {
  return /^(?:\/|--?)[\w-]+[:=]/.exec(argument)?.[0] ?? null;
}

/** Gathers each run of one switch, so that 169 references do not bury the other arguments. */
export function argumentBlocks(args: string[]): ArgumentBlock[] {
  const blocks: ArgumentBlock[] = [];
  for (let start = 0; start < args.length;) {
    const name = switchOf(args[start]!);
    let end = start + 1;
    while (name !== null && end < args.length && switchOf(args[end]!) === name) end++;
    const run = args.slice(start, end);
    const last = blocks.at(-1);
    if (name !== null && run.length >= fewestToFold) {
      blocks.push({ repeatedSwitch: name, values: run.map((argument) => argument.slice(name.length)) });
    } else if (last?.repeatedSwitch === null) {
      last.values.push(...run);
    } else {
      blocks.push({ repeatedSwitch: null, values: run });
    }
    start = end;
  }
  return blocks;
}
