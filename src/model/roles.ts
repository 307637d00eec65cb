import type { KindName } from "./kinds.ts";

/** What a node is made from. Finer than its kind: several roles show as a property. There is room for 30. */
export const Role = {
  build: 0,
  project: 1,
  evaluation: 2,
  /** A target that started. It may still turn out to be up to date. */
  target: 3,
  /** A target that did not start: its condition was false, or it was built before. */
  skippedTarget: 4,
  task: 5,
  /** Lists of items, from a TaskParameter record. */
  addItem: 6,
  removeItem: 7,
  inputList: 8,
  outputList: 9,
  /** The items of one type in an evaluation or project. */
  itemGroup: 10,
  /** A task's input or output that is one value without metadata. */
  scalarParameter: 11,
  /** A message that reads as `name=value`, such as "Set Property: A=b". */
  textProperty: 12,
  commandLine: 13,
  taskAssembly: 14,
  /** The first read of a variable, listed under Environment. */
  environmentVariable: 15,
  environmentRead: 16,
  extendedData: 17,
  import: 18,
  noImport: 19,
  error: 20,
  warning: 21,
  criticalMessage: 22,
  message: 23,
  /** A property's initial value or reassignment, as a record or as a message. */
  assignment: 24,
  /** Its `name` is a Folder, not a string id. */
  folder: 25,
  /** The assignments of one property. */
  propertyFolder: 26,
  /** A message that heads a list of properties, in an MSBuild task. */
  propertyHeading: 27,
  entryTarget: 28,
  profileEntry: 29,
} as const;

export type Role = (typeof Role)[keyof typeof Role];

const kindsByRoleName: Record<keyof typeof Role, KindName> = {
  build: "build",
  project: "project",
  evaluation: "projectevaluation",
  target: "target",
  skippedTarget: "target",
  task: "task",
  addItem: "additem",
  removeItem: "removeitem",
  inputList: "parameter",
  outputList: "additem",
  itemGroup: "additem",
  scalarParameter: "property",
  textProperty: "property",
  commandLine: "property",
  taskAssembly: "property",
  environmentVariable: "property",
  environmentRead: "message",
  extendedData: "property",
  import: "import",
  noImport: "noimport",
  error: "error",
  warning: "warning",
  criticalMessage: "criticalbuildmessage",
  message: "message",
  assignment: "message",
  folder: "folder",
  propertyFolder: "folder",
  propertyHeading: "folder",
  entryTarget: "entrytarget",
  profileEntry: "evaluationprofileentry",
};

export const kindOfRole: KindName[] = [];
for (const [name, role] of Object.entries(Role))
  kindOfRole[role] = kindsByRoleName[name as keyof typeof Role];

/** The keys are part of node ids, and so of links: a key is never renamed. */
const titlesByKey = {
  environment: "Environment",
  evaluation: "Evaluation",
  properties: "Properties",
  global: "Global",
  items: "Items",
  imports: "Imports",
  reassignments: "Property reassignment",
  initialValues: "Property initialized",
  uninitializedReads: "Uninitialized property reads",
  environmentReads: "Environment variable reads",
  profile: "Profile",
  entryTargets: "Entry targets",
  idleTargets: "Targets that did nothing",
  targetOutputs: "TargetOutputs",
  inputs: "Inputs",
  outputs: "Outputs",
  results: "Results",
  parameters: "Parameters",
  outputItems: "OutputItems",
  outputProperties: "OutputProperties",
  messages: "Messages",
  errors: "Errors",
  warnings: "Warnings",
  analyzerReport: "Analyzer Report",
  generatorReport: "Generator Report",
  detailedSummary: "Detailed summary",
  server: "MSBuild Server",
  nodes: "Nodes Management",
  restoreGet: "GET",
  restoreOk: "OK",
  restoreCache: "CACHE",
  restoreNotFound: "NotFound",
  restoreInstalling: "Installing",
  restoreRestored: "Restored",
  restoreAssets: "Assets file",
  restoreCompatibility: "Compatibility checks",
  restoreLocks: "Install locks",
};

export type Folder = number & { readonly brand: "Folder" };
export const folderKeys = Object.keys(titlesByKey);
export const folderTitles = Object.values(titlesByKey);
export const Folder = Object.fromEntries(folderKeys.map((key, index) => [key, index])) as Record<
  keyof typeof titlesByKey,
  Folder
>;

export const Flag = {
  /** Made from part of a record, or to group others. Every other node is one event. */
  derived: 1 << 0,
  /** The node's content is a list id, and its pairs are virtual children. */
  hasPairs: 1 << 1,
  /** The node's content is the offset of a list of items in its record. They are virtual children. */
  hasItems: 1 << 2,
  /** The message in `name` is a template, and the node's content is the offset of its arguments. */
  hasArguments: 1 << 3,
  finished: 1 << 4,
  failed: 1 << 5,
  upToDate: 1 << 6,
  /** A message that was placed by its indentation, which is then not shown. */
  nested: 1 << 7,
  hasBranch: 1 << 8,
  /** A Message record without a code, whose whole label is its stored text. */
  plainMessage: 1 << 9,
} as const;
