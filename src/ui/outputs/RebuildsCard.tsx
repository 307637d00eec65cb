import type { AlwaysRunTarget } from "../../viewer/types/outputs.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatDuration, plural } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { Card } from "../widgets/Card.tsx";
import { Cause } from "./Cause.tsx";
import { StepLink } from "./parts.tsx";
import { showOutputs } from "./tabs.ts";

const shownCauses = 3;
const leastUncheckedMs = 500;

export function RebuildsCard() {
  return <ReportCard isClean={false} />;
}

/** A clean build leaves little to explain, so its card has a place of its own, after the others. */
export function CleanBuildCard() {
  return <ReportCard isClean />;
}

function ReportCard({ isClean }: { isClean: boolean }) {
  const { data: report } = useQuery((api) => api.outputs.rebuilds(), []);
  if (!report || isClean !== (report.build === "clean")) return null;
  if (report.build === "unknown" && !report.stoppedByQuestion) return null;
  const causes = report.causes.filter((cause) => !isClean || cause.kind !== "clean-build");
  const cleansItself = causes.some(({ kind }) => kind === "removed-output");
  return (
    <Card
      title={report.stoppedByQuestion ? "What is out of date" : "Why it rebuilt"}
      action={<LinkButton onClick={() => showOutputs("rebuilds")}>Open the report</LinkButton>}
    >
      <p>{report.summary}</p>
      {isClean && !cleansItself && (
        <p className="quiet">
          To see what an incremental build redoes, build again without cleaning, and open that log.
        </p>
      )}
      {causes.slice(0, shownCauses).map((cause) => (
        <Cause key={cause.file} cause={cause} rows={causes.length === 1 ? 5 : 1} isBrief />
      ))}
      {causes.length > shownCauses && (
        <p className="quiet">And {plural(causes.length - shownCauses, "cheaper cause")}.</p>
      )}
      <UncheckedTime targets={report.alwaysRun.filter(({ hasOutputs }) => !hasOutputs)} />
    </Card>
  );
}

/** The slowest comes first. */
function UncheckedTime({ targets }: { targets: AlwaysRunTarget[] }) {
  const ms = targets.reduce((sum, target) => sum + target.ms, 0);
  if (ms < leastUncheckedMs) return null;
  return (
    <div>
      <p>
        Targets without Inputs and Outputs ran for {formatDuration(ms)}, and are never up to date. The
        slowest:
      </p>
      <p className="ellipsis">
        <StepLink step={targets[0]} />
      </p>
    </div>
  );
}
