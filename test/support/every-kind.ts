/** A log with every kind of record that its version has, and what MSBuild 18.12 prints on replaying it. */

import { i32, i64, int, list, RawLog, type Bytes, type Common } from "./raw-log.ts";

export const VERSIONS = Array.from({ length: 28 }, (_, index) => index + 1);

const CONTEXT = [1, 300, 3, 4, 5, 6, 7];
const PROJECT = "/src/a.proj";

class Script extends RawLog {
  expected: { kind: string; message: string }[] = [];

  add(kind: number, name: string, message: string, common: Common, ...fields: Bytes[]): void {
    this.event(kind, { context: CONTEXT, ...common }, ...fields);
    this.expected.push({ kind: name, message });
  }

  stored(kind: number, name: string, message: string, ...fields: Bytes[]): void {
    this.add(kind, name, message, { message }, ...fields);
  }

  /** An event whose text is left out of the log from version `from` on. */
  rebuilt(from: number, kind: number, name: string, message: string, ...fields: Bytes[]): void {
    this.add(kind, name, message, this.version < from ? { message } : {}, ...fields);
  }

  globalProperties(): Bytes {
    return [this.version < 18 ? 1 : [], this.dict([["Configuration", "Release"]])];
  }

  propertiesAndItems(): Bytes {
    const items = [this.item("a.cs", [["Link", "x"]]), this.item("b.cs")];
    return [this.dict([["Name", "Größe"]]), this.projectItems("Compile", items)];
  }

  diagnostic(code: string): Bytes {
    return [this.ostrs("sub", code, "a.cs", PROJECT), 1, 2, 3, 4];
  }
}

function addEvaluation(log: Script): void {
  log.rebuilt(12, 14, "ProjectEvaluationStarted", `Evaluation started ("${PROJECT}")`, log.str(PROJECT));
  log.stored(16, "ProjectImported", "Importing b.props", log.since(3, 0), log.ostrs("/src/b.props", "$(B)"));
  const ids = log.since(6, i64(-(2n ** 62n) - 1n), 1, i64(7n));
  const profile = [
    log.ostrs("Import", "<Import />", "Properties", PROJECT),
    0,
    3,
    1,
    12,
    ids,
    2,
    i64(5n),
    i64(9n),
  ];
  const state = log.since(12, log.globalProperties(), log.propertiesAndItems());
  const fields = [log.str(PROJECT), state, log.since(5, 1, list([profile]))];
  log.rebuilt(12, 15, "ProjectEvaluationFinished", `Evaluation finished ("${PROJECT}")`, fields);
}

function addTracking(log: Script): void {
  const place = log.version >= 25 ? { file: PROJECT, line: 3, column: 5 } : {};
  const reassigned = `Property reassignment: $(P)="new" (previous value: "old") at ${PROJECT} (3,5)`;
  const values = log.strs("P", "old", "new", log.version >= 25 ? null : `${PROJECT} (3,5)`);
  log.add(19, "PropertyReassignment", reassigned, log.version < 13 ? { message: reassigned } : place, values);
  log.rebuilt(25, 20, "UninitializedPropertyRead", 'Read uninitialized property "U"', log.str("U"));
  log.stored(21, "EnvironmentVariableRead", "/home", log.str("HOME"), log.since(22, 3, 5, log.str(PROJECT)));
  const initial = 'Property initial value: $(P)="old" Source: Global';
  log.rebuilt(25, 22, "PropertyInitialValueSet", initial, log.strs("P", "old", "Global"));
}

function addSkip(log: Script, message: string, reason: number, condition: string | null): void {
  const why = log.since(13, log.ostrs(condition, condition && "'' != ''"), reason === 1 ? 1 : 0);
  const original = log.since(14, reason, 1, [1, 300, -1, -1, 5, 6, 7].map(i32));
  log.rebuilt(13, 18, "TargetSkipped", message, log.ostrs(PROJECT, "S", "Build"), why, 2, original);
}

function addSkips(log: Script): void {
  addSkip(log, 'Target "S" skipped. Previously built successfully.', 1, null);
  addSkip(log, 'Target "S" skipped. Previously built unsuccessfully.', 2, null);
  addSkip(log, `Target "S" skipped, due to false condition; ($(A)) was evaluated as ('' != '').`, 4, "$(A)");
  if (log.version < 14) return;
  const upToDate =
    'Skipping target "S" because all output files are up-to-date with respect to the input files.';
  addSkip(log, upToDate, 3, null);
}

function addParameters(log: Script): void {
  const add = (message: string, kind: number, type: string | null, items: Bytes[], property?: string) => {
    const names = log.since(21, log.strs("Out", property ?? null));
    log.add(25, "TaskParameter", message, {}, kind, log.str(type), list(items), names);
  };
  add("Task Parameter:Text=hi", 0, "Text", [log.item("hi")]);
  add("Empty", 0, "Empty", []);
  add("Output Item(s): \n    I=\n        a\n        b", 1, "I", [log.item("a"), log.item("b")]);
  add("Removed Item(s): I=a", 3, "I", [log.item("a")]);
  add("Input files: \n    a\n    b", 4, null, [log.item("a"), log.item("b")]);
  add("Output files: a", 5, null, [log.item("a")]);
  if (log.version >= 21) add("Output Property: P=1", 1, "P", [log.item("1")], "P");

  // Names are compared in upper case, which puts "_" after the letters.
  const sorted = ["10", "9", "a", "Ab", "a_", "B", "SS", "z", "_x", "é", "Ö", "ß"];
  const item = log.item(
    "a",
    sorted.toReversed().map((name) => [name, "v"]),
  );
  const lines = sorted.map((name) => `\n${" ".repeat(16)}${name}=v`).join("");
  add(`Added Item(s): \n    I=\n        a${lines}`, 2, "I", [item]);
}

function addAssemblyLoad(log: Script): void {
  const mvid = Array.from({ length: 16 }, (_, index) => index * 17);
  const message =
    "Assembly loaded during TaskRun (Csc): Lib (location: /lib.dll, " +
    "MVID: 33221100-5544-7766-8899-aabbccddeeff, AssemblyLoadContext: [Default])";
  log.add(27, "AssemblyLoad", message, {}, 0, log.strs("Csc", "Lib", "/lib.dll"), mvid, log.str(null));
}

function addBuildCheck(log: Script): void {
  log.stored(28, "Message", "check note");
  log.stored(29, "Warning", "check warning", log.diagnostic("BC1"));
  log.stored(30, "Error", "check error", log.diagnostic("BC2"));
  log.add(31, "BuildCheckTracing", "", {}, log.dict([["Rule", "1200"]]));
  const lists = [list([log.str(PROJECT)]), list([log.str("Build")])];
  log.add(33, "BuildSubmissionStarted", "", {}, log.dict([["A", "1"]]), lists, int(130), 5);
}

function addSearchTrace(log: Script): void {
  const attempt = (same: number, result: number, parent: string | null = null, foldersEx = 0) => [
    [same, log.str("f.dll"), same & 1 ? [] : log.str(foldersEx ? "{Registry}" : "/refs")],
    [same & 2 ? [] : log.str(parent), log.str("Other"), result, log.str("x86"), same & 4 ? [] : foldersEx],
  ];
  const attempts = [attempt(0, 1, "Mid"), ...[2, 3, 4, 5, 6].map((result) => attempt(7, result))];
  const lines = [
    'For SearchPath "/refs" (added by referencing assembly "Mid").',
    `Considered "f.dll", but it didn't exist.`,
    `Considered "f.dll",\r\n\t\t\tbut its name "Other"\r\n\t\t\tdidn't match the expected name "Lib".`,
    'Considered "f.dll", which existed but did not appear to be a valid .NET assembly.',
    'Considered "f.dll", which was not found in the GAC.',
    `Considered treating "f.dll" as a file name, but it didn't exist.`,
    'Considered "f.dll", which existed but had a processor architecture "x86" which does not match the targeted processor architecture "MSIL".',
    'For SearchPath "{Registry}".',
    "Considered AssemblyFoldersEx locations.",
  ];
  const message = lines.map((line) => `        ${line}`).join("\n");
  const all = list([...attempts, attempt(0, 1, null, 1), attempt(7, 5)]);
  log.add(37, "AssemblyResolutionSearchTrace", message, {}, log.strs("Lib", "MSIL"), all);
}

function addConflicts(log: Script): void {
  const victor = [log.strs("W1", "/w1.dll"), 1, 0, log.str("Widget"), list([]), list([])];
  const dependee = [log.str("/mid.dll"), list([log.str("Mid")])];
  const victim = [log.strs("W2", "/w2.dll"), 0, 1, log.str(null), list([]), list([dependee])];
  const details = [
    '    References which depend on "W1" [/w1.dll].',
    '        Unresolved primary reference with an item include of "Widget".',
    '    References which depend on or have been unified to "W2" [/w2.dll].',
    "        /mid.dll",
    '          Project file item includes which caused reference "/mid.dll".',
    "            Mid",
  ].join("\n");
  log.add(38, "AssemblyConflictDependencyDetails", details, {}, victor, victim);

  const heading =
    'Found conflicts between different versions of "W" that could not be resolved.\r\n' +
    'There was a conflict between "W1" and "W2".\n';
  const reasons = [
    "",
    '    "W1" was chosen because it had a higher version.\n',
    'MSB3243: No way to resolve conflict between "W1" and "W2". Choosing "W1" arbitrarily.\n',
    '    "W1" was chosen because it was primary and "W2" was not.\n',
    "",
  ];
  for (const [reason, line] of reasons.entries()) {
    const fields = [log.diagnostic("MSB3277"), log.str("W"), reason, victor, victim];
    log.add(39, "AssemblyConflictWarning", heading + line + details, {}, fields);
  }
}

function addTask(log: Script): void {
  const { version } = log;
  const names = () => log.ostrs("Csc", PROJECT, "/sdk/x.targets");
  log.rebuilt(13, 7, "TaskStarted", 'Task "Csc"', names(), log.since(20, log.ostr("/sdk/tasks.dll")));
  log.rebuilt(13, 12, "TaskCommandLine", "csc {0} a.cs", log.ostrs("csc {0} a.cs", "Csc"));
  log.add(11, "Message", "plain {0}", { message: "plain {0}", sender: "Csc", importance: 1 });
  log.stored(13, "CriticalBuildMessage", "critical");
  log.stored(10, "Warning", "a warning", log.diagnostic("W1"));
  log.stored(9, "Error", "an error", log.diagnostic("E1"));
  if (version >= 11) addParameters(log);
  if (version >= 15) log.add(26, "ResponseFileUsed", "", {}, log.str("/src/a.rsp"));
  if (version >= 16 && version !== 19) addAssemblyLoad(log);
  if (version >= 17) log.add(11, "Message", "more", { message: "more", extended: ["T", [["k", "v"]], "{}"] });
  if (version >= 28) addSearchTrace(log);
  if (version >= 28) addConflicts(log);
  log.rebuilt(13, 8, "TaskFinished", 'Done executing task "Csc" -- FAILED.', 0, names());
}

function addProject(log: Script): void {
  const head = [1, log.context([1, -2, -1, -1, 0, -1, -1]), log.ostr(PROJECT), 9, log.str("Build;Pack")];
  const state = [log.ostr("Current"), log.since(7, log.globalProperties()), log.propertiesAndItems()];
  log.rebuilt(13, 3, "ProjectStarted", 'Project "a.proj" (Build;Pack target(s)):', head, state);
  if (log.version >= 4) addSkips(log);

  const started = `Target "T" in file "/sdk/x.targets" from project "${PROJECT}" (target "Build" depends on it):`;
  log.rebuilt(
    13,
    5,
    "TargetStarted",
    started,
    log.ostrs("T", PROJECT, "/sdk/x.targets", "Build"),
    log.since(4, 2),
  );
  addTask(log);
  const finished = [0, log.ostrs(PROJECT, "/sdk/x.targets", "T"), list([log.item("a.dll", [["K", "v"]])])];
  log.rebuilt(13, 6, "TargetFinished", 'Done building target "T" in project "a.proj" -- FAILED.', finished);
  log.rebuilt(13, 4, "ProjectFinished", 'Done building project "a.proj" -- FAILED.', log.ostr(PROJECT), 0);
}

export function everyKind(version: number) {
  const log = new Script(version);
  log.stored(1, "BuildStarted", "Build started.", log.dict([["DOTNET_ROOT", "/dotnet"]]));
  if (version >= 2) addEvaluation(log);
  if (version >= 8) addTracking(log);
  addProject(log);
  if (version >= 23) addBuildCheck(log);
  if (version >= 24) log.stored(34, "BuildCanceled", "Build canceled.");
  if (version >= 26) {
    const logger = [log.strs("FileLogger", "v=d"), 1, 3, list([log.str("/a.log")])];
    log.add(35, "LoggersRegistered", "FileLogger wrote to: /a.log", { message: "unused" }, list([logger]));
  }
  if (version >= 27)
    log.stored(36, "MSBuildServerLifecycle", "Reused", 1, int(4242), log.strs("why", "C"), 1);
  log.stored(2, "BuildFinished", "Build FAILED.", 0);
  return { bytes: log.finish(), expected: log.expected };
}
