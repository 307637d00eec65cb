import type { ReactNode } from "react";
import type { ErrorReport, Overview } from "../../viewer/types/index.ts";
import { plural, shorten } from "../text/format.ts";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Crumbs, NodeLink } from "../widgets/NodeLink.tsx";
import { SourceLink } from "../widgets/SourceLink.tsx";
import { ErrorCause, namesFile } from "./ErrorCause.tsx";
import { LastOutput, longestText } from "./LastOutput.tsx";
import { ShowMore } from "./ShowMore.tsx";

export function ErrorCards({ overview }: { overview: Overview }) {
  const { errors, errorCount } = overview;
  const hasAll = errors.length === errorCount;
  const distinct = errors.filter(({ repeatOf }) => !repeatOf);
  return (
    <ShowMore items={distinct} all={hasAll ? undefined : { total: errorCount, query: "$error" }} first={5}>
      {(error) => (
        <ErrorCard key={error.id} error={error}>
          <Repeats repeats={errors.filter(({ repeatOf }) => repeatOf === error.id)} hasAll={hasAll} />
        </ErrorCard>
      )}
    </ShowMore>
  );
}

/** One fault in a shared file is an error in every project and framework, and must not bury the next. */
function Repeats({ repeats, hasAll }: { repeats: ErrorReport[]; hasAll: boolean }) {
  if (repeats.length === 0) return null;
  return (
    <details className="overview-repeats">
      <summary className="quiet">
        The same error {!hasAll && "at least "}
        {plural(repeats.length, "more time")}
      </summary>
      {repeats.map((error) => (
        <div key={error.id}>
          {error.line === 0 && namesFile(error) && <SourceLink place={error} />}
          <Crumbs path={error.path} />
          <NodeLink id={error.id}>Show in tree</NodeLink>
        </div>
      ))}
    </details>
  );
}

function ErrorCard({ error, children }: { error: ErrorReport; children: ReactNode }) {
  const [firstLine, ...otherLines] = error.message.trim().split(/\r?\n/);
  const title = (
    <span className="overview-message">
      {error.code && (
        <span className="tone-error">
          <LogText text={`${error.code} `} />
        </span>
      )}
      <LogText text={shorten(firstLine, longestText) || "An error with no text"} />
    </span>
  );
  return (
    <Card tone="error" title={title} action={<NodeLink id={error.id}>Show in tree</NodeLink>}>
      {otherLines.length > 0 && (
        <p className="overview-message code">
          <LogText text={shorten(otherLines.join("\n"), longestText)} />
        </p>
      )}
      {error.path.length > 0 && <Crumbs path={error.path} />}
      <LastOutput lines={error.furtherLines} title="The error goes on" />
      <ErrorCause error={error} />
      <LastOutput lines={error.output} title="Output" folded={!error.needsOutput} />
      {children}
    </Card>
  );
}
