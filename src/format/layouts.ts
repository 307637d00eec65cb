/**
 * The layout of every event, written once. The indexer's walk, the decoder and the writer all run
 * from this table, and the event types are derived from it.
 */

import {
  bool,
  dict,
  int,
  list,
  optional,
  ostr,
  since,
  str,
  type Fields,
  type ValueOf,
  type ValuesOf,
} from "./codecs.ts";
import {
  assemblyReference,
  context,
  extendedData,
  fixedContext,
  globalProperties,
  guid,
  itemGroups,
  items,
  logger,
  profileEntry,
  searchAttempts,
  time,
} from "./compounds.ts";

export const NEWEST_VERSION = 28;
/** From this version a header has the minimum reader version, and every record its length. */
export const FRAMED_VERSION = 18;

/** The records that are not events. */
export const Wire = { endOfFile: 0, archive: 17, list: 23, string: 24 } as const;

/** In wire order, which is not the order of the flags. */
export const commonFields = {
  message: { flag: 0x4, codec: str },
  context: { flag: 0x1, codec: context },
  threadId: { flag: 0x10, codec: int },
  helpKeyword: { flag: 0x2, codec: str },
  senderName: { flag: 0x8, codec: str },
  timestamp: { flag: 0x20, codec: time },
  extended: { flag: 0x10000, codec: extendedData },
  subcategory: { flag: 0x40, codec: str },
  code: { flag: 0x80, codec: str },
  file: { flag: 0x100, codec: str },
  projectFile: { flag: 0x200, codec: str },
  line: { flag: 0x400, codec: int },
  column: { flag: 0x800, codec: int },
  endLine: { flag: 0x1000, codec: int },
  endColumn: { flag: 0x2000, codec: int },
  arguments: { flag: 0x4000, codec: list(str) },
  importance: { flag: 0x8000, codec: int },
};

const diagnostic = {
  subcategory: ostr,
  code: ostr,
  file: ostr,
  projectFile: ostr,
  line: int,
  column: int,
  endLine: int,
  endColumn: int,
};

const conflict = { victor: assemblyReference, victim: assemblyReference };

function event<F extends Fields>(wire: number, fields: F) {
  return { wire, fields, isMessage: false };
}

/** The message family: before format 13 these always carry an importance, with no flag. */
function message<F extends Fields>(wire: number, fields: F) {
  return { wire, fields, isMessage: true };
}

export const layouts = {
  BuildStarted: event(1, { environment: dict }),
  BuildFinished: event(2, { succeeded: bool }),
  ProjectStarted: event(3, {
    parentContext: optional(context),
    projectFile: ostr,
    projectId: int,
    targetNames: str,
    toolsVersion: ostr,
    globalProperties: since(7, globalProperties),
    properties: dict,
    itemGroups,
  }),
  ProjectFinished: event(4, { projectFile: ostr, succeeded: bool }),
  TargetStarted: event(5, {
    targetName: ostr,
    projectFile: ostr,
    targetFile: ostr,
    parentTarget: ostr,
    buildReason: since(4, int),
  }),
  TargetFinished: event(6, {
    succeeded: bool,
    projectFile: ostr,
    targetFile: ostr,
    targetName: ostr,
    outputs: items,
  }),
  TaskStarted: event(7, {
    taskName: ostr,
    projectFile: ostr,
    taskFile: ostr,
    taskAssemblyLocation: since(20, ostr),
  }),
  TaskFinished: event(8, { succeeded: bool, taskName: ostr, projectFile: ostr, taskFile: ostr }),
  Error: event(9, diagnostic),
  Warning: event(10, diagnostic),
  Message: message(11, {}),
  TaskCommandLine: message(12, { commandLine: ostr, taskName: ostr }),
  CriticalBuildMessage: message(13, {}),
  ProjectEvaluationStarted: event(14, { projectFile: str }),
  ProjectEvaluationFinished: event(15, {
    projectFile: str,
    globalProperties: since(12, globalProperties),
    properties: since(12, dict),
    itemGroups: since(12, itemGroups),
    profile: since(5, optional(list(profileEntry))),
  }),
  ProjectImported: message(16, {
    importIgnored: since(3, bool),
    importedProjectFile: ostr,
    unexpandedProject: ostr,
  }),
  TargetSkipped: message(18, {
    targetFile: ostr,
    targetName: ostr,
    parentTarget: ostr,
    condition: since(13, ostr),
    evaluatedCondition: since(13, ostr),
    originallySucceeded: since(13, bool),
    buildReason: int,
    skipReason: since(14, int),
    originalContext: since(14, optional(fixedContext)),
  }),
  PropertyReassignment: message(19, { propertyName: str, previousValue: str, newValue: str, location: str }),
  UninitializedPropertyRead: message(20, { propertyName: str }),
  EnvironmentVariableRead: message(21, {
    variableName: str,
    readLine: since(22, int),
    readColumn: since(22, int),
    readFile: since(22, str),
  }),
  PropertyInitialValueSet: message(22, { propertyName: str, propertyValue: str, propertySource: str }),
  TaskParameter: message(25, {
    parameterKind: int,
    itemType: str,
    items,
    parameterName: since(21, str),
    propertyName: since(21, str),
  }),
  ResponseFileUsed: message(26, { responseFilePath: str }),
  AssemblyLoad: message(27, {
    loadingContext: int,
    initiator: str,
    assemblyName: str,
    assemblyPath: str,
    mvid: guid,
    appDomain: str,
  }),
  BuildCheckMessage: event(28, {}),
  BuildCheckWarning: event(29, diagnostic),
  BuildCheckError: event(30, diagnostic),
  BuildCheckTracing: event(31, { timings: dict }),
  BuildCheckAcquisition: event(32, { acquisitionPath: str, projectPath: str }),
  BuildSubmissionStarted: event(33, {
    globalProperties: dict,
    entryProjects: list(str),
    targetNames: list(str),
    requestFlags: int,
    submissionId: int,
  }),
  BuildCanceled: event(34, {}),
  LoggersRegistered: event(35, { loggers: list(logger) }),
  MSBuildServerLifecycle: message(36, {
    lifecycleKind: int,
    processId: int,
    reason: str,
    reasonCode: str,
    shortLived: bool,
  }),
  AssemblyResolutionSearchTrace: message(37, {
    requestedAssembly: str,
    targetArchitecture: str,
    attempts: searchAttempts,
  }),
  AssemblyConflictDependencyDetails: message(38, conflict),
  AssemblyConflictWarning: event(39, { ...diagnostic, simpleName: str, lossReason: int, ...conflict }),
  // Only in format 19, which was withdrawn.
  GeneratedFileUsed: message(27, { filePath: str, content: str }),
};

type Layouts = typeof layouts;
export type EventKind = keyof Layouts;

/** A common field is undefined when the record does not have it. */
export type CommonFields = {
  [Name in keyof typeof commonFields]?: ValueOf<(typeof commonFields)[Name]["codec"]>;
};

export type EventOf<Kind extends EventKind> = Kind extends unknown
  ? { kind: Kind } & Omit<CommonFields, keyof Layouts[Kind]["fields"]> & ValuesOf<Layouts[Kind]["fields"]>
  : never;

export type LogEvent = EventOf<EventKind>;

export type FieldName =
  keyof CommonFields | { [Kind in EventKind]: keyof Layouts[Kind]["fields"] }[EventKind];

/** The number of a kind on the wire, or undefined if the version has no way to say it. */
export function wireKindOf(kind: EventKind, version: number): number | undefined {
  if (version !== 19) return kind === "GeneratedFileUsed" ? undefined : layouts[kind].wire;
  if (kind === "BuildCheckMessage") return undefined;
  return kind === "AssemblyLoad" ? 28 : layouts[kind].wire;
}

const replayNames: Partial<Record<EventKind, EventKind>> = {
  BuildCheckMessage: "Message",
  BuildCheckWarning: "Warning",
  BuildCheckError: "Error",
};

/** The kind as MSBuild's own reader hands it out. */
export function replayName(kind: EventKind): EventKind {
  return replayNames[kind] ?? kind;
}
