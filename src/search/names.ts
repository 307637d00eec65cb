/** The names in a log, for completion. */

import { fileName } from "../format/paths.ts";
import type { StringId } from "../format/tables.ts";
import type { BuildLog } from "../model/build-log.ts";
import { ROOT } from "../model/node-table.ts";
import { propertiesOf } from "../model/projects.ts";
import { Folder, Role } from "../model/roles.ts";
import { sortByText } from "../model/sort-by-text.ts";
import { foldCase } from "./query/fold.ts";

function distinctTexts(log: BuildLog, ids: Iterable<StringId>, shorten = (text: string) => text): string[] {
  const texts = new Set([...new Set(ids)].map((id) => shorten(log.strings.text(id))));
  return sortByText([...texts].filter(Boolean), (text) => text);
}

function namesOf(log: BuildLog, ...roles: Role[]): StringId[] {
  return roles.flatMap((role) => log.all(role)).map((node) => log.nodes.name(node));
}

function* propertyNames(log: BuildLog): Generator<StringId> {
  const owners = [...log.all(Role.evaluation), ...log.all(Role.project)];
  for (const list of new Set(owners.map((owner) => propertiesOf(log, owner)))) {
    const ids = log.lists.ids(list);
    for (let i = 0; i < ids.length; i += 2) yield ids[i];
  }
  for (const variable of log.inFolder(ROOT, Folder.environment)) yield log.nodes.name(variable);
}

const listers = {
  task: (log: BuildLog) => distinctTexts(log, namesOf(log, Role.task)),
  target: (log: BuildLog) => distinctTexts(log, namesOf(log, Role.target)),
  project: (log: BuildLog) => distinctTexts(log, namesOf(log, Role.project, Role.evaluation), fileName),
  property: (log: BuildLog) => distinctTexts(log, propertyNames(log)),
};

/** The names that hold the text, with those that start with it first. */
export function namesLike(log: BuildLog, category: keyof typeof listers, text: string): string[] {
  const typed = foldCase(text);
  const found = log.memo(listers[category]).filter((name) => foldCase(name).includes(typed));
  const startsSo = (name: string) => foldCase(name).startsWith(typed);
  return [...found.filter(startsSo), ...found.filter((name) => !startsSo(name))];
}
