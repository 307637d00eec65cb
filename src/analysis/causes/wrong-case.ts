/** A build that works on Windows and fails on Linux, because a path is written in another case than its file. */

import { pushTo } from "../../format/collections.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { baseFolderOf, fullPath, mindsCase } from "../copies/files.ts";
import { buildsByProject, fileItemsOf } from "../copies/origins.ts";
import { evenedPaths, evenedSeparators, isAboutListedFile, namesPath } from "./listed-files.ts";
import { referencesOf } from "./project-references.ts";
import { NO_ASSETS_FILE } from "./restores.ts";
import { unknownTypeNames } from "./unknown-names.ts";

/** Of an icon, a manifest, a key, a file in a resx, and any command. */
const NAMES_UNLISTED_FILE = ["CS7064", "CS1926", "CS7027", "MSB3103", "MSB3073"];
const MISSING_PROJECT = ["MSB3202", "MSB9008"];
const LISTED_TWICE = "NETSDK1022";

export function explainWrongCase(
  log: BuildLog,
  task: NodeId,
  error: Pick<DiagnosticFacts, "code" | "message">,
): string | undefined {
  const project = log.enclosing(task, Role.project);
  if (!project || !mindsCase(log.name(project))) return undefined;
  if (error.code === NO_ASSETS_FILE) return log.memo(causesOfSkippedRestores).get(log.name(project));
  const isAboutProject = MISSING_PROJECT.includes(error.code) || unknownTypeNames(error).length > 0;
  if (isAboutProject) return explainReference(log, project);
  const isAboutFile = isAboutListedFile(error.code) || NAMES_UNLISTED_FILE.includes(error.code);
  return isAboutFile && error.code !== LISTED_TWICE ? explainFile(log, project, error.message) : undefined;
}

/** The SDK's wildcards list every file of the project as it is spelt on disk. */
function explainFile(log: BuildLog, project: NodeId, message: string): string | undefined {
  const base = baseFolderOf(log, project);
  const [written, anyCase] = [evenedSeparators(message), evenedPaths(message)];
  const spellingsOf = (path: string) => (path.startsWith(base) ? [path, path.slice(base.length)] : [path]);
  // A name with neither a folder nor an extension may be any word of the message.
  const isMiswritten = (path: string) =>
    /[./]/.test(path) && namesPath(anyCase, path.toLowerCase()) && !written.includes(path);
  const [file] = fileItemsOf(log, [project], (path) => spellingsOf(path).some(isMiswritten));
  return file && `The project has ${file.path}, which differs only in case. On Linux that is another file.`;
}

function explainReference(log: BuildLog, project: NodeId): string | undefined {
  const [reference] = miswrittenReferencesOf(log, project);
  if (!reference) return undefined;
  const { spec, path } = reference;
  return `The reference to ${fileName(spec)} is written ${spec}, and the project is ${path}. On Linux the case must match.`;
}

function miswrittenReferencesOf(log: BuildLog, project: NodeId): { spec: string; path: string }[] {
  return referencesOf(log, project, "ProjectReference").flatMap(({ spec }) => {
    const written = fullPath(baseFolderOf(log, project), spec);
    const known = log.memo(projectsInAnyCase).get(written.toLowerCase());
    return known && !known.includes(written) ? { spec, path: known[0] } : [];
  });
}

/** By a project's path. NuGet takes both spellings for one project, and can skip it for the one that does not exist. */
function causesOfSkippedRestores(log: BuildLog): Map<string, string> {
  const causes = new Map<string, string>();
  for (const [project] of buildsByProject(log).values()) {
    const referrer = fileName(log.name(project));
    for (const { spec, path } of miswrittenReferencesOf(log, project))
      causes.set(
        path,
        `${referrer} refers to it as ${spec}, which makes a restore skip it. On Linux the case must match.`,
      );
  }
  return causes;
}

function projectsInAnyCase(log: BuildLog): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const id of log.projectPaths) {
    const path = log.strings.text(id);
    pushTo(paths, path.toLowerCase(), path);
  }
  return paths;
}
