/** Finds the projects that lie in another folder of the checkout in the second build. */

import { fileName, folderOf } from "../../format/paths.ts";
import { groupBy, mapBoth, matchBy } from "./compare/match.ts";
import { Normaliser, withForwardSlashes } from "./normalise.ts";
import type { Both, NamedFolder, Survey } from "./side.ts";

export interface Move {
  /** Its path under the root in each build. */
  paths: Both<string>;
  /** For the first log: its old folder, under the name that the new one has in the second. */
  folder: NamedFolder;
}

interface Located {
  full: string;
  underRoot: string;
}

/** Each is one more folder to look for in every text of the first log. */
const MAX_MOVES = 500;

const nameKey = ({ full }: Located) => fileName(full).toLowerCase();
const placeKey = ({ underRoot }: Located) => underRoot.toLowerCase();
const homeOf = ({ full }: Located) => withForwardSlashes(folderOf(full));

function withUniqueNames(projects: Located[]): Located[] {
  return [...groupBy(projects, nameKey).values()].filter((group) => group.length === 1).flat();
}

/** Whether every project in or below the old folder is in the new one too. */
function movedWhole(folder: NamedFolder, before: Located[], pathsAfter: Set<string>): boolean {
  const renaming = new Normaliser([folder]);
  return before.every(
    ({ full }) => renaming.folders(full) === full || pathsAfter.has(renaming.path(full).toLowerCase()),
  );
}

/** Of the projects that have no partner by their path, two with one file name are taken for the same. */
export function movesOf(surveys: Both<Survey>, folders: Both<NamedFolder[]>): Move[] {
  const normalisers = mapBoth(folders, (each) => new Normaliser(each));
  const located = mapBoth(surveys, ({ projects }, side) =>
    projects.map((full) => ({ full, underRoot: normalisers[side].path(full) })),
  );
  const alone = mapBoth(matchBy(located, placeKey).rest, withUniqueNames);
  const pathsAfter = new Set(located[1].map(placeKey));
  return matchBy(alone, nameKey)
    .pairs.slice(0, MAX_MOVES)
    .map(([before, after]): Move => ({
      paths: [before.underRoot, after.underRoot],
      folder: [normalisers[1].folders(homeOf(after)), homeOf(before)],
    }))
    .filter(({ folder }) => movedWhole(folder, located[0], pathsAfter));
}
