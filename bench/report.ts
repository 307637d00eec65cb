import { cpus, totalmem, type, arch } from "node:os";
import { median, type Figure, type Unit } from "./measure.ts";

const HEADINGS = ["Measure", "Binlens", "Range", "Bare inflate", "Binlens ÷ bare", "Peer", "Peer ÷ Binlens"];

function whole(value: number): string {
  return Math.round(value).toLocaleString("en-US");
}

function amount(samples: number[] | undefined, unit: Unit): string {
  return samples ? `${whole(median(samples))} ${unit}` : "";
}

function ratio(top: number[] | undefined, bottom: number[] | undefined): string {
  return top && bottom ? `${(median(top) / median(bottom)).toFixed(1)}×` : "";
}

function cellsOf({ name, unit, samples, floor, peer }: Figure): string[] {
  const range = `${whole(Math.min(...samples))}–${whole(Math.max(...samples))}`;
  const floorCells = [amount(floor, unit), ratio(samples, floor)];
  const peerCells = [amount(peer, unit), ratio(peer, samples)];
  return [name, amount(samples, unit), range, ...floorCells, ...peerCells];
}

export function markdownTable(figures: Figure[]): string {
  const rule = HEADINGS.map((_, column) => (column === 0 ? "---" : "---:"));
  const rows = [HEADINGS, rule, ...figures.map(cellsOf)];
  return rows.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function describeMachine(): string {
  const processors = cpus();
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${processors[0]?.model}, ${processors.length} cores, ${memory}, ${type()} ${arch()}, Node ${process.version}`;
}
