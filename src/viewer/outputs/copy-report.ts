import type { ReportRequest } from "../../search/query/ast.ts";
import type { Session } from "../session.ts";
import type { Report } from "../types/index.ts";

export async function copyReport(_session: Session, _request: ReportRequest): Promise<Report> {
  return { rows: [], notes: [] };
}
