import { LogReader } from "../../analysis/diff/read/log-reader.ts";
import { surveyOf } from "../../analysis/diff/read/survey.ts";
import type { MetadataName, Rules, Side } from "../../analysis/diff/side.ts";
import { Pace } from "../../format/pace.ts";
import type { NodeId } from "../../model/node-table.ts";
import type { CurrentSession } from "../session.ts";

/** Enough for both roles in a comparison. A reader holds a few numbers for each string of the log. */
const KEPT_READERS = 2;

const createReaders = () => new Map<string, LogReader>();

/** This log's side of a comparison. `compareLogs` asks the questions. */
export class CompareApi implements Side {
  readonly #session: CurrentSession;
  #pace: Pace | undefined;
  #last: { rules: Rules; key: string } | undefined;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  async survey() {
    const { log } = this.#session();
    if (log.isLoading) throw new Error("The log is still loading.");
    return log.memo(surveyOf);
  }

  async digest(rules: Rules) {
    return this.#reader(rules).digest(() => this.#pause());
  }

  async sections(rules: Rules, instance: number) {
    await this.#pause();
    return this.#reader(rules).sections(instance);
  }

  async details(rules: Rules, instance: number, keys: number[]) {
    return this.#reader(rules).details(instance, keys);
  }

  async laterMetadata(rules: Rules, instance: number, wanted: MetadataName[]) {
    return this.#reader(rules).laterMetadata(instance, wanted);
  }

  async attempts(rules: Rules, instances: number[], target: string) {
    return this.#reader(rules).attempts(instances, target);
  }

  async stepDetails(rules: Rules, step: NodeId, keys: number[]) {
    return this.#reader(rules).stepDetails(step, keys);
  }

  async outputs(rules: Rules, step: NodeId) {
    return this.#reader(rules).outputs(step);
  }

  async items(rules: Rules, list: NodeId) {
    return this.#reader(rules).items(list);
  }

  async itemTexts(rules: Rules, list: NodeId, specs: number[], metadata: number[]) {
    return this.#reader(rules).itemTexts(list, specs, metadata);
  }

  async fileText(rules: Rules, path: string) {
    return this.#reader(rules).fileText(path);
  }

  async packages(rules: Rules) {
    return this.#reader(rules).packages(() => this.#pause());
  }

  /** Every call brings its rules, so a comparison that is abandoned leaves nothing to clean up. */
  #reader(rules: Rules): LogReader {
    const { log, files } = this.#session();
    const readers = log.memo(createReaders);
    if (this.#last?.rules !== rules) this.#last = { rules, key: JSON.stringify(rules) };
    const { key } = this.#last;
    if (!readers.has(key)) {
      if (readers.size >= KEPT_READERS) readers.delete(readers.keys().next().value!);
      readers.set(key, new LogReader(log, files, rules));
    }
    return readers.get(key)!;
  }

  /** Not `pacer`: a comparison is cancelled by not asking on, and must outlast `stopWork` in either log. */
  #pause(): Promise<void> {
    return (this.#pace ??= new Pace(this.#session().host)).keep();
  }
}
