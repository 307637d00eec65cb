/** Exec fails a command that succeeded. SDK 8 says only that it exited with -1. */

import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { remarksIn } from "./support/remarks.ts";

const rule = "Exec gives -1 for a command that succeeds, if it takes a line of the output for an error.";
const remedy = 'If that line is harmless, set IgnoreStandardErrorWarningFormat="true".';

test.each(["error-lines", "error-lines-v21"])("%s names what made a line an error", async (name) => {
  expect(await remarksIn(fixture(name))).toEqual([
    `Both.proj: ${rule} ${remedy}`,
    `Custom.proj: ${rule} Here CustomErrorRegularExpression makes it one.`,
    `Reads.proj: ${rule} ${remedy}`,
    `Stderr.proj: ${rule} Here LogStandardErrorAsError makes it one.`,
  ]);
});
