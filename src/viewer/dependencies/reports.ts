import type { ReportRequest } from "../../search/query/ast.ts";
import type { Session } from "../session.ts";
import type { Report } from "../types/index.ts";

export async function nugetReport(_session: Session, _request: ReportRequest): Promise<Report> {
  return { rows: [], notes: [] };
}

export async function projectReferenceReport(_session: Session, _request: ReportRequest): Promise<Report> {
  return { rows: [], notes: [] };
}

export async function heightReport(_session: Session, _request: ReportRequest): Promise<Report> {
  return { rows: [], notes: [] };
}
