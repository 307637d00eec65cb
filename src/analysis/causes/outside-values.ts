/** Every environment variable is a property too, so a script's VERSION or PLATFORM changes a build unasked. */

import type { BuildLog } from "../../model/build-log.ts";
import { environmentOf } from "../../model/environment.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { hasGlobalProperty, propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { instanceAround } from "../sources/instances.ts";
import { evaluatedValues } from "../sources/values.ts";
import { quoteLine } from "../tool-output.ts";

const VERSION_PROPERTIES = ["PackageVersion", "Version", "VersionPrefix", "VersionSuffix"];
const CONFIGURATION_PROPERTIES = ["Platform", "Configuration"];
/** Its error, that OutputPath is not set, has no code. */
const CHECKS_CONFIGURATION = "_CheckForInvalidConfigurationAndPlatform";
/** The only one of these errors that does not quote the value. */
const BAD_OUTPUT_TYPE = "CS2019";
const NO_SUCH_CONFIGURATION = "MSB4126";
/** CI servers set these on purpose, and every project has them. */
const USUAL_VALUE = /^(?:debug|release)$/i;

/** By an error's code, the properties whose value it rejects. */
const REJECTED = new Map([
  [NO_SUCH_CONFIGURATION, CONFIGURATION_PROPERTIES],
  ["MSB8013", CONFIGURATION_PROPERTIES],
  ["NETSDK1018", VERSION_PROPERTIES],
  ["CS7034", ["AssemblyVersion", "Version", "VersionPrefix"]],
  [BAD_OUTPUT_TYPE, ["OutputType"]],
  ["NETSDK1083", ["RuntimeIdentifier"]],
]);

export function explainRejectedValue(
  log: BuildLog,
  task: NodeId,
  { code, message }: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  const target = log.enclosing(task, Role.target);
  if (!project || !target) return undefined;
  const checksConfiguration = log.name(target) === CHECKS_CONFIGURATION;
  if (checksConfiguration && propertyOf(log, project, "Platform") === "Any CPU")
    return 'Only a solution calls the platform "Any CPU". For a project it is "AnyCPU", without the space.';
  for (const name of checksConfiguration ? CONFIGURATION_PROPERTIES : (REJECTED.get(code) ?? [])) {
    const variable = variableBehind(log, project, name);
    if (!variable || USUAL_VALUE.test(variable.value)) continue;
    if (code === BAD_OUTPUT_TYPE || quotes(message, variable.value))
      return `${name} is "${quoteLine(variable.value)}". ${describeVariable(variable.name)}`;
  }
  return code === NO_SUCH_CONFIGURATION ? describeConfigurations(log, project) : undefined;
}

function describeConfigurations(log: BuildLog, solution: NodeId): string | undefined {
  const instance = instanceAround(log, solution);
  const names = instance && evaluatedValues(log, instance).items("SolutionConfiguration");
  return names?.length ? `The solution has only ${quoteLine(names.join(", "))}.` : undefined;
}

/** An assembly's version leaves the prerelease label out. */
function quotes(message: string, value: string): boolean {
  const words = message.split(/[\s|'"„“”«»]/);
  return words.includes(value) || words.includes(value.split(/(?<=\d)[-+]/)[0]);
}

/** A sentence on where a part of the version comes from, if that is outside the project's files. */
export function describeVersionOrigin(log: BuildLog, project: NodeId, version: string) {
  for (const name of VERSION_PROPERTIES) {
    const part = propertyOf(log, project, name);
    if (!part || !version.includes(part)) continue;
    if (hasGlobalProperty(log, project, name)) return `The value comes from the global property ${name}.`;
    const variable = variableBehind(log, project, name);
    if (variable) return describeVariable(variable.name);
  }
  return undefined;
}

function variableBehind(log: BuildLog, project: NodeId, name: string) {
  if (hasGlobalProperty(log, project, name)) return undefined;
  const variable = environmentOf(log).find((each) => each.name.toLowerCase() === name.toLowerCase());
  // Where the log has no properties of a solution, nothing there can have set another value.
  const value = propertyOf(log, project, name) ?? variable?.value;
  return value && value === variable?.value ? variable : undefined;
}

function describeVariable(name: string): string {
  return `The value comes from the environment variable ${name}, which MSBuild takes for the property. Unset or rename it.`;
}
