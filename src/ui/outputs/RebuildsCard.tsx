import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { plural } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { Card } from "../widgets/Card.tsx";
import { Cause } from "./Cause.tsx";
import { showOutputs } from "./tabs.ts";

const shownCauses = 3;

export default function RebuildsCard() {
  const { id, status } = useLog();
  return status.phase === "loading" ? null : <LoadedCard key={id} />;
}

function LoadedCard() {
  const { data: report } = useQuery((api) => api.outputs.rebuilds(), []);
  if (!report || report.build === "unknown") return null;
  const causes = report.causes.filter((cause) => report.build !== "clean" || cause.kind !== "clean-build");
  return (
    <Card
      title="Why it rebuilt"
      action={<LinkButton onClick={() => showOutputs("rebuilds")}>Open the report</LinkButton>}
    >
      <p>{report.summary}</p>
      {report.build === "clean" && (
        <p className="quiet">To see what an incremental build redoes, build again and open that log.</p>
      )}
      {causes.slice(0, shownCauses).map((cause) => (
        <Cause key={cause.file} cause={cause} rows={causes.length === 1 ? 5 : 1} isBrief />
      ))}
      {causes.length > shownCauses && (
        <p className="quiet">And {plural(causes.length - shownCauses, "cheaper cause")}.</p>
      )}
    </Card>
  );
}
