import { CircleCheck } from "lucide-react";
import type { DoubleWrite } from "../../viewer/types/outputs.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { useQuery } from "../state/useQuery.ts";
import { plural } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { Badge } from "../widgets/Badge.tsx";
import { LinkButton } from "../widgets/Button.tsx";
import { Card } from "../widgets/Card.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Path, StepLink } from "./parts.tsx";
import { showOrigin } from "./tabs.ts";

export function DoubleWritesTab() {
  const query = useQuery((api) => api.outputs.doubleWrites(), []);
  const { data } = query;
  if (!data) return <Awaited query={query} doing="Comparing the writes…" />;
  if (data.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No double writes">
        <p>
          No file was copied, linked or compiled from more than one source. An incremental build skips many
          writes, so the log of a clean one tells more.
        </p>
      </EmptyState>
    );
  }
  const harmfulFirst = data.toSorted((a, b) => Number(a.sameOrigin) - Number(b.sameOrigin));
  return (
    <div className="outputs-page">
      <Card title={`${plural(data.length, "file")} written from more than one source`}>
        <p className="quiet">The last write wins, and in a parallel build the order can change.</p>
        <ShowMore items={harmfulFirst} first={50}>
          {(doubleWrite) => <Destination key={doubleWrite.destination} doubleWrite={doubleWrite} />}
        </ShowMore>
      </Card>
    </div>
  );
}

function Destination({ doubleWrite: { destination, sameOrigin, writes } }: { doubleWrite: DoubleWrite }) {
  return (
    <div className="cause">
      <div className="outputs-line">
        <strong className="grow">
          <Path path={destination} />
        </strong>
        {sameOrigin && <Badge>all copies of one file</Badge>}
        {writes.some((write) => write.kind !== "compile") && (
          <LinkButton onClick={() => showOrigin(destination)}>Where from</LinkButton>
        )}
      </div>
      <ShowMore items={writes} first={10}>
        {(write) => (
          <div key={write.id} className="outputs-line cascade-row">
            <span className="grow">
              <Path path={write.source} />
              {write.globals.length > 0 && (
                <span className="quiet code">
                  <LogText text={`with ${write.globals.join(", ")}`} />
                </span>
              )}
            </span>
            <Badge>{write.kind.replace("-", " ")}</Badge>
            <StepLink step={write} />
          </div>
        )}
      </ShowMore>
    </div>
  );
}
