import type { TargetAnswer } from "../../viewer/types/history.ts";
import { Badge } from "../widgets/Badge.tsx";
import { LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { explain } from "./actions.ts";
import { LineLink } from "./Answer.tsx";
import { Condition } from "./Condition.tsx";

type Link = TargetAnswer["links"][number];

const relations: Record<Link["via"], string> = {
  entry: "entry target",
  initial: "initial target",
  dependsOn: "a dependency of",
  before: "runs before",
  after: "runs after",
  callTarget: "called by",
  onError: "on an error in",
};

function relationOf({ via, afterStep }: Link, previous: Link | undefined): string {
  if (!previous) return via === "after" ? "runs after an entry target" : relations[via];
  return `${afterStep ? "runs after a step of" : relations[via]} ${previous.target}`;
}

export function Inferred() {
  return (
    <span title="The log has no record of this. It follows from the sources.">
      <Badge tone="warning">inferred</Badge>
    </span>
  );
}

export function TargetWhy({ answer }: { answer: TargetAnswer }) {
  const { links, evaluation, callers, place } = answer;
  return (
    <>
      <p>
        <strong>
          <LogText text={answer.summary} />
        </strong>{" "}
        {answer.inferred && <Inferred />}
      </p>
      {answer.remarks.map((remark, index) => (
        <p key={index}>
          <LogText text={remark.text} /> <LineLink {...remark.place} evaluation={evaluation} />
        </p>
      ))}
      {answer.condition && <Condition condition={answer.condition} />}
      {links.length > 0 && (
        <ol className="answer-steps" aria-label="Chain of targets">
          {links.map((link, index) => (
            <li key={index}>
              <TargetLink name={link.target} id={link.id} evaluation={evaluation} />{" "}
              <span className="quiet">
                <LogText text={relationOf(link, links[index - 1])} />
              </span>
              {link.place && (
                <div className="answer-detail">
                  <LineLink {...link.place} evaluation={evaluation} />
                </div>
              )}
            </li>
          ))}
        </ol>
      )}
      {links.length === 0 && place && (
        <p>
          Defined at <LineLink {...place} evaluation={evaluation} />
        </p>
      )}
      {links.length === 0 && callers.length > 0 && (
        <p className="answer-list">
          It would run with:
          {callers.map((caller, index) => (
            <TargetLink key={index} name={caller} evaluation={evaluation} />
          ))}
        </p>
      )}
      {answer.skippedTasks.map((task, index) => (
        <section key={index}>
          <h3>
            Task <LogText text={task.name} /> was skipped {task.inferred && <Inferred />}{" "}
            {task.place && <LineLink {...task.place} evaluation={evaluation} />}
          </h3>
          <Condition condition={task.condition} />
        </section>
      ))}
    </>
  );
}

/** Leads to a target's run, or for one that has none, to the reason. */
function TargetLink({ name, id, evaluation }: { name: string; id?: string; evaluation: string }) {
  const text = <LogText text={name} />;
  if (id) return <NodeLink id={id}>{text}</NodeLink>;
  return <LinkButton onClick={() => explain("target", name, evaluation)}>{text}</LinkButton>;
}
