import type { ProjectInstance } from "../../viewer/types/sources.ts";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { projectLabel } from "./Answer.tsx";

/** Of these evaluations: the one that the user chose, else that of the tree's selection, else the first. */
export function useChosenEvaluation(choices: ProjectInstance[] | undefined): string | undefined {
  const { selected, params } = useLog().place;
  const { data: atSelection } = useQuery(
    async (api) => (selected ? api.sources.evaluationAt(selected) : null),
    [selected],
  );
  const wishes = [params.evaluation, atSelection?.evaluation];
  return wishes.find((id) => choices?.some((choice) => choice.evaluation === id)) ?? choices?.[0]?.evaluation;
}

interface Props {
  label: string;
  choices: ProjectInstance[];
  value: string;
  onChange?(evaluation: string): void;
}

export function EvaluationChoice({
  label,
  choices,
  value,
  onChange = (id) => setParam("evaluation", id),
}: Props) {
  return (
    <select
      className="text-input evaluation-choice"
      aria-label={label}
      title={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      {choices.map((choice) => (
        <option key={choice.evaluation} value={choice.evaluation} title={choice.project}>
          {projectLabel(choice)}
        </option>
      ))}
    </select>
  );
}
