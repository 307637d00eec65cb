/** Differences in the packages that the embedded assets files list. */

import { askBoth, type Both, type Packages, type Party, type UsedPackage } from "../side.ts";
import type { Occurrence } from "../types.ts";
import { difference } from "./differences.ts";
import { mapBoth, matchBy } from "./match.ts";

export const FROM_SDK = "added by the SDK";
/** The name of a row that stands for all of a project's packages. No package has a space in its name. */
export const RESTORE = "NuGet restore";

type Pair = Both<UsedPackage | undefined>;

const keyOf = (...parts: string[]) => parts.join("\n").toLowerCase();
const versionKey = ({ project, name, version }: UsedPackage) => keyOf(project, name, version);
const restoreOf = ({ projects }: Packages, project: string) => projects.get(project.toLowerCase());

export async function packageDifferences(parties: Both<Party>, notices: string[]): Promise<Occurrence[]> {
  const packages = await askBoth(parties, ({ side, rules }) => side.packages(rules));
  notices.push(...packages.flatMap(({ problems }) => problems));
  return pairPackages(packages)
    .filter(([before, after]) => before?.version !== after?.version)
    .map((pair) => occurrenceOf(pair, packages));
}

function pairPackages(packages: Both<Packages>): Pair[] {
  const isKnown = ({ project }: UsedPackage) => packages.every((side) => restoreOf(side, project));
  const used = mapBoth(packages, (side) => side.used.filter(isKnown));
  const same = matchBy(used, (each) => keyOf(each.project, each.framework, each.name));
  // A project that moved to another framework keeps its packages.
  const moved = matchBy(same.rest, (each) => keyOf(each.project, each.name));
  const pairs = [...same.pairs, ...moved.pairs];
  const [removed, added] = mapBoth(moved.rest, (alone, side) => {
    const paired = new Set(pairs.map((pair) => versionKey(pair[side])));
    return alone.filter((each) => isNews(each, packages[1 - side], paired));
  });
  return [
    ...pairs,
    ...removed.map((each): Pair => [each, undefined]),
    ...added.map((each): Pair => [undefined, each]),
  ];
}

/** Whether it says anything that the other build lacks this package. */
function isNews(used: UsedPackage, other: Packages, paired: Set<string>): boolean {
  if (used.origin === "indirect" && other.failed.has(used.project.toLowerCase())) return false;
  // One more framework or runtime lists the project's packages once more.
  return restoreOf(other, used.project)!.frameworks.includes(used.framework) || !paired.has(versionKey(used));
}

/** Empty only for a package that the project asks for itself. */
function contextOf(pair: Pair): string {
  const origins = pair.map((each) => each?.origin);
  if (origins.includes("direct")) return "";
  return origins.includes("sdk") ? FROM_SDK : "through another package or project";
}

function occurrenceOf(pair: Pair, packages: Both<Packages>): Occurrence {
  const { project, framework, name } = (pair[1] ?? pair[0])!;
  const versions = mapBoth(pair, (each) => each?.version ?? null);
  const [before, after] = mapBoth(packages, (side) => restoreOf(side, project)!.link);
  const found = difference({ category: "package", name, context: contextOf(pair) }, versions);
  return { ...found, links: { before, after }, project, framework, restore: false };
}

/** A restore leaves a file that sets RestoreTool. A project without that has nothing that its packages bring. */
export function restoreDifferences(inProjects: Occurrence[]): Occurrence[] {
  const stateOf = (tool: string | null) => (tool ? "restored" : "not restored");
  return inProjects
    .filter(({ category, name, context }) => category === "property" && name === "RestoreTool" && !context)
    .filter(({ restore, before, after }) => !restore && !(before && after))
    .map((each) => ({
      ...each,
      category: "package",
      name: RESTORE,
      before: stateOf(each.before),
      after: stateOf(each.after),
    }));
}

/** Without assets files, the versions that the projects ask for are all that is known of the packages. */
export function asPackageDifference(found: Occurrence): Occurrence {
  const item = /^Package(?:Reference|Version) (.*)/i.exec(found.context);
  if (found.category === "metadata" && item && /^Version(?:Override)?$/i.test(found.name)) {
    return { ...found, category: "package", name: item[1], context: "" };
  }
  const isOneReference = found.category === "item" && found.removed.length + found.added.length === 0;
  if (!isOneReference || found.context || found.name.toLowerCase() !== "packagereference") return found;
  const values = { before: found.before && "referenced", after: found.after && "referenced" };
  return { ...found, category: "package", name: found.after ?? found.before ?? "", ...values };
}
