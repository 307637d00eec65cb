import type { NodeDetails } from "../../viewer/types/index.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { Awaited } from "../widgets/Awaited.tsx";
import { CascadeRow, Reason } from "./Cause.tsx";
import { Path } from "./parts.tsx";

export default function WhyRebuiltTab({ details }: { details: NodeDetails }) {
  const { status } = useLog();
  if (status.phase === "loading") return <p className="why-rebuilt quiet">Known once the log has loaded.</p>;
  return <Answer id={details.line.id} />;
}

function Answer({ id }: { id: string }) {
  const query = useQuery((api) => api.outputs.whyRebuilt(id), [id]);
  const { data, pending } = query;
  if (!data || pending) return <Awaited query={query} doing="Following the stale inputs…" />;
  if (data.alwaysRuns)
    return (
      <p className="why-rebuilt">
        This target runs on every build, unless a condition skips it. {data.alwaysRuns}
      </p>
    );
  if (data.isUpToDate)
    return <p className="why-rebuilt quiet">It did not: all its outputs were up to date.</p>;
  if (data.causes.length === 0) {
    return (
      <p className="why-rebuilt quiet">
        The log has no up-to-date check for this target. One that lacks Inputs and Outputs runs whenever it is
        reached.
      </p>
    );
  }
  return (
    <div className="why-rebuilt">
      <ShowMore items={data.causes} first={5}>
        {(cause) => (
          <div key={cause.file} className="cause">
            <strong>{cause.file ? <Path path={cause.file} /> : "Clean build"}</strong>
            <Reason cause={cause} />
            {cause.rebuilt.map((target, depth) => (
              <CascadeRow key={target.id} target={target} depth={depth} />
            ))}
          </div>
        )}
      </ShowMore>
    </div>
  );
}
