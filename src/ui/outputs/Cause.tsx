import "./outputs.css";
import type { RebuildCause, RebuiltTarget } from "../../viewer/types/outputs.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { fileName, formatDuration, plural } from "../text/format.ts";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { Path, StepLink } from "./parts.tsx";

const deepestIndent = 6;

/** A root cause with the first `rows` targets of its cascade. A brief one shows only the slowest, a line each. */
export function Cause({ cause, rows, isBrief }: { cause: RebuildCause; rows: number; isBrief?: boolean }) {
  const { kind, rebuilt } = cause;
  const slowest = new Set(rebuilt.toSorted((a, b) => b.ms - a.ms).slice(0, rows));
  // Rows are picked before they are nested, or one would hang under a target that did not set it off.
  const shown = inCascadeOrder(kind, isBrief ? rebuilt.filter((target) => slowest.has(target)) : rebuilt);
  return (
    <div className="cause">
      <div className="outputs-line">
        <strong className="grow">{cause.file ? <Path path={cause.file} /> : "Clean build"}</strong>
        <span className="quiet">{plural(rebuilt.length, "target")}</span>
        <strong className="outputs-time">{formatDuration(cause.ms)}</strong>
      </div>
      <Reason cause={cause} />
      <ShowMore items={shown} first={rows}>
        {({ target, depth }) => (
          <CascadeRow key={target.id} target={target} depth={depth} isBrief={isBrief} />
        )}
      </ShowMore>
    </div>
  );
}

export function Reason({ cause: { reason, writer, otherFiles } }: { cause: RebuildCause }) {
  return (
    <>
      <p className="quiet">
        <LogText text={reason} /> {writer && <NodeLink id={writer.id}>Show that step</NodeLink>}
      </p>
      {otherFiles.length > 0 && (
        <details>
          <summary>The same goes for {plural(otherFiles.length, "other file")}</summary>
          <ShowMore items={otherFiles} first={10}>
            {(file) => <Path key={file} path={file} />}
          </ShowMore>
        </details>
      )}
    </>
  );
}

export function CascadeRow({
  target,
  depth,
  isBrief,
}: {
  target: RebuiltTarget;
  depth: number;
  isBrief?: boolean;
}) {
  const briefWhy = target.after === null ? "" : `through ${fileName(target.input)}`;
  return (
    <div className="outputs-line cascade-row" style={{ marginLeft: 14 * Math.min(depth, deepestIndent) }}>
      <div className={isBrief ? "grow ellipsis" : "grow"}>
        <StepLink step={target} />{" "}
        <span
          className={isBrief ? "quiet" : "quiet cascade-why"}
          title={[target.input, target.output].join("\n").trim()}
        >
          <LogText text={isBrief ? briefWhy : target.why} />
        </span>
      </div>
      <span className="outputs-time">{formatDuration(target.ms)}</span>
    </div>
  );
}

/** Each target below the one that made its input. A clean build has no order but its costs. */
function inCascadeOrder(kind: RebuildCause["kind"], rebuilt: RebuiltTarget[]) {
  const ids = new Set(rebuilt.map((target) => target.id));
  const followers = new Map<string | null, RebuiltTarget[]>();
  for (const target of kind === "clean-build" ? rebuilt.toSorted((a, b) => b.ms - a.ms) : rebuilt) {
    const after = target.after !== null && ids.has(target.after) ? target.after : null;
    if (!followers.get(after)?.push(target)) followers.set(after, [target]);
  }
  const stepsAfter = (id: string | null, depth: number) =>
    (followers.get(id) ?? []).map((target) => ({ target, depth })).reverse();
  const steps = [];
  const waiting = stepsAfter(null, 0);
  for (let step = waiting.pop(); step; step = waiting.pop()) {
    steps.push(step);
    for (const follower of stepsAfter(step.target.id, step.depth + 1)) waiting.push(follower);
  }
  return steps;
}
