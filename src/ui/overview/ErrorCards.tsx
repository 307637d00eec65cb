import { Fragment, useState } from "react";
import type { ErrorReport, Overview } from "../../viewer/types/index.ts";
import type { ErrorSource } from "../../viewer/types/sources.ts";
import { plural, shorten } from "../text/format.ts";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Crumbs, NodeLink } from "../widgets/NodeLink.tsx";
import { SourceLink } from "../widgets/SourceLink.tsx";
import { ErrorCause, namesFile, OtherCause, useCause } from "./ErrorCause.tsx";
import { LastOutput, longestText } from "./LastOutput.tsx";
import { ShowMore } from "./ShowMore.tsx";

export function ErrorCards({ overview }: { overview: Overview }) {
  const { errors, errorCount } = overview;
  const hasAll = errors.length === errorCount;
  const distinct = errors.filter(({ repeatOf }) => !repeatOf);
  return (
    <ShowMore items={distinct} all={hasAll ? undefined : { total: errorCount, query: "$error" }} first={5}>
      {(error) => (
        <ErrorCard
          key={error.id}
          error={error}
          repeats={errors.filter(({ repeatOf }) => repeatOf === error.id)}
          hasAll={hasAll}
        />
      )}
    </ShowMore>
  );
}

interface Repeated {
  repeats: ErrorReport[];
  /** Whether the Overview knows of every error. */
  hasAll: boolean;
}

/** One fault in a shared file is an error in every project and framework, and must not bury the next. */
function Repeats({ repeats, hasAll, given }: Repeated & { given: ErrorSource }) {
  // Each cause takes a reading of its project, so none is asked for until it can be seen.
  const [isOpen, setOpen] = useState(false);
  if (repeats.length === 0) return null;
  return (
    <details className="overview-repeats" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="quiet">
        The same error {!hasAll && "at least "}
        {plural(repeats.length, "more time")}
      </summary>
      {repeats.map((error) => (
        <Fragment key={error.id}>
          <div>
            {error.line === 0 && namesFile(error) && <SourceLink place={error} />}
            <Crumbs path={error.path} />
            <NodeLink id={error.id}>Show in tree</NodeLink>
          </div>
          {isOpen && <OtherCause error={error} given={given} />}
        </Fragment>
      ))}
    </details>
  );
}

function ErrorCard({ error, repeats, hasAll }: Repeated & { error: ErrorReport }) {
  const cause = useCause(error);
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
      <ErrorCause error={error} cause={cause} />
      <LastOutput lines={error.output} title="Output" folded={!error.needsOutput} />
      <Repeats repeats={repeats} hasAll={hasAll} given={cause} />
    </Card>
  );
}
