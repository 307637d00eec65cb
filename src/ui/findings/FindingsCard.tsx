import "./findings.css";
import { useEffect } from "react";
import type { Finding } from "../../viewer/types/index.ts";
import { showDependencies } from "../dependencies/place.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { allCommands, runCommand } from "../shell/commands.ts";
import { setPlace, showNode } from "../state/navigation.ts";
import { activeLog } from "../state/store.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";

/** Starts when the one before it has ended. Side by side they would all be late, and hold up the other cards. */
function useCheck(check: (api: LogApi) => Promise<Finding[]>, before = { isDone: true }) {
  const query = useQuery(async (api) => (before.isDone ? check(api) : []), [before.isDone]);
  return { ...query, isDone: before.isDone && !query.pending };
}

export default function FindingsCard() {
  const outcome = useCheck((api) => api.outcomeFindings());
  const outputs = useCheck((api) => api.outputs.findings(), outcome);
  const timing = useCheck((api) => api.timing.findings(), outputs);
  const dependencies = useCheck((api) => api.dependencies.findings(), timing);
  const secrets = useCheck((api) => api.sharing.findings(), dependencies);
  useEffect(() => {
    if (secrets.isDone) performance.mark("binlens:findings");
  }, [secrets.isDone]);
  const queries = [outcome, outputs, timing, dependencies, secrets];
  const findings = queries.flatMap((query) => query.data ?? []);
  const errors = queries.flatMap((query) => query.error ?? []);
  if (findings.length + errors.length === 0) return null;
  return (
    <Card title="Worth a look">
      <div className="findings">
        <ShowMore items={findings} first={6}>
          {(finding) => <FindingLine key={finding.title + finding.text} finding={finding} />}
        </ShowMore>
        {errors.length > 0 && <p className="quiet">Some checks could not run: {errors.join(" ")}</p>}
      </div>
    </Card>
  );
}

function FindingLine({ finding }: { finding: Finding }) {
  return (
    <p>
      <LinkButton onClick={() => follow(finding)}>{finding.title}</LinkButton> <LogText text={finding.text} />
    </p>
  );
}

function follow({ id, view, params = {}, command }: Finding): void {
  const named = allCommands().find((each) => each.id === command);
  if (named) runCommand(named);
  else if (view === "dependencies") showDependencies(params);
  else if (view) setPlace({ view, params: { ...activeLog()?.place.params, ...params } });
  else if (id) showNode(id);
}
