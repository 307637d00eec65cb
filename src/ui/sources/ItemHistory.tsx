import type { ItemAnswer, ItemStep } from "../../viewer/types/history.ts";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { LineLink, Value } from "./Answer.tsx";
import { Inferred } from "./TargetWhy.tsx";

const actions = { added: "Added", removed: "Removed", changed: "Metadata set", default: "Default set" };

function titleOf({ action, isCertain, target, task }: ItemStep): string {
  const verb = isCertain ? actions[action] : `Perhaps ${actions[action].toLowerCase()}`;
  if (task) return `${verb} by task ${task} in ${target}`;
  return target ? `${verb} by target ${target}` : `${verb} in evaluation`;
}

export function ItemHistory({ answer }: { answer: ItemAnswer }) {
  return (
    <ol className="answer-steps" aria-label="Changes to the item">
      {answer.history.map((step, index) => {
        const title = <LogText text={titleOf(step)} />;
        return (
          <li key={index}>
            {step.id ? <NodeLink id={step.id}>{title}</NodeLink> : title}
            <div className="answer-detail answer-list">
              {step.file && <LineLink file={step.file} line={step.line} evaluation={answer.evaluation} />}
              {step.inferred && <Inferred />}
            </div>
            {step.metadata.map(({ name, before, after }, at) => (
              <div key={at} className="answer-detail">
                <LogText text={name} /> = <Value text={after} />
                {before !== null && (
                  <>
                    , was <Value text={before} />
                  </>
                )}
              </div>
            ))}
          </li>
        );
      })}
    </ol>
  );
}
