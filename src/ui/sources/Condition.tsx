import type { ReactNode } from "react";
import type { ConditionPart, ExplainedCondition } from "../../viewer/types/history.ts";
import { shorten } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { LogText } from "../widgets/LogText.tsx";

const longestPart = 1000;

/** A condition beside its expansion, with the parts that made it false marked in both. */
export function Condition({ condition }: { condition: ExplainedCondition }) {
  const { raw, expanded, parts } = condition;
  return (
    <div className="condition">
      <dl>
        <dt>Condition</dt>
        <dd className="code">{marked(condition, (part) => part.raw)}</dd>
        <dt>Expanded</dt>
        <dd className="code">
          {parts.length > 0 ? (
            marked(condition, (part) => part.expanded)
          ) : (
            <LogText text={shorten(expanded || raw, longestPart)} />
          )}
        </dd>
      </dl>
      {(parts.length > 1 || parts[0]?.deduced) && (
        <ul>
          {parts.map((part) => (
            <li key={part.from}>
              <Badge tone={part.isCause ? "error" : undefined}>{String(part.value ?? "unknown")}</Badge>
              <span>
                <code>
                  <LogText text={part.raw} />
                </code>
                {part.deduced && <span className="quiet"> deduced from the rest</span>}
              </span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}

function marked({ raw, parts }: ExplainedCondition, textOf: (part: ConditionPart) => string): ReactNode {
  const pieces = parts.map((part, index) => {
    const text = <LogText text={shorten(textOf(part), longestPart)} />;
    return (
      <span key={part.from}>
        <LogText text={raw.slice(parts[index - 1]?.to ?? 0, part.from)} />
        {part.isCause ? <mark className="condition-false">{text}</mark> : text}
      </span>
    );
  });
  return (
    <>
      {pieces}
      <LogText text={raw.slice(parts.at(-1)?.to ?? 0)} />
    </>
  );
}
