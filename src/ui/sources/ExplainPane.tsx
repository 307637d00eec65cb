import { X } from "lucide-react";
import type { FormEvent } from "react";
import { setParam } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import { IconButton } from "../widgets/Button.tsx";
import { explain, type Subject } from "./actions.ts";
import { Answer } from "./Answer.tsx";
import { EvaluationChoice, useChosenEvaluation } from "./EvaluationChoice.tsx";
import { PropertyHistory } from "./PropertyHistory.tsx";
import { TargetWhy } from "./TargetWhy.tsx";

/** The history of a property or the reason for a target, beside the sources. `question` is `subject:name`. */
export function ExplainPane({ question }: { question: string }) {
  const subject: Subject = question.startsWith("target:") ? "target" : "property";
  const name = question.slice(question.indexOf(":") + 1);
  const { data: choices = [] } = useQuery((api) => api.sources.evaluations(), []);
  const evaluation = useChosenEvaluation(choices);
  const Body = subject === "target" ? TargetBody : PropertyBody;
  const title = subject === "target" ? "Why a target ran" : "Property history";

  function ask(event: FormEvent<HTMLFormElement>) {
    event.preventDefault();
    explain(subject, String(new FormData(event.currentTarget).get("name")).trim());
  }

  return (
    <section className="pane explain-pane" aria-label={title}>
      <h2 className="screen-reader-only">{title}</h2>
      <form className="toolbar" onSubmit={ask}>
        <label htmlFor="explain-name">{subject === "target" ? "Target" : "Property"}</label>
        <input
          key={question}
          id="explain-name"
          name="name"
          className="text-input grow"
          defaultValue={name}
          autoFocus={name === ""}
          placeholder="Name, then Enter"
          autoComplete="off"
        />
        <IconButton icon={X} label="Close" onClick={() => setParam("explain", null)} />
      </form>
      {evaluation && (
        <div className="toolbar">
          <EvaluationChoice label="Project" choices={choices} value={evaluation} />
        </div>
      )}
      <div className="explain-body">{evaluation && name && <Body name={name} evaluation={evaluation} />}</div>
    </section>
  );
}

interface BodyProps {
  name: string;
  evaluation: string;
}

function PropertyBody({ name, evaluation }: BodyProps) {
  const query = useQuery((api) => api.history.propertyAt(evaluation, name), [evaluation, name]);
  return (
    <Answer query={query} none="This log has no such project.">
      {(answer) => <PropertyHistory answer={answer} />}
    </Answer>
  );
}

function TargetBody({ name, evaluation }: BodyProps) {
  const query = useQuery((api) => api.history.targetAt(evaluation, name), [evaluation, name]);
  return (
    <Answer
      query={query}
      none="This project has no record of such a target, and the sources in the log do not define it."
    >
      {(answer) => <TargetWhy answer={answer} />}
    </Answer>
  );
}
