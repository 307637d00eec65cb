/** An error that is a warning elsewhere, such as on the developer's machine, and the setting that made it one. */

import { fileName } from "../../format/paths.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { factsOf, type InstanceFacts } from "../history/instance-facts.ts";
import { documentAt, type LogWithFiles } from "../sources/document.ts";
import { instanceAround, instancesOfProject } from "../sources/instances.ts";
import { invocationOf, switchesIn, type Switch } from "../switches.ts";
import { taskName } from "../tasks.ts";
import { settingsFor, unseenConfigFor, type ConfigSetting } from "./editor-config.ts";
import { originOfValue } from "./setting-origins.ts";
import { isCompilerOrNuGetWarning, isKnownWarning, listsCode } from "./warning-codes.ts";

const COMPILER_CODE = /^(CS|BC)\d/;
const SDK_ANALYZER_CODE = /^(CA|IDE)\d/;
const COMMENT = /^[ \t]*#.*/gm;

interface Promoted {
  code: string;
  /** False where only a list of codes can show it. */
  isWarning: boolean;
}

type Setting = [name: string, promotes: (value: string) => boolean];

export async function explainPromotedWarning(
  from: LogWithFiles,
  error: NodeId,
  { code, file }: DiagnosticFacts,
): Promise<string | undefined> {
  const { log } = from;
  const task = log.enclosing(error, Role.task);
  if (!task) return undefined;
  const promoted = { code, isWarning: isKnownWarning(code) || taskName(log, task) === "warning" };
  const settings = await settingsFor(from, task, file);
  const severity = settings.findLast(({ key }) => key === `dotnet_diagnostic.${code.toLowerCase()}.severity`);
  if (severity?.value === "error")
    return `${severity.file}(${severity.line}) sets the severity of ${code} to error.`;
  // Which rules those settings concern is known only to the analyzer.
  if (!severity && !COMPILER_CODE.test(code) && settings.some(makesRulesErrors)) return undefined;

  // One task restores all projects, each by its own settings.
  const restored = code.startsWith("NU") ? instancesOfProject(log, file).at(0) : undefined;
  const instance = restored ?? instanceAround(log, error);
  const facts = instance && (await factsOf(from, instance));
  const property = facts && promotingProperty(facts, promoted);
  if (property) return explainByProperty(facts, property) ?? explainBySwitch(from, promoted);
  return (await explainBySwitch(from, promoted)) ?? explainByUnseenConfig(from, task, { code, file });
}

async function explainByUnseenConfig(
  from: LogWithFiles,
  task: NodeId,
  { code, file }: Pick<DiagnosticFacts, "code" | "file">,
) {
  if (!isKnownWarning(code) && !SDK_ANALYZER_CODE.test(code)) return undefined;
  const config = await unseenConfigFor(from, task, file);
  return (
    config &&
    `${code} is no error by default. Its severity may be raised in ${config}, which the log does not hold.`
  );
}

/** A whole category of rules, or the rule behind an option of style. */
function makesRulesErrors({ key, value }: ConfigSetting): boolean {
  return !key.startsWith("dotnet_diagnostic.") && value.split(":").at(-1)!.trim() === "error";
}

function promotingProperty({ trace }: InstanceFacts, { code, isWarning }: Promoted) {
  const valueOf = (name: string) => trace.finalValue(name) ?? "";
  const lists = (value: string) => listsCode(value, code);
  const takesAll = (applies: boolean, exceptions: string) => (value: string) =>
    applies && value.trim().toLowerCase() === "true" && !lists(valueOf(exceptions));
  const settings: Setting[] = [
    ["WarningsAsErrors", lists],
    ["TreatWarningsAsErrors", takesAll(isCompilerOrNuGetWarning(code), "WarningsNotAsErrors")],
    ["CodeAnalysisTreatWarningsAsErrors", takesAll(/^CA\d/.test(code), "WarningsNotAsErrors")],
    ["MSBuildWarningsAsErrors", lists],
    ["MSBuildTreatWarningsAsErrors", takesAll(isWarning, "MSBuildWarningsNotAsErrors")],
  ];
  return settings.find(([name, promotes]) => promotes(valueOf(name)));
}

function explainByProperty(facts: InstanceFacts, [name, promotes]: Setting) {
  const origin = originOfValue(facts, name, promotes);
  // What the SDK makes an error is one in every build.
  if (origin === undefined) return undefined;
  return `This is a warning that ${name} makes an error.${origin}`;
}

async function explainBySwitch(from: LogWithFiles, { code, isWarning }: Promoted) {
  const promotes = ({ name, values }: Switch) =>
    name === "warnAsError" && (values.length > 0 ? listsCode(values.join(), code) : isWarning);
  const explain = ({ written }: Switch, place: string) =>
    `This is a warning that the switch ${written} ${place} makes an error.`;
  const typed = from.log.memo(invocationOf)?.switches.find(promotes);
  if (typed) return explain(typed, "on the command line");
  const responseFile = (await from.files.list()).find(({ path }) => fileName(path) === "Directory.Build.rsp");
  const document = responseFile && (await documentAt(from, responseFile.path));
  const listed = document && switchesIn(document.text.replace(COMMENT, "")).find(promotes);
  return listed && explain(listed, `in ${document.path}`);
}
