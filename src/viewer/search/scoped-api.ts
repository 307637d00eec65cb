import { BinlogError } from "../../format/errors.ts";
import { resolveId } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { refTo } from "../../model/refs.ts";
import { parseQuery } from "../../search/query/parse.ts";
import type { CurrentSession } from "../session.ts";
import { crumbOf } from "../tree/lines.ts";
import type { HitRow } from "../types/index.ts";
import type { ProjectChoice, ScopedRequest, ScopedWindow } from "../types/scoped.ts";
import { secretTestFor } from "./analyses.ts";
import { fingerprintOf, stampOf } from "./fingerprint.ts";
import { hitRowOf } from "./hit-rows.ts";
import { projectChoicesOf } from "./project-choices.ts";
import { outlineOf, type Outline } from "./scope-outline.ts";

/** Look-ups beside the main search, which leave its hits alone. */
export class ScopedApi {
  readonly #session: CurrentSession;
  /** Scrolling asks for many windows of one outline. */
  #latest: { key: string; outline: Outline } | undefined;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** Eight hex digits that name this build's log, the same from the first progress call on. */
  fingerprint(): string {
    return fingerprintOf(this.#session().log);
  }

  /** For each id, eight hex digits that name the event behind that row. Null where the log has no such row. */
  stamps(ids: string[]): (string | null)[] {
    const { log } = this.#session();
    return ids.map((id) => {
      const ref = resolveId(log, id);
      return ref ? stampOf(log, ref.node) : null;
    });
  }

  /** A window of the properties or items of the project or evaluation around a row. */
  async rows(request: ScopedRequest, start: number, count: number): Promise<ScopedWindow> {
    const { log } = this.#session();
    const ref = resolveId(log, request.id);
    const node = ref && log.projectOrEvaluation(ref.node);
    if (!node) return { owner: null, total: 0, start, rows: [] };
    const owner = crumbOf(log, refTo(node));
    try {
      const outline = await this.#outline(node, request);
      const rows = outline.rows.slice(start, start + count).map((row, offset) => {
        if ("heading" in row) return { type: "group" as const, owners: [crumbOf(log, refTo(row.heading))] };
        const hit = hitRowOf(log, row.ref, start + offset, outline.tests, []);
        return { ...hit, depth: row.depth, expanded: row.expanded };
      });
      return { owner, total: outline.rows.length, start, rows };
    } catch (error) {
      if (!(error instanceof BinlogError)) throw error;
      return { owner, problem: error.message, total: 0, start, rows: [] };
    }
  }

  /** These rows as a search would show them. Ids that the log lacks are left out. */
  describe(ids: string[]): HitRow[] {
    const { log } = this.#session();
    return ids
      .flatMap((id) => resolveId(log, id) ?? [])
      .map((ref, index) => hitRowOf(log, ref, index, [], []));
  }

  /** Each project once for each framework, by name. */
  projects(): ProjectChoice[] {
    return this.#session().log.memo(projectChoicesOf);
  }

  async #outline(owner: NodeId, request: ScopedRequest): Promise<Outline> {
    const session = this.#session();
    const key = JSON.stringify([session.log.revision, { ...request, id: owner }]);
    if (this.#latest?.key === key) return this.#latest.outline;
    const query = parseQuery(request.query);
    const mistake = query.problems.find((problem) => problem.isError);
    if (mistake) throw new BinlogError(mistake.message);
    if (query.report) throw new BinlogError("This query is about the whole log. Use it in the search box.");
    const secretTest = await secretTestFor(session, query);
    const outline = await session.whileStill(() =>
      outlineOf(session, owner, request, query.expression, secretTest),
    );
    this.#latest = { key, outline };
    return outline;
  }
}
