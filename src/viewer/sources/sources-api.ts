import { factsOf } from "../../analysis/history/instance-facts.ts";
import { documentAt } from "../../analysis/sources/document.ts";
import { importNodesOf, sourcesOf } from "../../analysis/sources/evaluation-sources.ts";
import { allInstances, instancesMatching, type Instance } from "../../analysis/sources/instances.ts";
import { preprocess } from "../../analysis/sources/preprocess.ts";
import { BinlogError } from "../../format/errors.ts";
import { pathKey } from "../../format/paths.ts";
import type { StringId } from "../../format/tables.ts";
import { resolveId } from "../../model/ids.ts";
import { Role } from "../../model/roles.ts";
import type { CurrentSession } from "../session.ts";
import type {
  DefinedTarget,
  ErrorSource,
  Excerpt,
  FileAnnotations,
  Preprocessed,
  ProjectInstance,
  Reference,
  ReferenceValue,
} from "../types/sources.ts";
import type { SourcePlace } from "../types/tree.ts";
import { importsIn, runsIn, targetsIn, valueOfReference } from "./annotations.ts";
import { sourceOfError } from "./error-sources.ts";
import { byProject, describeInstance, instanceAt } from "./instances.ts";
import { locate } from "./locate.ts";

const LONGEST_EXCERPT_LINE = 400;

/** The sources as the build saw them. An `evaluation` is the id of an evaluation, or of any node in a project. */
export class SourcesApi {
  readonly #session: CurrentSession;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** The line behind any row, whether the log holds that file or not. */
  async locate(id: string): Promise<SourcePlace | null> {
    const session = this.#session();
    const ref = resolveId(session.log, id);
    return (ref && (await locate(session, ref))) ?? null;
  }

  /** Null where the sources have nothing to add to the error. */
  async ofError(id: string): Promise<ErrorSource | null> {
    const session = this.#session();
    const node = resolveId(session.log, id)?.node;
    return node && session.log.nodes.role(node) === Role.error ? sourceOfError(session, node) : null;
  }

  /** A line with those around it. Null if the log does not hold the file as text. */
  async excerpt(path: string, line: number, around = 2): Promise<Excerpt | null> {
    const document = await documentAt(this.#session(), path);
    if (!document) return null;
    const firstLine = Math.max(1, line - around);
    const text = document.text.slice(
      document.offsetOf(firstLine, 1),
      document.offsetOf(line + around + 1, 1),
    );
    const lines = text === "" ? [] : text.replace(/\r?\n$/, "").split(/\r\n?|\n/);
    return {
      path: document.path,
      firstLine,
      lines: lines.map((each) => each.slice(0, LONGEST_EXCERPT_LINE)),
    };
  }

  /** The evaluations of all projects, or of those that match. Each project's most telling one comes first. */
  evaluations(project?: string): ProjectInstance[] {
    return this.#describe(instancesMatching(this.#session().log, project));
  }

  /** The evaluation that a node belongs to. */
  evaluationAt(id: string): ProjectInstance | null {
    const { log } = this.#session();
    const instance = instanceAt(log, id);
    return instance ? describeInstance(log, instance) : null;
  }

  /** The evaluations that read a file, as their project or as an import. */
  evaluationsReading(path: string): ProjectInstance[] {
    const { log } = this.#session();
    const key = pathKey(path);
    const verdicts = new Map<StringId, boolean>();
    const isTheFile = (id: StringId) => {
      if (!verdicts.has(id)) verdicts.set(id, pathKey(log.strings.text(id)) === key);
      return verdicts.get(id);
    };
    const reads = (instance: Instance) =>
      isTheFile(log.nodes.name(instance.node)) ||
      importNodesOf(log, instance).some(
        (node) => log.nodes.role(node) === Role.import && isTheFile(log.nodes.name(node)),
      );
    return this.#describe(allInstances(log).filter(reads));
  }

  async targetsIn(path: string): Promise<DefinedTarget[]> {
    const document = await documentAt(this.#session(), path);
    return document ? targetsIn(document) : [];
  }

  /** What each Import in a file came to, and the runs of each target. */
  async annotations(path: string, evaluation: string): Promise<FileAnnotations> {
    const session = this.#session();
    const instance = this.#instance(evaluation);
    const document = await documentAt(session, path);
    return {
      imports: await importsIn(session, instance, path),
      targets: document ? runsIn(session.log, instance, document) : [],
    };
  }

  /** The value of a `$(Name)` or `@(Name)` in a file. */
  async referenceValue(reference: Reference, evaluation: string): Promise<ReferenceValue> {
    return valueOfReference(await factsOf(this.#session(), this.#instance(evaluation)), reference);
  }

  async preprocess(evaluation: string): Promise<Preprocessed> {
    const instance = this.#instance(evaluation);
    const sources = await sourcesOf(this.#session(), instance);
    const result = preprocess(sources);
    if (result) return result;
    const hasOtherFiles = sources.visits.some((visit) => visit.document);
    const cause = hasOtherFiles
      ? "The project may have existed only in memory, as that of a file-based app does."
      : "Build with -bl and no ProjectImports option to embed the sources.";
    throw new BinlogError(`The log does not hold ${instance.path} as XML. ${cause}`);
  }

  #instance(id: string): Instance {
    const instance = instanceAt(this.#session().log, id);
    if (!instance) throw new BinlogError(`No project or evaluation of this log contains the node ${id}.`);
    return instance;
  }

  #describe(instances: Instance[]): ProjectInstance[] {
    const { log } = this.#session();
    return byProject(log, instances).flatMap((group) =>
      group.map((instance) => describeInstance(log, instance)),
    );
  }
}
