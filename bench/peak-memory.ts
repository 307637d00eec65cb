/**
 * A flag for Node that makes it write its peak memory, in KB, to file descriptor 3 as it exits.
 * On Linux `maxRSS` starts at the parent's size, so the process's own high-water mark is read instead.
 */
const REPORT_PEAK = `
  import { existsSync, readFileSync, writeSync } from "node:fs";
  process.on("exit", () => {
    const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
    writeSync(3, /VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? String(process.resourceUsage().maxRSS));
  });`;

export const REPORT_PEAK_FLAG = `--import=data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
