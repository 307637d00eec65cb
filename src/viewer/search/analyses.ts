/** The one place where analyses answer queries. */

import type { Query, ReportRequest } from "../../search/query/ast.ts";
import type { SecretTestFactory } from "../../search/text-tests.ts";
import type { Session } from "../session.ts";
import type { Report } from "../types/index.ts";

type Reporter = (session: Session, request: ReportRequest) => Promise<Report>;

const reporters: Partial<Record<ReportRequest["name"], Reporter>> = {};

export async function runReport(session: Session, request: ReportRequest): Promise<Report> {
  return (
    (await reporters[request.name]?.(session, request)) ?? {
      rows: [],
      notes: ["This query is not available."],
    }
  );
}

/** The test behind `$secret`, prepared only for a query that uses it. */
export async function secretTestFor(
  _session: Session,
  _query: Query,
): Promise<SecretTestFactory | undefined> {
  return undefined;
}
