/** A small log of chosen projects. Its tables are built anew, so no string of the rest comes along. */

import type { ByteSource, Chunks } from "../format/byte-source.ts";
import { TABLES_VERSION } from "../format/codecs.ts";
import { NO_ID, NO_PROJECT, type EventContext } from "../format/compounds.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { BinlogError } from "../format/errors.ts";
import { EventChecker } from "../format/event-checker.ts";
import { NEWEST_VERSION, Wire, type LogEvent } from "../format/layouts.ts";
import { fileName, folderOf, pathKey, resolvePath } from "../format/paths.ts";
import { Field } from "../format/plans.ts";
import type { RecordView } from "../format/record-view.ts";
import { Scanner } from "../format/scanner.ts";
import { LogWriter } from "../format/writer.ts";
import { archiveRecord, rebuildArchive } from "./archives.ts";
import type { Spool } from "./spool.ts";
import type { Work } from "./work.ts";

export interface SliceResult {
  /** The full paths of the projects that were kept. */
  projects: string[];
  events: number;
  files: number;
}

const NO_CONTEXT: EventContext = {
  nodeId: NO_PROJECT,
  projectContextId: NO_PROJECT,
  targetId: NO_ID,
  taskId: NO_ID,
  submissionId: NO_ID,
  projectInstanceId: NO_ID,
  evaluationId: NO_ID,
};
const MAX_LISTED_PROJECTS = 8;

/** The slice, compressed. `wanted` names projects by file name or by the end of their paths. */
export function sliceLog(log: OpenedLog, sidecars: ByteSource[], wanted: string[], work: Work) {
  const result: SliceResult = { projects: [], events: 0, files: 0 };
  async function* chunks(): Chunks {
    const { version, minimumReaderVersion } = log.header;
    const tables = work.newTables();
    const checker = new EventChecker(version, tables);
    const writer = new LogWriter(Math.min(version, NEWEST_VERSION), minimumReaderVersion);
    const selection = new Selection(wanted, version);
    const archives: Spool[] = [];
    let hasEvents = false;
    const scanner = new Scanner(log.header, tables, {
      string: (bytes, start, end) => tables.strings.add(bytes, start, end),
      list: (bytes, start, end) => tables.lists.add(bytes, start, end),
      event(wire, bytes, start, end) {
        hasEvents = true;
        const event = checker.accepts(wire, bytes, start, end) && selection.pick(checker.view);
        if (!event) return;
        writer.write(event);
        result.events++;
      },
      archiveStart: () => archives.push(work.newSpool()),
      archiveBytes: (bytes) => archives.at(-1)!.append(bytes),
    });
    for await (const _ of work.scan(log, scanner, () => hasEvents)) yield writer.take();
    for (const notice of checker.notices()) work.notices.add(notice);
    result.projects = selection.chosenProjects();

    const archive = await rebuildArchive([...archives, ...sidecars], work, {
      wants: (name) => selection.sources.delete(pathKey(name)),
      replace(file) {
        result.files++;
        return file;
      },
    });
    if (result.files > 0) yield* archiveRecord(archive);
    yield Uint8Array.of(Wire.endOfFile);
  }
  return { chunks: work.deflate(chunks()), result };
}

/** Follows the log, and decides which events and source files belong to the chosen projects. */
class Selection {
  /** As path keys. */
  readonly sources = new Set<string>();
  private readonly wanted: string[];
  private readonly hasIds: boolean;
  /** Every project of the log, by path key. */
  private readonly paths = new Map<string, string>();
  /** The paths of the chosen projects and evaluations, by id. */
  private readonly projects = new Map<number, string>();
  private readonly evaluations = new Map<number, string>();

  constructor(wanted: string[], version: number) {
    this.wanted = wanted;
    this.hasIds = version >= TABLES_VERSION;
  }

  /** The event as it goes into the slice, if it does. */
  pick(view: RecordView): LogEvent | undefined {
    const { kind } = view;
    if (kind === "BuildFinished" || kind === "BuildCanceled") return view.decode();
    if (kind === "BuildStarted") return { ...view.decode(), environment: [] } as LogEvent;
    const { projectContextId, evaluationId } = this.contextOf(view);
    if (kind === "ProjectStarted") this.start(this.projects, projectContextId, view);
    if (kind === "ProjectEvaluationStarted") this.start(this.evaluations, evaluationId, view);
    const isInProject = projectContextId >= 0 && !kind.startsWith("ProjectEvaluation");
    const project = isInProject ? this.projects.get(projectContextId) : this.evaluations.get(evaluationId);
    if (project === undefined) return !isInProject && isCultureNote(view) ? view.decode() : undefined;
    // The oldest format gives every evaluation the same id, which is that of everything outside one too.
    if (kind === "ProjectEvaluationFinished" && evaluationId === NO_ID) this.evaluations.delete(NO_ID);

    const event = view.decode();
    for (const path of sourcesOf(event)) {
      if (path) this.sources.add(pathKey(resolvePath(folderOf(project), path)));
    }
    const parent = event.kind === "ProjectStarted" && event.parentContext;
    const isOrphan = parent && parent.projectContextId >= 0 && !this.projects.has(parent.projectContextId);
    return isOrphan ? { ...event, parentContext: NO_CONTEXT } : event;
  }

  /** Throws unless each name meant exactly one project file, since a slice must hold no surprise. */
  chosenProjects(): string[] {
    const all = [...this.paths.values()];
    const chosen = this.wanted.map((name) => {
      const matches = all.filter((path) => namesProject(name, path));
      if (matches.length === 1) return matches[0];
      if (matches.length > 1) {
        throw new BinlogError(`"${name}" names several projects. Give more of the path: ${listOf(matches)}`);
      }
      const known = all.length > 0 ? `It has: ${listOf([...new Set(all.map(fileName))])}` : "It has none.";
      throw new BinlogError(`The log has no project "${name}". ${known}`);
    });
    return [...new Set(chosen)];
  }

  private contextOf(view: RecordView): Pick<EventContext, "projectContextId" | "evaluationId"> {
    if (!this.hasIds) return view.decode().context ?? NO_CONTEXT;
    view.readContext();
    return { projectContextId: view.projectId, evaluationId: view.evaluationId };
  }

  private start(chosen: Map<number, string>, id: number, view: RecordView): void {
    const file = (this.hasIds ? view.text(Field.projectFile) : view.decode().projectFile) ?? "";
    // A solution is evaluated under the name of the project that is generated from it.
    const path = file.replace(/(\.sln[xf]?)\.metaproj$/i, "$1");
    this.paths.set(pathKey(path), path);
    if (this.wanted.some((name) => namesProject(name, path))) chosen.set(id, path);
    else chosen.delete(id);
  }
}

function namesProject(name: string, path: string): boolean {
  const key = `/${pathKey(path)}`;
  const ending = `/${pathKey(name)}`;
  if (/^([\\/]|[a-z]:)/i.test(name)) return key === ending;
  return key.endsWith(ending) || key.replace(/\.[^./]*$/, "").endsWith(ending);
}

/** The note of the log's language, without which its messages are harder to read. */
function isCultureNote(view: RecordView): boolean {
  if (view.kind !== "Message" || !view.has(Field.senderName)) return false;
  const { senderName, message } = view.decode();
  return senderName === "BinaryLogger" && !!message?.startsWith("CurrentUICulture=");
}

/** The files that an event makes MSBuild embed. A project that is merely referred to is not among them. */
function sourcesOf(event: LogEvent): (string | null)[] {
  const embedded = (
    groups: readonly { itemType: string | null; items: readonly { spec: string | null }[] }[],
  ) =>
    groups.flatMap(({ itemType, items }) =>
      itemType === "EmbedInBinlog" ? items.map(({ spec }) => spec) : [],
    );
  switch (event.kind) {
    case "ProjectStarted":
    case "ProjectEvaluationFinished":
      return [event.projectFile, ...embedded(event.itemGroups)];
    case "ProjectEvaluationStarted":
      return [event.projectFile];
    case "ProjectImported":
      return [event.importedProjectFile];
    case "TargetStarted":
      return [event.targetFile];
    case "ResponseFileUsed":
      return [event.responseFilePath];
    case "TaskParameter":
      return embedded([event]);
    default:
      return [];
  }
}

function listOf(names: string[]): string {
  const more = names.length - MAX_LISTED_PROJECTS;
  return names.slice(0, MAX_LISTED_PROJECTS).join(", ") + (more > 0 ? ` and ${more} more` : "");
}
