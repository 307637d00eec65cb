/** Which projects get which version of each package. */

import { pushTo } from "../../format/collections.ts";
import { sortByText } from "../../model/sort-by-text.ts";
import type { FrameworkAssets, ProjectAssets } from "./assets-file.ts";
import { compareVersions } from "./versions.ts";

export interface PackageUse {
  assets: ProjectAssets;
  framework: FrameworkAssets;
}

export interface PackageVersions {
  name: string;
  /** The lowest first. */
  versions: { version: string; uses: PackageUse[] }[];
}

export function packageVersions(projects: ProjectAssets[]): PackageVersions[] {
  const packages = new Map<string, PackageVersions>();
  for (const assets of projects) {
    for (const framework of assets.frameworks) {
      for (const [key, { name, version, projectPath }] of framework.libraries) {
        if (projectPath) continue;
        if (!packages.has(key)) packages.set(key, { name, versions: [] });
        const { versions } = packages.get(key)!;
        const known = versions.find((each) => each.version === version);
        if (known) known.uses.push({ assets, framework });
        else versions.push({ version, uses: [{ assets, framework }] });
      }
    }
  }
  for (const { versions } of packages.values())
    versions.sort((a, b) => compareVersions(a.version, b.version));
  return sortByText([...packages.values()], ({ name }) => name);
}

/**
 * Whether somebody could align the versions: a project file asks for the package, and two projects have
 * no version in common. A version for each framework of one project is deliberate.
 */
export function isMisaligned({ name, versions }: PackageVersions): boolean {
  if (versions.length < 2) return false;
  const asks = ({ framework }: PackageUse) =>
    framework.direct.some((each) => !each.isImplicit && each.name.toLowerCase() === name.toLowerCase());
  if (!versions.some(({ uses }) => uses.some(asks))) return false;
  const byProject = new Map<ProjectAssets, string[]>();
  for (const { version, uses } of versions) {
    for (const { assets } of uses) pushTo(byProject, assets, version);
  }
  const distinct = [...new Map([...byProject.values()].map((list) => [list.join(), list])).values()];
  return distinct.some((a) => distinct.some((b) => !a.some((version) => b.includes(version))));
}
