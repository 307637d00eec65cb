import { BinlogError } from "../../format/errors.ts";
import type { Hits } from "../../search/hits.ts";
import { namesLike } from "../../search/names.ts";
import type { Query } from "../../search/query/ast.ts";
import { parseQuery } from "../../search/query/parse.ts";
import { search } from "../../search/search.ts";
import type { CurrentSession } from "../session.ts";
import type {
  ExportFormat,
  Hit,
  HitMark,
  NameCategory,
  ResultWindow,
  SearchSummary,
} from "../types/index.ts";
import { runReport, secretTestFor } from "./analyses.ts";
import { reportAnswer, treeAnswer, type Answer } from "./answers.ts";
import { exportPiece } from "./export.ts";

class Superseded extends Error {}

interface Outcome {
  answer: Answer;
  hits?: Hits;
  notes: string[];
}

const NOTHING: Outcome = { answer: reportAnswer([]), notes: [] };

/** Searching. The latest search's hits stay here, and the caller asks for windows of them. */
export class SearchApi {
  readonly #session: CurrentSession;
  #latest = 0;
  #outcome = NOTHING;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** The tree hits of a viewer's latest search, for other parts of the engine. */
  static hitsOf(api: SearchApi): Hits | undefined {
    return api.#outcome.hits;
  }

  /** Cancels the search before it, which then resolves to null. An empty query clears the hits. */
  async run(text: string): Promise<SearchSummary | null> {
    const started = performance.now();
    const ticket = ++this.#latest;
    const query = parseQuery(text);
    const { log, whileStill } = this.#session();
    let partial = log.isLoading;
    let outcome = NOTHING;
    try {
      outcome = await whileStill(() => {
        partial = log.isLoading;
        return this.#answer(query, ticket);
      });
    } catch (error) {
      if (error instanceof BinlogError)
        query.problems.push({ from: 0, to: text.length, message: error.message, isError: true });
      else if (!(error instanceof Superseded)) throw error;
    }
    if (ticket !== this.#latest) return null;
    this.#outcome = outcome;
    return {
      total: outcome.answer.total,
      partial,
      elapsedMs: performance.now() - started,
      problems: query.problems,
      notes: outcome.notes,
      measures: query.measures,
      totalDurationMs: query.measures.includes("duration") ? outcome.hits?.totalDurationMs() : undefined,
      isReport: query.report !== undefined,
    };
  }

  rows(start: number, count: number, grouped: boolean): ResultWindow {
    const { answer } = this.#outcome;
    return { total: answer.rowCount(grouped), start, rows: answer.rows(start, count, grouped) };
  }

  hits(start: number, count: number): Hit[] {
    return this.#outcome.answer.hits(start, count);
  }

  /** The row that shows the hit with this index. */
  rowOfHit(index: number, grouped: boolean): number {
    return this.#outcome.answer.rowOfHit(index, grouped);
  }

  /** For each id, whether that row of the tree is a hit or has one below it. */
  marks(ids: string[]): HitMark[] {
    return ids.map((id) => this.#outcome.answer.markOf(id));
  }

  /** Call it for consecutive ranges from 0 to the total, and join the pieces. */
  exportPiece(format: ExportFormat, start: number, count: number): string {
    return exportPiece(format, this.hits(start, count), start, this.#outcome.answer.total);
  }

  /** This log's names that hold the text, with those that start with it first. */
  names(category: NameCategory, text: string, limit: number): string[] {
    return namesLike(this.#session().log, category, text).slice(0, limit);
  }

  async #answer(query: Query, ticket: number): Promise<Outcome> {
    const session = this.#session();
    if (ticket !== this.#latest || query.problems.some((problem) => problem.isError)) return NOTHING;
    if (query.report) {
      const { rows, notes } = await runReport(session, query.report);
      return { answer: reportAnswer(rows), notes };
    }
    if (!query.expression) return NOTHING;
    const pause = async () => {
      await session.host.pause();
      if (ticket !== this.#latest) throw new Superseded();
    };
    const result = await search(session.log, query.expression, {
      pause,
      secretTest: await secretTestFor(session, query),
    });
    if (query.measures.length > 0) result.hits.sortBy(query.measures[0]);
    return {
      answer: treeAnswer(session.log, result, query.measures),
      hits: result.hits,
      notes: result.notes,
    };
  }
}
