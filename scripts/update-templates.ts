/**
 * Regenerates the table of MSBuild's message templates in all its languages.
 *
 *   npx tsx scripts/update-templates.ts RESOURCES.json
 *
 * RESOURCES.json holds the string resources of a .NET SDK, as { "Assembly:Name": { culture: text } }.
 */

import { readFileSync, writeFileSync } from "node:fs";

const build = (name: string) => `Microsoft.Build:${name}`;
const tasks = (name: string) => `Microsoft.Build.Tasks.Core:${name}`;
const rar = (name: string) => tasks(`ResolveAssemblyReference.${name}`);
const tracking = (name: string) => `Microsoft.Build.Utilities.Core:Tracking_${name}`;
const compiler = (name: string) => `Microsoft.CodeAnalysis:${name}`;

const resourceNames: Record<string, string> = {
  setProperty: build("PropertyGroupLogMessage"),
  outputProperty: build("OutputPropertyLogMessage"),
  taskParameter: build("TaskParameterPrefix"),
  outputItems: build("OutputItemParameterMessagePrefix"),
  addedItems: build("ItemGroupIncludeLogMessagePrefix"),
  removedItems: build("ItemGroupRemoveLogMessage"),
  inputFiles: build("SkipTargetUpToDateInputs"),
  outputFiles: build("SkipTargetUpToDateOutputs"),
  reassignment: build("PropertyReassignment"),
  initialValue: build("PropertyAssignment"),
  environmentRead: build("EnvironmentVariableRead"),
  globalPropertyKept: build("OM_GlobalProperty"),
  overridingTarget: build("OverridingTarget"),
  unknownBeforeTarget: build("TargetDoesNotExistBeforeTargetMessage"),
  unknownAfterTarget: build("TargetDoesNotExistAfterTargetMessage"),
  taskFound: build("TaskFound"),
  taskFoundInFactory: build("TaskFoundFromFactory"),
  taskSkipped: build("TaskSkippedFalseCondition"),
  targetConditionFalse: build("TargetSkippedFalseCondition"),
  targetBuiltSuccessfully: build("TargetAlreadyCompleteSuccess"),
  targetBuiltUnsuccessfully: build("TargetAlreadyCompleteFailure"),
  targetUpToDate: build("SkipTargetBecauseOutputsUpToDate"),
  taskContinued: build("TaskContinuedDueToContinueOnError"),
  targetHasNoInputs: build("SkipTargetBecauseNoInputs"),
  targetHasNoOutputs: build("SkipTargetBecauseNoOutputs"),
  buildingCompletely: build("BuildTargetCompletely"),
  buildingPartially: build("BuildTargetPartially"),
  questionFailed: build("BuildFinishedQuestionFailure"),
  inputMissing: build("BuildTargetCompletelyInputDoesntExist"),
  inputNewer: build("BuildTargetCompletelyInputNewer"),
  noInputsSpecified: build("BuildTargetCompletelyNoInputsSpecified"),
  outputMissing: build("BuildTargetCompletelyOutputDoesntExist"),
  partialInputMissing: build("BuildTargetPartiallyInputDoesntExist"),
  partialInputNewer: build("BuildTargetPartiallyInputNewer"),
  partialOutputMissing: build("BuildTargetPartiallyOutputDoesntExist"),
  imported: build("ProjectImported"),
  importEmptyFile: build("ProjectImportSkippedEmptyFile"),
  importEmptyExpression: build("ProjectImportSkippedExpressionEvaluatedToEmpty"),
  importConditionFalse: build("ProjectImportSkippedFalseCondition"),
  importInvalidFile: build("ProjectImportSkippedInvalidFile"),
  importMissingFile: build("ProjectImportSkippedMissingFile"),
  importNoMatches: build("ProjectImportSkippedNoMatches"),
  globalProperties: build("General.GlobalProperties"),
  additionalProperties: build("General.AdditionalProperties"),
  overridingProperties: build("General.OverridingProperties"),
  removedProperties: build("General.UndefineProperties"),
  removedProjectProperties: build("General.ProjectUndefineProperties"),
  copying: tasks("Copy.FileComment"),
  hardLinking: tasks("Copy.HardLinkComment"),
  symbolicLinking: tasks("Copy.SymbolicLinkComment"),
  copyUnchanged: tasks("Copy.DidNotCopyBecauseOfFileMatch"),
  touching: tasks("Touch.Touching"),
  touchCreating: tasks("Touch.CreatingFile"),
  writeUnchanged: tasks("WriteLinesToFile.SkippingUnchangedFile"),
  primaryReference: rar("PrimaryReference"),
  unifiedPrimaryReference: rar("UnifiedPrimaryReference"),
  dependency: rar("Dependency"),
  unifiedDependency: rar("UnifiedDependency"),
  conflictFound: rar("ConflictFound"),
  conflictHigherVersion: rar("ConflictHigherVersionChosen"),
  conflictPrimary: rar("ConflictPrimaryChosen"),
  conflictUnsolvable: rar("ConflictUnsolvable"),
  unresolvedItem: rar("UnResolvedPrimaryItemSpec"),
  resolvedPath: rar("Resolved"),
  foundAtSearchPath: rar("ResolvedFrom"),
  requiredBy: rar("RequiredBy"),
  relatedFile: rar("FoundRelatedFile"),
  satelliteFile: rar("FoundSatelliteFile"),
  notCopiedPrivate: rar("NotCopyLocalBecauseIncomingItemAttributeOverrode"),
  notCopiedLostConflict: rar("NotCopyLocalBecauseConflictVictim"),
  notCopiedEmbedded: rar("NotCopyLocalBecauseEmbedded"),
  notCopiedFramework: rar("NotCopyLocalBecauseFrameworksFiles"),
  notCopiedPrerequisite: rar("NotCopyLocalBecausePrerequisite"),
  notCopiedInGac: rar("NotCopyLocalBecauseReferenceFoundInGAC"),
  notCopiedParentInGac: rar("NoBecauseParentReferencesFoundInGac"),
  notCopiedBadImage: rar("NoBecauseBadImage"),
  trackedUpToDate: tracking("AllOutputsAreUpToDate"),
  trackedInputNewer: tracking("InputNewerThanOutput"),
  trackedFileMissing: tracking("OutputDoesNotExist"),
  trackedSetUnknown: tracking("DependenciesForRootNotFound"),
  sourceModified: tracking("SourceWillBeCompiledDependencyWasModifiedAt"),
  sourceInputMissing: tracking("SourceWillBeCompiledMissingDependency"),
  sourceOutputMissing: tracking("SourceWillBeCompiledOutputDoesNotExist"),
  sourceOutputsUnknown: tracking("SourceOutputsNotAvailable"),
  sourceUnknown: tracking("SourceNotInTrackingLog"),
  sourceWithoutLog: tracking("SourceWillBeCompiledAsNoTrackingLog"),
  analyzerTotal: compiler("AnalyzerTotalExecutionTime"),
  generatorTotal: compiler("GeneratorTotalExecutionTime"),
};

/** These resources are only the start of a message. */
const prefixes = new Set(["taskParameter", "outputItems", "addedItems", "removedItems"]);

const resources: Record<string, Record<string, string>> = JSON.parse(readFileSync(process.argv[2], "utf8"));
const table: Record<string, string[]> = {};
for (const [name, resource] of Object.entries(resourceNames)) {
  if (!resources[resource]) throw new Error(`The resources lack ${resource}.`);
  const texts = [resources[resource].en, ...Object.values(resources[resource])];
  table[name] = [...new Set(texts)].map((text) => (prefixes.has(name) ? `${text}{0}` : text));
}
writeFileSync(
  new URL("../src/format/messages/templates.json", import.meta.url),
  `${JSON.stringify(table, null, 2)}\n`,
);
