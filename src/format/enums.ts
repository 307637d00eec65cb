/** The format's enumerations. Events keep the numbers, since MSBuild adds members without a new version. */

export const ParameterKind = {
  taskInput: 0,
  taskOutput: 1,
  addItem: 2,
  removeItem: 3,
  skippedTargetInputs: 4,
  skippedTargetOutputs: 5,
} as const;

export const SkipReason = {
  none: 0,
  builtSuccessfully: 1,
  builtUnsuccessfully: 2,
  upToDate: 3,
  falseCondition: 4,
} as const;

export const BuildReason = {
  none: 0,
  beforeTargets: 1,
  dependsOn: 2,
  afterTargets: 3,
  initialTargets: 4,
  defaultTargets: 5,
  entryTargets: 6,
} as const;

export const AttemptResult = {
  unknown: 0,
  fileNotFound: 1,
  otherName: 2,
  notAnAssembly: 3,
  notInGac: 4,
  notAFileName: 5,
  otherArchitecture: 6,
} as const;

export const LossReason = {
  didNotLose: 0,
  lowerVersion: 1,
  insoluble: 2,
  notPrimary: 3,
  equivalent: 4,
} as const;

export const importanceNames = ["High", "Normal", "Low"];
export const loadingContextNames = ["TaskRun", "Evaluation", "SdkResolution", "LoggerInitialization"];
