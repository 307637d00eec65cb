/** Differences in the embedded files. */

import { isGenerated, isInstalled } from "../normalise.ts";
import { askBoth, type Both, type Digest, type FileDigest, type Party } from "../side.ts";
import type { Difference, Occurrence } from "../types.ts";
import { mapInLanes } from "./at-once.ts";
import { difference, partsDifference, WHOLE_BUILD } from "./differences.ts";
import { mapBoth, matchBy, unmatched } from "./match.ts";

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
