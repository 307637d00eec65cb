import { lazy } from "react";
import type { ErrorReport, Overview, Suspect } from "../../viewer/types/index.ts";
import { shorten } from "../text/format.ts";
import { Card } from "../widgets/Card.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Crumbs, NodeLink } from "../widgets/NodeLink.tsx";
import { SourceLink } from "../widgets/SourceLink.tsx";
import { ShowMore } from "./ShowMore.tsx";

const SourceExcerpt = lazy(async () => ({
  default: (await import("../sources/SourceExcerpt.tsx")).SourceExcerpt,
}));

/** The inspector has the rest. */
const longestText = 600;

export function ErrorCards({ overview }: { overview: Overview }) {
  const { errors } = overview;
  return (
    <ShowMore items={errors} all={{ total: overview.errorCount, query: "$error" }} first={5}>
      {(error) => <ErrorCard key={error.id} error={error} showOutput={isFirstOfItsTask(error, errors)} />}
    </ShowMore>
  );
}

/** A compiler reports many errors, and its output needs showing only once. */
function isFirstOfItsTask(error: ErrorReport, errors: ErrorReport[]): boolean {
  const owner = error.path.at(-1)?.id;
  return errors.find((other) => other.path.at(-1)?.id === owner) === error;
}

/** A compiler's error names its line, and the output is chatter. "Exited with code 1" needs the output. */
function explainsItself(error: ErrorReport): boolean {
  return error.line > 0 && error.code !== "" && !error.code.startsWith("MSB");
}

/** Tools such as CSC and LINK give their own name where an error has no file. */
function namesFile(error: ErrorReport): boolean {
  return /[\\/.]/.test(error.file);
}

function ErrorCard({ error, showOutput }: { error: ErrorReport; showOutput: boolean }) {
  const title = (
    <span className="overview-message">
      {error.code && (
        <span className="tone-error">
          <LogText text={`${error.code} `} />
        </span>
      )}
      <LogText text={shorten(error.message, longestText)} />
    </span>
  );
  return (
    <Card tone="error" title={title} action={<NodeLink id={error.id}>Show in tree</NodeLink>}>
      {error.path.length > 0 && <Crumbs path={error.path} />}
      {namesFile(error) && (
        <p className="code">
          <SourceLink place={error} showFolder />
        </p>
      )}
      {namesFile(error) && error.line > 0 && (
        <Guarded whileLoading={null}>
          <SourceExcerpt place={error} />
        </Guarded>
      )}
      {showOutput && <LastOutput lines={error.output} folded={explainsItself(error)} />}
    </Card>
  );
}

export function SilentFailureCards({ overview }: { overview: Overview }) {
  return (
    <SuspectCards suspects={overview.silentFailures} tone="error" verdict="failed without logging an error" />
  );
}

export function UnfinishedCards({ overview }: { overview: Overview }) {
  return (
    <SuspectCards
      suspects={overview.unfinished}
      tone="warning"
      verdict="was running where the log ends"
      remark="The last events of a killed build never reach the file, so it may have got further."
    />
  );
}

interface SuspectProps {
  suspects: Suspect[];
  tone: "error" | "warning";
  verdict: string;
  remark?: string;
}

function SuspectCards({ suspects, tone, verdict, remark }: SuspectProps) {
  return (
    <ShowMore items={suspects} first={3}>
      {({ id, path, output }) => (
        <Card
          key={id}
          tone={tone}
          title={<LogText text={`${path.at(-1)?.text ?? "The build"} ${verdict}`} />}
          action={<NodeLink id={id}>Show in tree</NodeLink>}
        >
          <Crumbs path={path} />
          {remark && <p className="quiet">{remark}</p>}
          <LastOutput lines={output} />
        </Card>
      )}
    </ShowMore>
  );
}

function LastOutput({ lines, folded }: { lines: string[]; folded?: boolean }) {
  if (lines.length === 0) return null;
  return (
    <details className="overview-output" open={!folded}>
      <summary className="quiet">Last output</summary>
      <pre>
        <LogText text={lines.map((line) => shorten(line, longestText)).join("\n")} />
      </pre>
    </details>
  );
}
