import { useState } from "react";
import type { PropertyAnswer, PropertyGroup, PropertyStep } from "../../viewer/types/history.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatCount } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { explain } from "./actions.ts";
import { LineLink, projectLabel, Value } from "./Answer.tsx";
import { Condition } from "./Condition.tsx";
import { Inferred } from "./TargetWhy.tsx";

const origins: Partial<Record<PropertyStep["origin"], string>> = {
  global: "A global property",
  environment: "From the environment",
  msbuild: "Set by MSBuild itself",
  unknown: "The log does not say where. SDK 10 records it with MsBuildLogPropertyTracking=15.",
};

export function PropertyHistory({ answer }: { answer: PropertyAnswer }) {
  const { name, history, earlyReads, evaluation } = answer;
  return (
    <>
      {history.length === 0 && <p className="quiet">The log has no value of it in this project.</p>}
      <ol className="answer-steps" aria-label="Assignments">
        {history.map((step, index) => (
          <Step key={index} step={step} evaluation={evaluation} />
        ))}
      </ol>
      {answer.unusedWrites.length > 0 && <h3>Lines that had no effect</h3>}
      {answer.unusedWrites.map(({ reason, condition, ...place }, index) => (
        <div key={index}>
          <p>
            <LineLink {...place} evaluation={evaluation} />{" "}
            {reason === "global" ? "A global property wins." : "A condition rules it out."}
          </p>
          {condition && <Condition condition={condition} />}
        </div>
      ))}
      {(earlyReads.length > 0 || answer.readUninitialized) && <h3>Read before it had its final value</h3>}
      {earlyReads.length === 0 && answer.readUninitialized && (
        <p>The log records a read while it had no value.</p>
      )}
      {earlyReads.map((read, index) => (
        <p key={index}>
          <LineLink {...read} evaluation={evaluation} /> saw <Value text={read.value} />
        </p>
      ))}
      <AcrossProjects name={name} />
    </>
  );
}

function Step({ step, evaluation }: { step: PropertyStep; evaluation: string }) {
  const { id, file, target, task, candidates = [] } = step;
  const owner = task ? `output of ${task} in ${target}` : `in target ${target}`;
  return (
    <li>
      <Value text={step.value} />
      <div className="answer-detail answer-list">
        {file ? <LineLink file={file} line={step.line} evaluation={evaluation} /> : origins[step.origin]}
        {id && target && (
          <NodeLink id={id}>
            <LogText text={owner} />
          </NodeLink>
        )}
        {step.inferred && <Inferred />}
      </div>
      {candidates.length > 0 && (
        <div className="answer-detail answer-list">
          One of:
          {candidates.map((place, index) => (
            <LineLink key={index} {...place} evaluation={evaluation} />
          ))}
        </div>
      )}
      {step.madeFrom.map(({ name, value }) => (
        <div key={name} className="answer-detail">
          from <LinkButton onClick={() => explain("property", name, evaluation)}>{`$(${name})`}</LinkButton> ={" "}
          <Value text={value} />
        </div>
      ))}
    </li>
  );
}

const pageSize = 20;

function AcrossProjects({ name }: { name: string }) {
  const [limit, setLimit] = useState(pageSize);
  const { data: groups = [] } = useQuery((api) => api.history.propertyAcrossProjects(name), [name]);
  if (groups.every((group) => group.value === null)) return null;
  return (
    <>
      <table className="answer-table">
        <caption>In all projects, after evaluation</caption>
        <thead>
          <tr>
            <th>Value</th>
            <th>Projects</th>
          </tr>
        </thead>
        <tbody>
          {groups.slice(0, limit).map((group) => (
            <GroupRow key={JSON.stringify(group.value)} name={name} group={group} />
          ))}
        </tbody>
      </table>
      {groups.length > limit && (
        <LinkButton onClick={() => setLimit(Infinity)}>
          Show all {formatCount(groups.length)} values
        </LinkButton>
      )}
    </>
  );
}

function GroupRow({ name, group: { value, projects } }: { name: string; group: PropertyGroup }) {
  const [limit, setLimit] = useState(6);
  return (
    <tr>
      <td>{value === null ? <em className="quiet">not set</em> : <Value text={value} />}</td>
      <td>
        {projects.slice(0, limit).map((each) => (
          <div key={each.evaluation}>
            <LinkButton title={each.project} onClick={() => explain("property", name, each.evaluation)}>
              <LogText text={projectLabel(each)} />
            </LinkButton>
          </div>
        ))}
        {projects.length > limit && (
          <LinkButton onClick={() => setLimit(Infinity)}>
            and {formatCount(projects.length - limit)} more
          </LinkButton>
        )}
      </td>
    </tr>
  );
}
