/** Asks the viewer what the Overview shows, and makes it fit to publish. */

import { isCredential } from "../../analysis/secrets/detection.ts";
import { countOf } from "../../format/count.ts";
import { SharingApi } from "../../viewer/sharing/sharing-api.ts";
import type { Suspect } from "../../viewer/types/index.ts";
import type { RebuildReport } from "../../viewer/types/outputs.ts";
import type { Viewer } from "../../viewer/viewer.ts";
import { withSources, type ErrorWithSource } from "../error-sources.ts";
import { buildFindings } from "../findings.ts";
import { leadingErrors, type LeadingError } from "../leading-errors.ts";
import type { HeldLog } from "../held-log.ts";
import { compareWithBaseline } from "./baseline.ts";
import { runCheck, type Faults } from "./checks.ts";
import { LogText } from "./log-text.ts";
import { createMask } from "./secrets.ts";
import type { BuildReport, CheckName, ReportedError, ReportedSuspect } from "./types.ts";

const MOST = {
  entryProjects: 3,
  errors: 20,
  properties: 5,
  suspects: 5,
  warningCodes: 20,
  steps: 5,
  rebuilds: 5,
  alwaysRun: 5,
};
const LEAST_ALWAYS_RUN_MS = 500;

export async function gatherReport(
  log: HeldLog,
  baseline: HeldLog | undefined,
  checks: CheckName[],
): Promise<BuildReport> {
  const { viewer } = log;
  const secrets = await SharingApi.secretsOf(viewer.sharing);
  const earlierSecrets = baseline ? await SharingApi.secretsOf(baseline.viewer.sharing) : [];
  const mask = createMask([...secrets, ...earlierSecrets]);
  const projectPaths = new Set(viewer.sources.evaluations().map(({ project }) => project));
  const text = new LogText(mask, [...projectPaths]);
  const overview = viewer.overview();
  const { outcome, entryProjects, configuration, msbuildVersion } = overview;
  const comparison = baseline && (await compareWithBaseline(baseline.viewer, viewer, text));
  const faults: Faults = {
    errors: overview.errorCount,
    "new-warnings": comparison?.report.newWarnings.total ?? 0,
    "double-writes": (await viewer.outputs.doubleWrites()).filter((write) => !write.sameOrigin).length,
    secrets: secrets.filter(isCredential).length,
  };
  const errors = await withSources(viewer, leadingErrors(overview.errors, MOST.errors));
  const rebuilds = await viewer.outputs.rebuilds();
  const baselineNotices = baseline?.notices.map((notice) => `Baseline: ${notice}`) ?? [];
  const notices = [...log.notices, ...baselineNotices, ...(comparison?.notices ?? [])];

  return {
    outcome,
    durationMs: overview.durationMs,
    entryProjects: {
      total: entryProjects.length,
      items: entryProjects.slice(0, MOST.entryProjects).map((name) => text.name(name)),
    },
    configuration: configuration && text.name(configuration),
    msbuildVersion: msbuildVersion && text.name(msbuildVersion),
    projectCount: overview.projectCount,
    checks: checks.map((name) => runCheck(name, faults, outcome)),
    errors: {
      total: overview.errorCount,
      items: errors.map((error) => errorOf(error, errors, text)),
    },
    suspects: [
      ...suspectsOf(overview.silentFailures, "failed", text),
      ...suspectsOf(overview.unfinished, "interrupted", text),
    ],
    warnings: {
      total: overview.warningCount,
      items: overview.warningGroups
        .slice(0, MOST.warningCodes)
        .map(({ count, warnings }) => ({ ...text.diagnostic(warnings[0]), count })),
    },
    findings: await findingsOf(viewer, faults.secrets, text),
    slowest: await slowestOf(viewer, text),
    rebuilds: rebuildsOf(rebuilds, text),
    alwaysRun: alwaysRunOf(rebuilds, text),
    baseline: comparison?.report ?? null,
    notices: notices.map((notice) => text.sentence(notice)),
  };
}

function errorOf(error: ErrorWithSource<LeadingError>, all: LeadingError[], text: LogText): ReportedError {
  const { listedAt, emptyProperties } = error;
  return {
    ...text.diagnostic(error),
    ...text.place({ path: error.path, output: error.needsOutput ? error.output : [] }),
    furtherLines: text.lines(error.furtherLines),
    remark: error.remark && text.sentence(error.remark),
    listedAt: listedAt && { file: text.path(listedAt.file), line: listedAt.line },
    emptyProperties: emptyProperties.slice(0, MOST.properties).map((name) => text.name(name)),
    repeatOf: error.repeatOf ? all.findIndex(({ id }) => id === error.repeatOf) : null,
    unlistedRepeats: error.unlistedRepeats,
  };
}

function suspectsOf(suspects: Suspect[], state: ReportedSuspect["state"], text: LogText): ReportedSuspect[] {
  return suspects
    .slice(0, MOST.suspects)
    .map((each) => ({ ...text.place(each), state, remark: each.remark }));
}

async function findingsOf(
  viewer: Viewer,
  secretCount: number,
  text: LogText,
): Promise<BuildReport["findings"]> {
  const found = await buildFindings(viewer);
  if (secretCount > 0) {
    const advice = `The log holds ${countOf(secretCount, "possible secret")}. Redact it before you share it.`;
    found.unshift({ title: "Possible secrets", text: advice });
  }
  return found.map((finding) => ({ title: finding.title, text: text.sentence(finding.text) }));
}

function projectTitle(project: string, framework: string, text: LogText): string {
  return text.fileName(project) + (framework && ` (${text.name(framework)})`);
}

async function slowestOf(viewer: Viewer, text: LogText): Promise<BuildReport["slowest"]> {
  const { longestSteps } = await viewer.timing.summary();
  return longestSteps.slice(0, MOST.steps).map(({ kind, project, framework, target, task, ms }) => {
    const title = projectTitle(project, framework, text);
    const inside = kind === "evaluation" ? ["evaluation"] : [target, task];
    return { path: [title, ...inside.flatMap((name) => (name ? text.name(name) : []))], ms };
  });
}

/** That a clean build built everything is no news. */
function rebuildsOf(
  { causes: all, stoppedByQuestion }: RebuildReport,
  text: LogText,
): BuildReport["rebuilds"] {
  const causes = all.filter(({ kind }) => kind !== "clean-build");
  const items = causes.slice(0, MOST.rebuilds).map(({ file, otherFiles, reason, rebuilt, ms }) => ({
    file: text.path(file),
    otherFiles: otherFiles.length,
    reason: text.sentence(reason),
    targets: rebuilt.length,
    ms,
  }));
  return { total: causes.length, items, stoppedByQuestion };
}

function alwaysRunOf({ alwaysRun }: RebuildReport, text: LogText): BuildReport["alwaysRun"] {
  const slow = alwaysRun.filter(({ hasOutputs, ms }) => !hasOutputs && ms >= LEAST_ALWAYS_RUN_MS);
  const items = slow.slice(0, MOST.alwaysRun).map(({ project, framework, target, runs, ms }) => ({
    path: [projectTitle(project, framework, text), text.name(target)],
    runs,
    ms,
  }));
  return { total: slow.length, items };
}
