/** The one place where analyses answer queries. */

import { termsOf, type Query, type ReportRequest } from "../../search/query/ast.ts";
import type { SecretTestFactory } from "../../search/text-tests.ts";
import { heightReport, nugetReport, projectReferenceReport } from "../dependencies/reports.ts";
import { copyReport } from "../outputs/copy-report.ts";
import type { Session } from "../session.ts";
import { prepareSecretTest } from "../sharing/secret-test.ts";
import type { Report } from "../types/index.ts";

const reporters = {
  copy: copyReport,
  nuget: nugetReport,
  projectreference: projectReferenceReport,
  height: heightReport,
};

export function runReport(session: Session, request: ReportRequest): Promise<Report> {
  return reporters[request.name](session, request);
}

/** The test behind `$secret`, prepared only for a query that uses it. */
export async function secretTestFor(session: Session, query: Query): Promise<SecretTestFactory | undefined> {
  const terms = query.expression ? termsOf(query.expression) : [];
  const isWanted = terms.some((term) => term.type === "text" && term.match === "secret");
  return isWanted ? prepareSecretTest(session) : undefined;
}
