/** The build's packages as lists. */

import {
  isUnread,
  restoreErrorOf,
  type FrameworkAssets,
  type Library,
  type ProjectAssets,
} from "../../analysis/dependencies/assets-file.ts";
import { isOutdatedAssetsFile } from "../../analysis/dependencies/outdated-assets.ts";
import { isMisaligned, packageVersions } from "../../analysis/dependencies/package-versions.ts";
import { chainsOf, readPackages } from "../../analysis/dependencies/packages.ts";
import { BinlogError } from "../../format/errors.ts";
import { projectGraphOf } from "../../analysis/dependencies/project-graph.ts";
import { fileName, pathKey } from "../../format/paths.ts";
import type { Session } from "../session.ts";
import { pacer } from "../pacer.ts";
import type { PackageList, PackageUse } from "../types/dependencies.ts";
import { projectsNamed } from "./context.ts";

const NO_ASSETS =
  "The log embeds no project.assets.json. Recent SDKs embed it for projects that use " +
  "PackageReference: build with -bl and no ProjectImports option.";

export interface Restored {
  projects: ProjectAssets[];
  notes: string[];
}

export async function restoredProjects(
  session: Session,
  wanted?: (path: string) => boolean,
): Promise<Restored> {
  const options = { wanted, pause: pacer(session.host) };
  const { projects, fileCount, problems } = await readPackages(session.log, session.files, options);
  if (fileCount === 0) return { projects, notes: [NO_ASSETS] };
  if (projects.length === 0 && problems.length === 0)
    return { projects, notes: ["The log embeds no project.assets.json for that project."] };
  const outdated = projects.filter(({ file }) => isOutdatedAssetsFile(session.log, file));
  return {
    projects,
    notes: [...outdatedNote(outdated), ...unreadNote(projects.filter(isUnread)), ...problems],
  };
}

function subjectOf(projects: ProjectAssets[]): string {
  return projects.length === 1 ? fileName(projects[0].project) : `${projects.length} projects`;
}

function outdatedNote(outdated: ProjectAssets[]): string[] {
  if (outdated.length === 0) return [];
  return [
    `For ${subjectOf(outdated)}, these may be the packages of an earlier build: MSBuild embedded project.assets.json before ` +
      "the restore wrote it again. Build once more for a log with the current ones.",
  ];
}

function unreadNote(unread: ProjectAssets[]): string[] {
  if (unread.length === 0) return [];
  return [
    `The packages of ${subjectOf(unread)} are not known. The restore said: ${restoreErrorOf(unread[0])}`,
  ];
}

/** All projects, or those that a user means by a name. A name that no project has is an error. */
export async function restoredNamed(session: Session, name?: string): Promise<Restored> {
  if (!name) return restoredProjects(session);
  const built = projectsNamed(
    projectGraphOf(session.log).vertices.map(({ detail }) => detail),
    name,
  );
  if (built.length > 0)
    return restoredProjects(session, (path) => built.some((each) => pathKey(each) === pathKey(path)));
  // A restore can cover projects that the log has no events of.
  const all = await restoredProjects(session);
  const paths = projectsNamed(
    all.projects.map(({ project }) => project),
    name,
  );
  if (paths.length === 0) throw new BinlogError(`The log has no project "${name}".`);
  return { ...all, projects: all.projects.filter(({ project }) => paths.includes(project)) };
}

export function packageListOf({ projects, notes }: Restored): PackageList {
  const packages = packageVersions(projects).map((each) => ({
    name: each.name,
    versions: each.versions.map(({ version }) => version),
    projectCount: new Set(each.versions.flatMap(({ uses }) => uses.map(({ assets }) => assets))).size,
    isMisaligned: isMisaligned(each),
  }));
  return { packages, projects: projects.map(({ project }) => project), notes };
}

/** By package, version and project. */
export function packageUsesOf(projects: ProjectAssets[], wanted: (name: string) => boolean): PackageUse[] {
  const chains = new Map<FrameworkAssets, (name: string) => Library[]>();
  const packages = packageVersions(projects).filter(({ name }) => wanted(name));
  return packages.flatMap(({ name, versions }) =>
    versions.flatMap(({ version, uses }) =>
      uses.map(({ assets, framework }) => {
        if (!chains.has(framework)) chains.set(framework, chainsOf(framework));
        const chain = chains.get(framework)!(name);
        const own = framework.direct.find((each) => each.name.toLowerCase() === name.toLowerCase());
        return {
          name,
          version,
          project: assets.project,
          framework: framework.framework,
          requested: own?.requested ?? null,
          via: chain.slice(0, -1).map((library) => library.name),
        };
      }),
    ),
  );
}
