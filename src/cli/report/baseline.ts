import { isDoubt } from "../../analysis/diff/compare/caveats.ts";
import { countOf } from "../../format/count.ts";
import { compareLogs } from "../../viewer/compare/compare-logs.ts";
import type { Change, ComparedDiagnostic } from "../../viewer/types/compare.ts";
import type { Diagnostic } from "../../viewer/types/index.ts";
import type { Viewer } from "../../viewer/viewer.ts";
import type { LogText } from "./log-text.ts";
import type { BaselineReport, LikelyCause } from "./types.ts";

const MOST_DIAGNOSTICS = 20;
const MOST_CAUSES = 15;

/** A comparison splits and rewrites values, which could hide a secret from the mask. So only versions are shown. */
function causeOf({ category, name, before, after }: Change, text: LogText): LikelyCause {
  const isVersion = category === "package" || category === "tool";
  const shown = (value: string | null) => (isVersion && value !== null ? text.name(value) : null);
  return { category, name: text.name(name), before: shown(before), after: shown(after) };
}

/** These still count as new or gone, or an incremental baseline would let any warning pass the check. */
function caveatNotices(changes: Change[]): string[] {
  const withCaveats = changes.filter(({ caveat }) => caveat).flatMap(({ occurrences }) => occurrences);
  const doubtful = withCaveats.filter(({ caveat }) => isDoubt(caveat!));
  const regraded = withCaveats.filter(({ caveat, after }) => !isDoubt(caveat!) && after !== null).length;
  const added = doubtful.filter(({ after }) => after !== null).length;
  const gone = doubtful.length - added;
  const reason = "was up to date, failed or was not reached";
  return [
    added > 0 &&
      `${countOf(added, "diagnostic")} may not be new: in the baseline, the reporting target ${reason}.`,
    gone > 0 &&
      `${countOf(gone, "diagnostic")} may not be fixed: in this build, the reporting target ${reason}.`,
    regraded > 0 && `${countOf(regraded, "diagnostic")} only changed between warning and error.`,
  ].filter((notice) => notice !== false);
}

export async function compareWithBaseline(
  baseline: Viewer,
  viewer: Viewer,
  text: LogText,
): Promise<{ report: BaselineReport; notices: string[] }> {
  const { changes, diagnostics, notices } = await compareLogs(baseline, viewer);
  const { errors, warnings } = await viewer.summary();
  const { outcome, durationMs } = baseline.overview();

  // The log's own words, for the same reason.
  const added = new Set(diagnostics.new.map(({ id }) => id));
  function newAmong(all: Diagnostic[]) {
    const found = all.filter(({ id }) => added.has(id));
    return {
      total: found.length,
      items: found.slice(0, MOST_DIAGNOSTICS).map((each) => text.diagnostic(each)),
    };
  }
  const fixed = (severity: ComparedDiagnostic["severity"]) =>
    diagnostics.fixed.filter((each) => each.severity === severity).length;
  const rows = changes.filter(({ rank }) => rank === "cause").map((change) => causeOf(change, text));
  const causes = [...new Map(rows.map((cause) => [JSON.stringify(cause), cause])).values()];

  const report = {
    outcome,
    durationMs,
    newErrors: newAmong(errors),
    newWarnings: newAmong(warnings),
    fixedErrors: fixed("error"),
    fixedWarnings: fixed("warning"),
    causes: { total: causes.length, items: causes.slice(0, MOST_CAUSES) },
  };
  return { report, notices: [...notices, ...caveatNotices(changes)] };
}
