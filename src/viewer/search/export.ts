import { formatQueryTime } from "../../search/query/values.ts";
import type { ExportFormat, Hit } from "../types/index.ts";

interface Writer {
  head: string;
  row(hit: Hit, index: number): string;
  tail: string;
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function csvCell(value: string): string {
  const inert = /^(\s*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value;
  return `"${inert.replaceAll('"', '""')}"`;
}

function csvRow({ id, kind, text, path, durationMs, startMs, endMs }: Hit): string {
  const times = [startMs, endMs].map((ms) => (ms === undefined ? "" : formatQueryTime(ms)));
  return [...[id, kind, text, path.join(" › ")].map(csvCell), durationMs?.toFixed(3) ?? "", ...times].join(
    ",",
  );
}

const writers: Record<ExportFormat, Writer> = {
  text: { head: "", row: (hit) => `${[...hit.path, hit.text].join(" › ")}\n`, tail: "" },
  // The mark makes Excel read UTF-8.
  csv: {
    head: "\ufeffid,kind,text,path,durationMs,start,end\r\n",
    row: (hit) => `${csvRow(hit)}\r\n`,
    tail: "",
  },
  json: { head: "[", row: (hit, index) => `${index > 0 ? "," : ""}\n${JSON.stringify(hit)}`, tail: "\n]\n" },
};

/** One piece of an export. The pieces, in order, make the file. */
export function exportPiece(format: ExportFormat, hits: Hit[], start: number, total: number): string {
  const { head, row, tail } = writers[format];
  const rows = hits.map((hit, offset) => row(hit, start + offset)).join("");
  return (start === 0 ? head : "") + rows + (start + hits.length >= total ? tail : "");
}
