import { execSync } from "node:child_process";

export interface PeerResult {
  openMs: number;
  peakMB: number;
  searches?: { query: string; hits: number; ms: number }[];
}

function quote(word: string): string {
  if (process.platform === "win32") return `"${word.replaceAll('"', '""')}"`;
  return `'${word.replaceAll("'", `'\\''`)}'`;
}

/** Runs `COMMAND LOG QUERY…`. A peer that fails, as it may on a huge log, gives no figures. */
export function runPeer(command: string, log: string, queries: string[] = []): PeerResult | undefined {
  const line = [command, ...[log, ...queries].map(quote)].join(" ");
  try {
    const output = execSync(line, { encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
    const result = JSON.parse(output) as PeerResult;
    if (!(result.openMs >= 0 && result.peakMB >= 0)) throw new Error("It printed no openMs and peakMB.");
    return result;
  } catch (error) {
    console.error(`The peer gave no figures for ${log}. ${error instanceof Error ? error.message : error}`);
    return undefined;
  }
}
