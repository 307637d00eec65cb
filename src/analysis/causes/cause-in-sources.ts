/** The likely causes that take the embedded files to find, and so have to wait for the end of the log. */

import { diagnosticOf, type DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { factsOf, type InstanceFacts } from "../history/instance-facts.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { instanceAround } from "../sources/instances.ts";
import { explainAbsentReference } from "./absent-references.ts";
import { CLASH_OF_ASSEMBLIES, explainAssemblyClash } from "./assembly-clashes.ts";
import { BAD_VERSION, explainAssemblyVersion } from "./assembly-versions.ts";
import { BAD_IMAGE, badImageOf, describeBadImage } from "./bad-images.ts";
import { explainSetting, settingBehind } from "./compiler-settings.ts";
import { explainConditionalReference } from "./conditional-references.ts";
import { explainDoubledPackage, isAboutDoubledPackage } from "./doubled-packages.ts";
import { explainGeneratedName } from "./generated-names.ts";
import {
  AMBIGUOUS_NAME,
  explainAmbiguousName,
  explainImplicitUsings,
  missesCommonType,
} from "./implicit-usings.ts";
import { explainIndirectAssembly } from "./indirect-assemblies.ts";
import { explainInlineTask, explainUncompiledTask, isAboutInlineTask } from "./inline-tasks.ts";
import { explainLeftOutSource } from "./left-out-sources.ts";
import { explainMissingProject } from "./lost-references.ts";
import { explainMalformedImport, MALFORMED_IMPORT } from "./malformed-imports.ts";
import { explainMissingTarget, NO_SUCH_TARGET } from "./missing-targets.ts";
import { explainMissingTask, explainUnloadedTask, NO_SUCH_TASK, TASK_NOT_LOADED } from "./missing-tasks.ts";
import { explainMisspeltSdk, NO_SUCH_SDK } from "./misspelt-sdks.ts";
import { explainNoSources, NO_MAIN } from "./no-sources.ts";
import { explainOwnCheck, isOwnCheck } from "./own-checks.ts";
import { explainPackage } from "./package-causes.ts";
import { isAboutPackage } from "./package-lines.ts";
import { explainSources, isAboutSources } from "./package-sources.ts";
import { explainPromotedWarning } from "./promoted-warnings.ts";
import { explainRefusedFramework, isAboutFramework } from "./refused-frameworks.ts";
import { explainRefusedSetting, mayRefuseSetting } from "./refused-settings.ts";
import { CIRCULAR_TARGETS, explainTargetCycle } from "./target-cycles.ts";
import { missedAssembly, testForMissed, UNKNOWN_NAME, unknownTypeNames } from "./unknown-names.ts";
import { explainUnusableValue, isAboutValue } from "./unusable-values.ts";
import { joined } from "./wording.ts";

const MAX_EARLIER_ERRORS = 100;

/** One setting can be behind all errors of a compiler. Only the first of them is told. */
export async function causeInSources(from: LogWithFiles, error: NodeId): Promise<string | undefined> {
  const task = from.log.enclosing(error, Role.task);
  const { code } = diagnosticOf(from.log, error);
  const isOfRestore = isAboutPackage(code) || isAboutDoubledPackage(code) || isAboutSources(code);
  if (task && isOfRestore) return explainRestoreError(from, task, error);
  const cause = await explain(from, error);
  if (!cause || !task) return cause;
  const earlier = from.log.errors.filter(
    (each) => each < error && from.log.enclosing(each, Role.task) === task,
  );
  for (const other of earlier.slice(-MAX_EARLIER_ERRORS).reverse()) {
    if ((await explain(from, other)) === cause) return undefined;
  }
  return cause;
}

/** One task restores all projects, so each of its errors has a cause of its own. */
async function explainRestoreError(from: LogWithFiles, task: NodeId, error: NodeId) {
  const diagnostic = diagnosticOf(from.log, error);
  return joined([
    isAboutDoubledPackage(diagnostic.code) && (await explainDoubledPackage(from, error)),
    await explainPromotedWarning(from, error, diagnostic),
    isAboutPackage(diagnostic.code) && (await explainPackage(from, diagnostic)),
    isAboutSources(diagnostic.code) && (await explainSources(from, task, error)),
  ]);
}

async function explain(from: LogWithFiles, error: NodeId): Promise<string | undefined> {
  const diagnostic = diagnosticOf(from.log, error);
  if (diagnostic.code === MALFORMED_IMPORT) return explainMalformedImport(from, diagnostic);
  if (diagnostic.code === NO_SUCH_SDK) return explainMisspeltSdk(diagnostic);
  const instance = instanceAround(from.log, error);
  if (!instance) return undefined;
  const facts = () => factsOf(from, instance);
  if (diagnostic.code === NO_SUCH_TARGET) return explainMissingTarget(from, await facts(), error);
  if (diagnostic.code === CIRCULAR_TARGETS) return explainTargetCycle(await facts(), diagnostic.message);
  if (diagnostic.code === NO_SUCH_TASK)
    return explainUncompiledTask(from.log, error) ?? explainMissingTask(await facts(), diagnostic);
  if (diagnostic.code === TASK_NOT_LOADED) return explainUnloadedTask(await facts(), error, diagnostic);
  if (CLASH_OF_ASSEMBLIES.includes(diagnostic.code)) return explainAssemblyClash(from, error);
  if (diagnostic.code === AMBIGUOUS_NAME) return explainAmbiguousName(await facts(), diagnostic.message);
  if (BAD_VERSION.includes(diagnostic.code)) return explainAssemblyVersion(await facts(), diagnostic);
  if (isAboutValue(diagnostic.code)) return explainUnusableValue(await facts(), diagnostic);
  if (isAboutFramework(diagnostic.code)) return explainRefusedFramework(await facts(), diagnostic.code);
  const task = from.log.enclosing(error, Role.task);
  if (!task && isAboutInlineTask(diagnostic)) return explainInlineTask(from, await facts(), error);
  const noSources = task && diagnostic.code === NO_MAIN && explainNoSources(await facts(), task);
  if (noSources) return noSources;
  const setting = settingBehind(diagnostic.code);
  if (setting) return explainSetting(await facts(), setting);
  if (task && mayRefuseSetting(from.log, task, diagnostic.code))
    return explainRefusedSetting(await facts(), task, diagnostic);
  if (task && isOwnCheck(from.log, task)) return explainOwnCheck(await facts(), task, diagnostic.message);
  if (UNKNOWN_NAME.includes(diagnostic.code)) return explainUnknownName(await facts(), error, diagnostic);
  const badImage = diagnostic.code === BAD_IMAGE && badImageOf(from.log, error);
  return joined([
    badImage && describeBadImage(badImage),
    await explainPromotedWarning(from, error, diagnostic),
  ]);
}

function explainUnknownName(facts: InstanceFacts, error: NodeId, diagnostic: DiagnosticFacts) {
  const types = unknownTypeNames(diagnostic);
  const task = facts.log.enclosing(error, Role.task);
  const project = facts.log.enclosing(error, Role.project);
  const reference = types.length > 0 && explainConditionalReference(facts, testForMissed(diagnostic));
  const assembly = missedAssembly(diagnostic);
  if (assembly) return reference || explainIndirectAssembly(facts, project, assembly);
  const leftOut = reference || (task && explainLeftOutSource(facts, task, diagnostic));
  if (leftOut) return leftOut;
  if (missesCommonType(diagnostic)) return explainImplicitUsings(facts);
  if (types.length === 0) return undefined;
  return joined([
    explainGeneratedName(facts, diagnostic.file, types),
    explainAbsentReference(facts.log, project, types) ?? explainMissingProject(facts.log, project),
  ]);
}
