/** The inspector's tabs. */

import type { NodeDetails, SourcePlace } from "../../viewer/types/index.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import { Answer } from "./Answer.tsx";
import { Condition } from "./Condition.tsx";
import { ItemHistory } from "./ItemHistory.tsx";
import { NotEmbedded } from "./NotEmbedded.tsx";
import { PropertyHistory } from "./PropertyHistory.tsx";
import { SourceText } from "./SourceText.tsx";
import { TargetWhy } from "./TargetWhy.tsx";

interface Props {
  details: NodeDetails;
}

export function WhyTab({ details: { line } }: Props) {
  const query = useQuery((api) => api.history.targetAt(line.id), [line.id]);
  return (
    <Answer query={query} none="This target belongs to no project.">
      {(answer) => <TargetWhy answer={answer} />}
    </Answer>
  );
}

export function ConditionTab({ details: { line } }: Props) {
  const query = useQuery((api) => api.history.conditionAt(line.id), [line.id]);
  return (
    <Answer query={query} none="The log does not give the condition.">
      {(condition) => <Condition condition={condition} />}
    </Answer>
  );
}

export function PropertyTab({ details: { line } }: Props) {
  const query = useQuery((api) => api.history.propertyAt(line.id), [line.id]);
  return (
    <Answer query={query} none="This property belongs to no project.">
      {(answer) => <PropertyHistory answer={answer} />}
    </Answer>
  );
}

export function ItemTab({ details: { line } }: Props) {
  const query = useQuery((api) => api.history.itemAt(line.id), [line.id]);
  return (
    <Answer query={query} none="This item belongs to no project.">
      {(answer) => <ItemHistory answer={answer} />}
    </Answer>
  );
}

export function SourceTab({ details: { line } }: Props) {
  const { data, error } = useQuery(
    async (api) => ({
      place: await api.sources.locate(line.id),
      instance: await api.sources.evaluationAt(line.id),
    }),
    [line.id],
  );
  if (error) return <EmptyState title="The source could not be found">{error}</EmptyState>;
  if (!data) return <Loading />;
  if (!data.place) return <EmptyState title="The log names no source for this row" />;
  return <SourceAt key={data.place.file} place={data.place} evaluation={data.instance?.evaluation} />;
}

function SourceAt({ place, evaluation }: { place: SourcePlace; evaluation?: string }) {
  const { status } = useLog();
  const { data: file, error } = useQuery((api) => api.files.read(place.file), [place.file]);
  if (error) return <EmptyState title="The file could not be read">{error}</EmptyState>;
  if (file === undefined || (file === null && status.phase === "loading")) return <Loading />;
  if (file?.kind !== "text") return <NotEmbedded path={place.file} />;
  return (
    <SourceText path={file.path} text={file.text} line={place.line} evaluation={evaluation} label="Source" />
  );
}
