/** Differences in the embedded files, and in the packages that the assets files among them list. */

import { isGenerated, isInstalled } from "../normalise.ts";
import { askBoth, type Both, type Digest, type FileDigest, type Party } from "../side.ts";
import type { Difference, Occurrence } from "../types.ts";
import { mapInLanes } from "./at-once.ts";
import { difference, partsDifference, WHOLE_BUILD } from "./differences.ts";
import { mapBoth, matchBy, unmatched } from "./match.ts";

export const TRANSITIVE = "through another package or project";

function withLinks(found: Difference, files: Both<FileDigest | undefined>): Occurrence {
  const [before, after] = mapBoth(files, (file) => (file ? { file: file.path } : {}));
  return { ...found, ...WHOLE_BUILD, links: { before, after } };
}

function contentDifference(
  name: string,
  texts: Both<string | null>,
  isExact: boolean,
): Difference | undefined {
  const subject = { category: "file", name } as const;
  const [before, after] = texts;
  if (before === null || after === null) return difference(subject, ["present", "other content"]);
  if (before === after) return undefined;
  const lines = mapBoth([before, after], (text) => text.split("\n").map((line) => line.trim()));
  const parts = unmatched(mapBoth(lines, (each) => each.filter(Boolean)));
  if (parts[0].length + parts[1].length > 0) return partsDifference(subject, parts, "\n");
  if (isGenerated(name) && !isExact) return undefined;
  return difference(subject, ["present", "the same lines in another order or spacing"]);
}

/** The difference if there is one, or a notice. */
async function compareFiles(
  parties: Both<Party>,
  pair: Both<FileDigest>,
): Promise<Occurrence | string | undefined> {
  const texts = await askBoth(parties, ({ side, rules }, index) => side.fileText(rules, pair[index].path));
  // An entry that was rescued from a damaged archive may have no checksum.
  if (texts.includes(null) && pair.some(({ crc }) => crc === undefined))
    return `${pair[1].name} was not compared, since its archive is damaged.`;
  const changed = contentDifference(pair[1].name, texts, parties[0].rules.exact);
  return changed && withLinks(changed, pair);
}

export async function fileDifferences(
  parties: Both<Party>,
  files: Both<FileDigest[]>,
  notices: string[],
): Promise<Occurrence[]> {
  const isExact = parties[0].rules.exact;
  // MSBuild makes these from the solution, which is embedded too.
  const wanted = mapBoth(files, (side) =>
    side.filter(({ name }) => isExact || !/\.metaproj(\.tmp)?$/i.test(name)),
  );
  const sameCase = matchBy(wanted, ({ name }) => name);
  const { pairs, rest } = matchBy(sameCase.rest, ({ name }) => name.toLowerCase());
  const differing = [...sameCase.pairs, ...pairs].filter(([a, b]) => a.crc === undefined || a.crc !== b.crc);
  const outcomes = await mapInLanes(differing, (pair) => compareFiles(parties, pair));
  notices.push(...outcomes.filter((each) => typeof each === "string"));
  const found = outcomes.filter((each) => typeof each === "object");
  rest.forEach((side, index) => {
    // The imports tell of the others, and whether a generated file is embedded depends on what was up to date.
    for (const file of side.filter(({ name }) => !isInstalled(name) && !isGenerated(name))) {
      const values: Both<string | null> = index === 0 ? ["present", null] : [null, "present"];
      const pair: Both<FileDigest | undefined> = index === 0 ? [file, undefined] : [undefined, file];
      found.push(withLinks(difference({ category: "file", name: file.name }, values), pair));
    }
  });
  return found;
}

/** An edit to a project file belongs to that project, so that the same edit in many can be one row. */
export function withProjects(inFiles: Occurrence[], [, { instances }]: Both<Digest>): Occurrence[] {
  const projects = new Set(instances.map(({ project }) => project));
  const isEdit = ({ removed, added }: Occurrence) => removed.length + added.length > 0;
  return inFiles.map((each) =>
    isEdit(each) && projects.has(each.name) ? { ...each, project: each.name } : each,
  );
}

export async function packageDifferences(parties: Both<Party>, notices: string[]): Promise<Occurrence[]> {
  const packages = await askBoth(parties, ({ side, rules }) => side.packages(rules));
  notices.push(...packages.flatMap(({ problems }) => problems));
  const linksOf = (project: string) =>
    mapBoth(packages, ({ projects }) => projects.get(project.toLowerCase()));
  const used = mapBoth(packages, (side) =>
    side.used.filter(({ project }) => linksOf(project).every(Boolean)),
  );
  const same = matchBy(used, (each) => [each.project, each.framework, each.name].join("\n").toLowerCase());
  // A project that moved to another framework keeps its packages.
  const moved = matchBy(same.rest, (each) => [each.project, each.name].join("\n").toLowerCase());
  const [removed, added] = mapBoth(moved.rest, (alone, side) =>
    alone.filter(
      ({ project, isDirect }) => isDirect || !packages[1 - side].failed.has(project.toLowerCase()),
    ),
  );
  const pairs = [
    ...same.pairs,
    ...moved.pairs,
    ...removed.map((each) => [each, undefined] as const),
    ...added.map((each) => [undefined, each] as const),
  ];
  return pairs
    .filter(([before, after]) => before?.version !== after?.version)
    .map(([before, after]) => {
      const { project, framework, name } = (after ?? before)!;
      const context = before?.isDirect || after?.isDirect ? "" : TRANSITIVE;
      const [beforeLink = {}, afterLink = {}] = linksOf(project);
      return {
        ...difference({ category: "package", name, context }, [
          before?.version ?? null,
          after?.version ?? null,
        ]),
        links: { before: beforeLink, after: afterLink },
        project,
        framework,
        restore: false,
      };
    });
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
