/** The compound types that records are made of. */

import {
  bool,
  changedAt,
  dict,
  i32,
  i64,
  int,
  list,
  optional,
  ostr,
  since,
  str,
  struct,
  TABLES_VERSION,
  type Codec,
  type FieldReader,
  type ValueOf,
} from "./codecs.ts";

/** "None" for a node or a project context, and for the other ids. */
export const NO_PROJECT = -2;
export const NO_ID = -1;

function contextOf(id: Codec<number>) {
  return struct({
    nodeId: id,
    projectContextId: id,
    targetId: id,
    taskId: id,
    submissionId: id,
    projectInstanceId: id,
    evaluationId: since(2, id, NO_ID),
  });
}

export type EventContext = ValueOf<ReturnType<typeof contextOf>>;

export const CONTEXT_IDS = 7;

/** The first format has no evaluation id. */
const idsOfContext = (reader: FieldReader) => (reader.version < 2 ? CONTEXT_IDS - 1 : CONTEXT_IDS);

export const context: Codec<EventContext> = {
  ...contextOf(int),
  skip: (reader) => reader.batch(idsOfContext(reader)),
};
export const fixedContext: Codec<EventContext> = {
  ...contextOf(i32),
  skip: (reader) => reader.advance(4 * idsOfContext(reader)),
};

/** Ticks are 100 ns since the year 1. The kind is 0 for unspecified, 1 for UTC and 2 for local. */
export const time = struct({ ticks: i64, kind: int });
export type Time = ValueOf<typeof time>;
export const TICKS_BYTES = 8;

export const extendedData = struct({ type: ostr, metadata: dict, data: ostr });

const item = struct({ spec: str, metadata: dict });
export type Item = ValueOf<typeof item>;

const anyItems = list(item);
export const items: Codec<readonly Item[]> = {
  ...anyItems,
  skip: (reader) => (reader.version < TABLES_VERSION ? anyItems.skip(reader) : reader.passItems()),
};

const group = struct({ itemType: str, items });
export type ItemGroup = ValueOf<typeof group>;

const typedItems = list(struct({ itemType: str, item }));

/** The oldest form names the type with each item. Neighbours of one type make a group. */
const ungroupedItems: Codec<readonly ItemGroup[]> = {
  read(reader) {
    const groups: { itemType: string | null; items: Item[] }[] = [];
    for (const { itemType, item } of typedItems.read(reader)) {
      const last = groups.at(-1);
      if (last?.itemType === itemType) last.items.push(item);
      else groups.push({ itemType, items: [item] });
    }
    return groups;
  },
  skip: typedItems.skip,
  write(writer, groups) {
    const flat = groups.flatMap(({ itemType, items }) => items.map((item) => ({ itemType, item })));
    typedItems.write(writer, flat);
  },
  absent: [],
};

/** From this version item groups have no count, and end at an empty type. */
export const TERMINATED_GROUPS_VERSION = 12;

const terminatedGroups: Codec<readonly ItemGroup[]> = {
  read(reader) {
    const groups: ItemGroup[] = [];
    for (let itemType = str.read(reader); itemType; itemType = str.read(reader)) {
      groups.push({ itemType, items: items.read(reader) });
    }
    return groups;
  },
  skip(reader) {
    while (reader.tables.strings.byteLength(reader.stringId()) > 0) items.skip(reader);
  },
  write(writer, groups) {
    for (const each of groups) if (each.itemType) group.write(writer, each);
    str.write(writer, null);
  },
  absent: [],
};

export const itemGroups = changedAt(
  TERMINATED_GROUPS_VERSION,
  changedAt(TABLES_VERSION, ungroupedItems, list(group)),
  terminatedGroups,
);

const flaggedDict = optional(dict);

/** Some development builds of formats 16 and 17 already left the flag out. A list index is never 1. */
export function hasGlobalsFlag(reader: FieldReader): boolean {
  return reader.version < 16 || (reader.version < 18 && reader.bytes[reader.position] <= 1);
}

export const globalProperties: typeof flaggedDict = {
  read: (reader) => (hasGlobalsFlag(reader) ? flaggedDict : dict).read(reader),
  skip: (reader) => (hasGlobalsFlag(reader) ? flaggedDict : dict).skip(reader),
  write(writer, pairs) {
    if (writer.version < 18) flaggedDict.write(writer, pairs);
    else dict.write(writer, pairs ?? []);
  },
  absent: null,
};

export const profileEntry = struct({
  elementName: ostr,
  elementDescription: ostr,
  passDescription: ostr,
  file: ostr,
  kind: int,
  pass: int,
  line: optional(int),
  id: since(6, i64),
  parentId: since(6, optional(i64)),
  hits: int,
  exclusiveTicks: i64,
  inclusiveTicks: i64,
});
export type ProfileEntry = ValueOf<typeof profileEntry>;

export const logger = struct({
  name: str,
  parameters: str,
  verbosity: optional(int),
  outputPaths: list(str),
});

export const assemblyReference = struct({
  fusionName: str,
  fullPath: str,
  isPrimary: bool,
  isResolved: bool,
  unresolvedItemSpec: str,
  sourceItems: list(str),
  dependees: list(struct({ fullPath: str, sourceItems: list(str) })),
});
export type AssemblyReference = ValueOf<typeof assemblyReference>;

export interface SearchAttempt {
  fileName: string | null;
  searchPath: string | null;
  parentAssembly: string | null;
  assemblyName: string | null;
  result: number;
  architecture: string | null;
  isAssemblyFoldersEx: boolean;
}

type RepeatedFields = Pick<SearchAttempt, "searchPath" | "parentAssembly" | "isAssemblyFoldersEx">;
const NOTHING_TO_REPEAT: RepeatedFields = {
  searchPath: null,
  parentAssembly: null,
  isAssemblyFoldersEx: false,
};
const SAME_PATH = 1;
const SAME_PARENT = 2;
const SAME_FOLDERS = 4;

function readAttempts(reader: FieldReader): SearchAttempt[] {
  const attempts: SearchAttempt[] = [];
  for (let left = reader.count(); left > 0; left--) {
    const previous = attempts.at(-1) ?? NOTHING_TO_REPEAT;
    const same = reader.byte();
    attempts.push({
      fileName: str.read(reader),
      searchPath: same & SAME_PATH ? previous.searchPath : str.read(reader),
      parentAssembly: same & SAME_PARENT ? previous.parentAssembly : str.read(reader),
      assemblyName: str.read(reader),
      result: int.read(reader),
      architecture: str.read(reader),
      isAssemblyFoldersEx: same & SAME_FOLDERS ? previous.isAssemblyFoldersEx : bool.read(reader),
    });
  }
  return attempts;
}

/** Each attempt leaves out the fields that repeat the one before it. */
export const searchAttempts: Codec<readonly SearchAttempt[]> = {
  read: readAttempts,
  skip: readAttempts,
  write(writer, attempts) {
    writer.body.int(attempts.length);
    let previous = NOTHING_TO_REPEAT;
    for (const attempt of attempts) {
      const same =
        (attempt.searchPath === previous.searchPath ? SAME_PATH : 0) |
        (attempt.parentAssembly === previous.parentAssembly ? SAME_PARENT : 0) |
        (attempt.isAssemblyFoldersEx === previous.isAssemblyFoldersEx ? SAME_FOLDERS : 0);
      writer.body.byte(same);
      str.write(writer, attempt.fileName);
      if (!(same & SAME_PATH)) str.write(writer, attempt.searchPath);
      if (!(same & SAME_PARENT)) str.write(writer, attempt.parentAssembly);
      str.write(writer, attempt.assemblyName);
      int.write(writer, attempt.result);
      str.write(writer, attempt.architecture);
      if (!(same & SAME_FOLDERS)) bool.write(writer, attempt.isAssemblyFoldersEx);
      previous = attempt;
    }
  },
  absent: [],
};

// Which stored byte each printed byte is: the first three groups are little-endian.
const GUID_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

export const guid: Codec<string> = {
  read(reader) {
    const at = reader.advance(16);
    const hex = GUID_ORDER.map((i) => reader.bytes[at + i].toString(16).padStart(2, "0")).join("");
    return hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  },
  skip: (reader) => reader.advance(16),
  write(writer, value) {
    const hex = value.replaceAll("-", "");
    for (const i of GUID_ORDER) writer.body.byte(parseInt(hex.slice(2 * i, 2 * i + 2), 16));
  },
  absent: "00000000-0000-0000-0000-000000000000",
};
