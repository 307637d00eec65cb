import "./timing.css";
import type { Phase } from "../../viewer/types/timing.ts";
import { showNode, showView } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatDuration } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Working } from "../widgets/Working.tsx";
import { showTime } from "./actions.ts";
import { LargestSums } from "./LargestSums.tsx";
import { describeNodeUse } from "./nodeUse.ts";
import { TimeBar, WorkName } from "./WorkName.tsx";

const TITLE = "Where the time went";
/** A shorter wait for a node is not worth a sentence. */
const NOTABLE_SHARE = 0.05;
/** Longest steps that come to less than this share of the build do not say why it was slow. */
const TELLING_SHARE = 0.5;

export default function TimeCard() {
  const query = useQuery((api) => api.timing.summary(), []);
  const { data: summary, error } = query;
  if (error) return <Card title={TITLE}>The times could not be worked out: {error}</Card>;
  if (!summary)
    return (
      <Card title={TITLE}>
        <Working query={query} doing="Finding the critical path…" />
      </Card>
    );
  if (summary.longestSteps.length === 0) return null;
  const { phases, longestSteps, nodeWaitMs, totalMs, clockJumps } = summary;
  const listedMs = longestSteps.reduce((sum, step) => sum + step.ms, 0);
  return (
    <Card
      title={TITLE}
      action={<LinkButton onClick={() => showView("timeline")}>Open the timeline</LinkButton>}
    >
      <p className="quiet">The critical path: the chain of work that the build waited for.</p>
      <div className="time-phases">
        {phases.map((phase) => (
          <PhaseBlock key={phase.startMs} phase={phase} />
        ))}
      </div>
      <ol>
        {longestSteps.map((step) => (
          <li key={step.startMs}>
            <button className="time-step" onClick={() => showNode(step.id)}>
              <span className="grow ellipsis">
                <WorkName work={step} />
              </span>
              <TimeBar ms={step.ms} longestMs={longestSteps[0].ms} format={formatDuration} />
            </button>
          </li>
        ))}
      </ol>
      {listedMs < totalMs * TELLING_SHARE && <LargestSums />}
      <p className="quiet">
        {describeNodeUse(summary)}
        {nodeWaitMs > totalMs * NOTABLE_SHARE &&
          ` The path waited ${formatDuration(nodeWaitMs)} for a free node.`}
        {clockJumps > 0 &&
          " The clock was set back during the build, and later times are shifted to make up for it."}
      </p>
    </Card>
  );
}

function PhaseBlock({ phase: { kind, title, startMs, ms } }: { phase: Phase }) {
  const label = `${title || "Short steps and gaps"}, ${formatDuration(ms)}`;
  return (
    <button
      className="ellipsis"
      data-kind={kind}
      style={{ flexGrow: ms }}
      title={label}
      aria-label={label}
      onClick={() => showTime({ from: startMs, to: startMs + ms })}
    >
      <span>
        <LogText text={title} />
      </span>
    </button>
  );
}
