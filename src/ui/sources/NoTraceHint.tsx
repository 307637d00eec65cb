import "./sources.css";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Working } from "../widgets/Working.tsx";
import { showInFiles } from "./actions.ts";
import { projectLabel } from "./Answer.tsx";
import { Condition } from "./Condition.tsx";
import { Inferred } from "./TargetWhy.tsx";

/** The name in a query such as `Sign`, `$target Sign` or `"Sign" project(App)`. */
function targetIn(query: string): { name: string; project?: string } | undefined {
  const project = /\bproject\(([^()]*)\)/i.exec(query);
  const rest = query.replace(project?.[0] ?? "", "").replace(/\$target\b/i, "");
  const name = /^(?:name=)?"?([\p{L}_][\p{L}\p{N}_.-]*)"?$/iu.exec(rest.trim())?.[1];
  return name ? { name, project: project?.[1].replaceAll('"', "") } : undefined;
}

/** Answers a search for a target that the sources define and the tree does not have. */
export function NoTraceHint({ query, total }: { query: string; total: number }) {
  const wanted = useLog().status.phase === "loading" ? undefined : targetIn(query);
  const asked = useQuery(
    async (api) => wanted && api.history.untracedTarget(wanted.name, wanted.project),
    [wanted],
  );
  const { data: answer, pending } = asked;
  // Above results it would make them jump.
  if (pending && wanted && total === 0) {
    return (
      <div>
        <Working query={asked} doing="Looking for the target in the sources" />
      </div>
    );
  }
  if (pending || !answer) return null;
  const { name, evaluation, place, condition } = answer;
  const open = () =>
    showInFiles(
      { file: place?.file ?? null, line: place?.line ?? 0 },
      { explain: `target:${name}`, evaluation },
    );
  return (
    <section className="answer answer-hint" aria-label="A target that left no trace">
      <p>
        <strong>
          Target <LogText text={name} /> left no trace
        </strong>{" "}
        <Inferred />
      </p>
      <p>
        <LogText text={`${projectLabel(answer)}: ${answer.summary}`} />
      </p>
      {condition && <Condition condition={condition} />}
      <LinkButton onClick={open}>Show its source and the chain that leads to it</LinkButton>
    </section>
  );
}
