/** Where a cascade starts, and how to say it. */

import { fileName, isInObj } from "../../format/paths.ts";
import type { NodeId } from "../../model/node-table.ts";
import { hasWildcard } from "./false-outputs.ts";
import type { Reason } from "./reason.ts";
import { WEB_ASSET_MANIFEST } from "./web-assets.ts";

export type CauseKind =
  | "clean-build"
  | "newer-input"
  | "missing-output"
  | "missing-input"
  | "false-output"
  | "changed-inputs"
  | "changed-command"
  | "clock-input"
  | "rewritten-input"
  | "dirtied-input"
  | "removed-output"
  | "replaced-output"
  | "unrenewed-output"
  | "nested-output";

export interface Root {
  kind: CauseKind;
  /** Empty for a clean build. */
  file: string;
  reason: string;
  /** The step that wrote the file, if this build did. */
  writer?: NodeId;
  /** Many roots of one family are shown as one. */
  family: string;
}

export const ATTRIBUTES_FINGERPRINT = /AssemblyInfoInputs\.cache$/i;
export const COMPILER_FINGERPRINT = /CoreCompileInputs\.cache$/i;

const CONTESTED = "contested";

/** Files that the SDK rewrites only when something else changed. Their names say what. */
const fingerprints: [RegExp, string][] = [
  [
    COMPILER_FINGERPRINT,
    "The compiler's inputs changed: a source file or a reference was added or removed, or a property such as DefineConstants has a new value.",
  ],
  [ATTRIBUTES_FINGERPRINT, "An assembly attribute changed, such as the version or the commit in it."],
  [/GeneratedMSBuildEditorConfig\.editorconfig$/i, "A property that analyzers can read has a new value."],
  [/genruntimeconfig\.cache$/i, "A setting of the runtime configuration changed."],
  [/GlobalUsings\.g\.cs$/i, "The set of global usings changed."],
  [/sourcelink\.json$/i, "The commit, the repository or the mapping of its paths changed."],
  [WEB_ASSET_MANIFEST, "The static web assets changed, such as a file in wwwroot."],
  [/AssemblyReference\.cache$/i, "The referenced assemblies changed."],
  [
    /(\.assets\.(json|cache)|\.nuget\.g\.(props|targets))$/i,
    "The restored packages or their settings changed.",
  ],
];

export function fingerprintRoot(file: string, writer: NodeId | undefined): Root | undefined {
  const reason = fingerprints.find(([name]) => name.test(file))?.[1];
  return reason === undefined ? undefined : { kind: "changed-inputs", file, reason, writer, family: reason };
}

export function missingOutputRoot(file: string, target: string): Root {
  const reason = file.includes("__NonExistent")
    ? "The output does not exist on purpose: an IDE asks for it to force the compiler to run."
    : `The output did not exist: it was deleted, or never built.${folderHint(file)}`;
  // A deleted folder takes the outputs of many targets. The compiler's are too costly to hide among them.
  const family = target === "CoreCompile" || target === "ClCompile" ? "compiled output" : "output";
  return { kind: "missing-output", file, reason, family };
}

export function falseOutputRoot(file: string, what: string, target: string): Root {
  const reason = `The output is ${what}, and MSBuild looks for a file of that name, so ${target} runs on every build. Let it touch a file, and name that in Outputs.`;
  return { kind: "false-output", file, reason, family: `output of ${target}` };
}

export function cleanedRoot(project: string, writer: NodeId, askingTarget: string): Root {
  const reason = `${askingTarget} asks for a Clean or a Rebuild of the project, which removes its outputs whenever it runs.`;
  return { kind: "removed-output", file: project, reason, writer, family: `cleaned by ${askingTarget}` };
}

export function removedRoot(file: string, writer: NodeId, removingTarget: string, target: string): Root {
  const reason = `${removingTarget} removes the file, so ${target} has to make it again each time.`;
  return { kind: "removed-output", file, reason, writer, family: `removed by ${removingTarget}` };
}

export function replacedRoot(file: string, writer: NodeId, copyingTarget: string, target: string): Root {
  const reason = `${copyingTarget} copies an older file over this output, so ${target} is out of date again each time.`;
  return { kind: "replaced-output", file, reason, writer, family: `replaced by ${copyingTarget}` };
}

function unrenewedRoot(file: string, target: string, reason: string, writer?: NodeId): Root {
  return { kind: "unrenewed-output", file, reason, writer, family: `output of ${target}` };
}

export function unwrittenOutputRoot(file: string, target: string): Root {
  const reason = `${target} has the file among its Outputs and does not write it, so it runs again on the next build. Name a file that it writes.`;
  return unrenewedRoot(file, target, reason);
}

export function keptOutputRoot({ input, output }: Reason, writer: NodeId, target: string): Root {
  const reason = `${target} found this output unchanged and left it older than ${fileName(input)}, so it runs again on the next build. Let it touch a file, and name that in Outputs.`;
  return unrenewedRoot(output, target, reason, writer);
}

export function copiedOutputRoot(
  { input, output }: Reason,
  writer: NodeId,
  target: string,
  source: string,
): Root {
  const reason = `${target} copies ${source} to this output, which keeps that file's time. So it runs on every build while ${fileName(input)} is newer. Touch the copy.`;
  return unrenewedRoot(output, target, reason, writer);
}

export function missingInputRoot(file: string, target: string): Root {
  return {
    kind: "missing-input",
    file,
    reason: whyInputIsMissing(file, target),
    family: `input of ${target}`,
  };
}

function whyInputIsMissing(file: string, target: string): string {
  if (hasWildcard(file))
    return `MSBuild expands no wildcard in Inputs, so ${target} runs on every build. List the files in an item, and name that.`;
  return `The input does not exist, so ${target} runs on every build until it does.${folderHint(file)}`;
}

/** The log seldom shows what is a folder. The SDK's executable has no extension either. */
function folderHint(path: string): string {
  return /\.|^apphost$/.test(fileName(path)) ? "" : " A folder does not count.";
}

export function changedFileRoot(file: string, target: NodeId): Root {
  const reason = isInObj(file)
    ? "The file is generated, and newer than the outputs made from it. The log does not show what wrote it: a tool in this build, or an earlier build."
    : "The file changed: it is newer than the outputs made from it.";
  return { kind: "newer-input", file, reason, family: `changed for ${target}` };
}

export function builtEarlierRoot(file: string, project: string): Root {
  const reason = `An earlier build compiled ${project}, and did not get to everything that uses it.`;
  return { kind: "newer-input", file, reason, family: "built earlier" };
}

export function suspectedRoot(file: string, suspect: string): Root {
  const reason = `The file is newer than the outputs made from it. If nobody edited it, it may be from ${suspect}, which ran before and has no Inputs and Outputs.`;
  return { kind: "newer-input", file, reason, family: `perhaps written by ${suspect}` };
}

export function generatedRoot(file: string, writer: NodeId, target: string, ifDifferent: boolean): Root {
  const family = `written by ${target}`;
  if (ifDifferent)
    return { kind: "changed-inputs", file, reason: `${target} gave the file new content.`, writer, family };
  const reason = `${target} rewrites the file whenever it runs, whether or not its content changes.`;
  return { kind: "rewritten-input", file, reason, writer, family };
}

export function isRewrittenByTask({ kind, family }: Root): boolean {
  return kind === "rewritten-input" && family !== CONTESTED;
}

export function guardedRoot(root: Root, target: string): Root {
  const reason = `${target} wrote the file, as its condition found a file missing or out of date.`;
  return { ...root, kind: "changed-inputs", reason };
}

/** `rivals` says which builds of which project. */
export function contestedRoot(file: string, writer: NodeId, rivals: string): Root {
  const reason = `${rivals}. Each rewrites the file for itself, so this comes back on every build.`;
  return { kind: "rewritten-input", file, reason, writer, family: CONTESTED };
}

export function listedRoot(file: string, writer: NodeId, target: string): Root {
  const reason = `${target} generates the file, and it is newer than the outputs made from it.`;
  return { kind: "changed-inputs", file, reason, writer, family: `written by ${target}` };
}

export function dirtiedRoot(file: string, writer: NodeId, writingTarget: string, target: string): Root {
  const reason =
    writingTarget === target
      ? `${target} writes to its own input after its outputs, so it is out of date again at once.`
      : `${writingTarget} writes the file after ${target} has read it, so ${target} is out of date again at once.`;
  return { kind: "dirtied-input", file, reason, writer, family: `dirtied by ${writingTarget}` };
}

export function nestedRoot(folder: string, project: string): Root {
  const reason = `${project} takes in files from its own output folder, and copies them into it one level deeper. Unless its wildcard excludes the folder, this comes back on every build.`;
  return { kind: "nested-output", file: folder.slice(0, -1), reason, family: "nested" };
}

export function coincidentRoot(file: string, writer: NodeId, target: string): Root {
  const reason = `The file was modified while ${target} ran a command, which probably rewrites it on every build.`;
  return { kind: "rewritten-input", file, reason, writer, family: `written by ${target}` };
}

export function commandedRoot(file: string, writer: NodeId, target: string): Root {
  const reason = `${target} runs a command with the file as its output, which probably rewrites it on every build.`;
  return { kind: "rewritten-input", file, reason, writer, family: `written by ${target}` };
}

export function alteredRoot(file: string, writer: NodeId, target: string): Root {
  const reason = `${target} runs a command on the file after it is copied, which probably changes it on every build, as signing does. Run it only for a release, or through TargetsTriggeredByCompilation on the file in obj.`;
  return { kind: "rewritten-input", file, reason, writer, family: `written by ${target}` };
}

export function markupRoot(project: string, writer: NodeId, isPage: boolean): Root {
  const reason = isPage
    ? "A XAML page that uses the project's own types changed. WPF compiles all such pages again, and does not say which it was."
    : "WPF compiled its pages again, and does not say why. App.xaml, a setting, a reference or the list of sources changed.";
  return { kind: "changed-inputs", file: project, reason, writer, family: reason };
}

export function changedCommandRoot(project: string): Root {
  const reason =
    "A tool's command line changed since the last build: a setting of the project, or a property passed to it, has a new value.";
  return { kind: "changed-command", file: project, reason, family: "command" };
}

const trackedChanges = {
  "new-input": "The file is new to the build, or it failed to compile in the last one.",
  "lost-input": "The last build read the file, and it no longer exists.",
  "changed-set": "The list of files that it is made from changed, or making it failed in the last build.",
};

export function trackedChangeRoot(change: keyof typeof trackedChanges, file: string): Root {
  return { kind: "changed-inputs", file, reason: trackedChanges[change], family: change };
}
