import type { ReactNode } from "react";
import type { NodeDetails } from "../../viewer/types/index.ts";
import { formatCount, formatDuration, formatTime, shorten } from "../text/format.ts";
import { useQuery } from "../state/useQuery.ts";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { SourceLink } from "../widgets/SourceLink.tsx";

const longestFact = 2000;

export function Facts({ details }: { details: NodeDetails }) {
  const { line, startMs, endMs, facts } = details;
  // The record's own place shows at once, until the sources have given a better one.
  const located = useQuery((api) => api.sources.locate(line.id), [line.id]);
  const origin = (!located.pending && located.data) || details.origin;
  const isSpan = line.durationMs !== undefined || endMs !== undefined;
  // A property's name is the title already.
  const shown = facts.filter(({ label, text }) => label !== "Property" || text !== line.text);
  return (
    <dl className="inspector-facts">
      {line.durationMs !== undefined && <Fact label="Duration">{formatDuration(line.durationMs)}</Fact>}
      {startMs !== undefined && <Fact label={isSpan ? "Started" : "Time"}>{formatTime(startMs)}</Fact>}
      {endMs !== undefined && <Fact label="Ended">{formatTime(endMs)}</Fact>}
      {line.count !== undefined && <Fact label="Children">{formatCount(line.count)}</Fact>}
      {origin && (
        <Fact label="Source">
          <SourceLink place={origin} />
        </Fact>
      )}
      {shown.map(({ label, text, id }, index) => {
        const content = <LogText text={shorten(text, longestFact)} />;
        return (
          <Fact key={index} label={label}>
            {id === undefined ? content : <NodeLink id={id}>{content}</NodeLink>}
          </Fact>
        );
      })}
    </dl>
  );
}

function Fact({ label, children }: { label: string; children: ReactNode }) {
  return (
    <>
      <dt>{label}</dt>
      <dd>{children}</dd>
    </>
  );
}
