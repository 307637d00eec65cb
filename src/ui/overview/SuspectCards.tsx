import type { Outcome, Overview, Suspect } from "../../viewer/types/index.ts";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Crumbs, NodeLink } from "../widgets/NodeLink.tsx";
import { LastOutput } from "./LastOutput.tsx";
import { ShowMore } from "./ShowMore.tsx";

export function SilentFailureCards({ overview }: { overview: Overview }) {
  return (
    <SuspectCards suspects={overview.silentFailures} tone="error" verdict="failed without logging an error" />
  );
}

const unfinishedVerdicts: Partial<Record<Outcome, string>> = {
  unfinished: "was running where the log ends",
  cancelled: "was running when the build was cancelled",
};

export function UnfinishedCards({ overview }: { overview: Overview }) {
  const verdict = unfinishedVerdicts[overview.outcome] ?? "never finished";
  return <SuspectCards suspects={overview.unfinished} tone="warning" verdict={verdict} />;
}

interface SuspectProps {
  suspects: Suspect[];
  tone: "error" | "warning";
  verdict: string;
}

function SuspectCards({ suspects, tone, verdict }: SuspectProps) {
  const isFirstToSay = (id: string, remark: string) =>
    suspects.find((each) => each.remark === remark)?.id === id;
  return (
    <ShowMore items={suspects} first={3}>
      {({ id, path, output, remark }) => (
        <Card
          key={id}
          tone={tone}
          title={<LogText text={`${path.at(-1)?.text ?? "The build"} ${verdict}`} />}
          action={<NodeLink id={id}>Show in tree</NodeLink>}
        >
          <Crumbs path={path} />
          {remark && isFirstToSay(id, remark) && <p className="quiet">{remark}</p>}
          <LastOutput lines={output} />
        </Card>
      )}
    </ShowMore>
  );
}
