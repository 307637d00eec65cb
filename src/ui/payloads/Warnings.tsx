import "./payloads.css";
import type { NodeDetails } from "../../viewer/types/index.ts";
import type { PayloadWarning } from "../../viewer/types/payloads.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, formatCount } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { Button, LinkButton } from "../widgets/Button.tsx";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";
import { followWarning } from "./actions.ts";

export function WarningsCard() {
  const { data: all = [] } = useQuery((api) => api.payloads.warnings(), []);
  // MSBuild warns each time that it reads a file: twice in a task, and again for each framework.
  const warnings = [
    ...new Map(all.map((warning) => [`${warning.file}\n${warning.entry}`, warning])).values(),
  ];
  if (warnings.length === 0) return null;
  return (
    <Card title="Resources that need BinaryFormatter" action={<Badge>{formatCount(warnings.length)}</Badge>}>
      <p className="quiet">.NET 9 removed it. Choose one to see what it holds.</p>
      <ShowMore items={warnings} first={6}>
        {(warning) => <WarningLine key={warning.id} warning={warning} />}
      </ShowMore>
    </Card>
  );
}

function WarningLine({ warning }: { warning: PayloadWarning }) {
  const log = useLog();
  return (
    <div className="payload-warning">
      <LinkButton onClick={() => followWarning(log, warning)}>
        <LogText text={warning.entry ?? "Its entries"} />
      </LinkButton>
      <span className="quiet grow" title={warning.file}>
        in <LogText text={fileName(warning.file)} />
      </span>
      <NodeLink id={warning.id}>Show in tree</NodeLink>
    </div>
  );
}

export function WarningTab({ details }: { details: NodeDetails }) {
  const log = useLog();
  const { data: warnings, error } = useQuery((api) => api.payloads.warnings(), []);
  if (error) throw new Error(error);
  const warning = warnings?.find(({ id }) => id === details.line.id);
  return (
    <div className="payload-note">
      {warning && (
        <Button primary onClick={() => followWarning(log, warning)}>
          Show what <LogText text={warning.entry ?? fileName(warning.file)} /> holds
        </Button>
      )}
      <pre>
        <LogText text={details.text} />
      </pre>
    </div>
  );
}
