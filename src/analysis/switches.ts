/** The switches that MSBuild was started with, of those that change what a build does, how it ends or on how many nodes. */

import type { BuildLog } from "../model/build-log.ts";
import { ROOT, type NodeId } from "../model/node-table.ts";
import { splitCommandLine } from "./command-line.ts";
import { messagesOf } from "./tasks.ts";

export interface Switch {
  /** The long form, whichever was typed. */
  name: string;
  /** Empty if it was given none. */
  values: string[];
  written: string;
}

export const NODE_COUNT = "maxCpuCount";

/** Each with its short form. */
const NAMES = [
  ["target", "t"],
  ["warnAsError", "err"],
  ["warnNotAsError", "noerr"],
  ["warnAsMessage", "nowarn"],
  ["graphBuild", "graph"],
  ["isolateProjects", "isolate"],
  ["check"],
  [NODE_COUNT, "m"],
];
const SWITCH = /^(?:--?|\/)(\w+)(?::(.*))?$/s;
/** The command line is among the first messages of a build. */
const MAX_OPENING_MESSAGES = 50;
/** "Command line arguments = ", in any language, with the quotes that it puts around the rest. */
const WORDING = /^[^=:]{1,60}[=:] ["„]?|["”]$/g;

export function switchesIn(commandLine: string): Switch[] {
  return splitCommandLine(commandLine).flatMap((argument) => {
    const written = argument.replaceAll('"', "");
    const [, typed = "", list = ""] = SWITCH.exec(written) ?? [];
    const forms = NAMES.find((each) => each.some((form) => form.toLowerCase() === typed.toLowerCase()));
    return forms ? { name: forms[0], values: list.split(/[\s;,]+/).filter(Boolean), written } : [];
  });
}

/** Undefined if the log has no command line, as when Visual Studio or an old MSBuild wrote it. */
export function invocationOf(log: BuildLog): { node: NodeId; switches: Switch[] } | undefined {
  for (const node of messagesOf(log, ROOT).slice(0, MAX_OPENING_MESSAGES)) {
    const text = log.message(node).replace(WORDING, "");
    if (/msbuild/i.test(text) && / [-/]+\w/.test(text)) return { node, switches: switchesIn(text) };
  }
  return undefined;
}
