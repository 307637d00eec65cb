import { lazy } from "react";
import type { ErrorReport, SourcePlace } from "../../viewer/types/index.ts";
import type { ErrorSource } from "../../viewer/types/sources.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { SourceLink } from "../widgets/SourceLink.tsx";

const SourceExcerpt = lazy(async () => ({
  default: (await import("../sources/SourceExcerpt.tsx")).SourceExcerpt,
}));

/** Tools such as CSC and LINK give their own name where an error has no file. */
export function namesFile(error: ErrorReport): boolean {
  return /[\\/.]/.test(error.file);
}

/** What the events say of an error, and the sources as soon as they are read. */
export function useCause(error: ErrorReport): ErrorSource {
  // The files come last in a log.
  const isLoading = useLog().status.phase === "loading";
  const { data: source } = useQuery(
    async (api) => (isLoading ? null : api.sources.ofError(error.id)),
    [error.id, isLoading],
  );
  const { remark = null, remarkPlaces = [], listedAt = null, emptyProperties = [] } = source ?? {};
  // The line goes with the cause from the sources, which one from the events replaces.
  const blamedLine = error.remark ? null : (source?.blamedLine ?? null);
  return { remark: error.remark ?? remark, remarkPlaces, blamedLine, listedAt, emptyProperties };
}

/** The likely cause, and the line to look at: the cause's, the one that lists the file in question, or the error's own. */
export function ErrorCause({ error, cause }: { error: ErrorReport; cause: ErrorSource }) {
  const { blamedLine, listedAt } = cause;
  return (
    <>
      <LikelyCause cause={cause} />
      {blamedLine && <Excerpt place={blamedLine} />}
      {namesFile(error) && (
        <p className="code">
          <SourceLink place={error} showFolder />
        </p>
      )}
      {listedAt && <ListedAt code={error.code} place={listedAt} />}
      {!blamedLine && (listedAt || namesFile(error)) && <Excerpt place={listedAt ?? error} />}
      <EmptyProperties names={cause.emptyProperties} />
    </>
  );
}

/** What a repeat's cause has that its card does not already give. */
export function OtherCause({ error, given }: { error: ErrorReport; given: ErrorSource }) {
  const cause = useCause(error);
  const differs = (part: keyof ErrorSource) => JSON.stringify(cause[part]) !== JSON.stringify(given[part]);
  return (
    <>
      {differs("remark") && <LikelyCause cause={cause} />}
      {differs("listedAt") && cause.listedAt && <ListedAt code={error.code} place={cause.listedAt} />}
      {differs("emptyProperties") && <EmptyProperties names={cause.emptyProperties} />}
    </>
  );
}

function LikelyCause({ cause }: { cause: ErrorSource }) {
  if (!cause.remark) return null;
  return (
    <p className="overview-message">
      <strong>Likely cause:</strong> <Remark text={cause.remark} places={cause.remarkPlaces} />
    </p>
  );
}

function ListedAt({ code, place }: { code: string; place: SourcePlace }) {
  return (
    <p>
      <strong>The {code.startsWith("NU1") ? "package" : "file"} is listed at</strong>{" "}
      <span className="code">
        <SourceLink place={place} showFolder />
      </span>
    </p>
  );
}

function EmptyProperties({ names }: { names: string[] }) {
  if (names.length === 0) return null;
  return (
    <p className="overview-message">
      <strong>Empty there:</strong>{" "}
      <span className="code">
        <LogText text={names.map((name) => `$(${name})`).join(", ")} />
      </span>
    </p>
  );
}

function Remark({ text, places }: { text: string; places: SourcePlace[] }) {
  const [place, ...later] = places;
  const named = place ? `${place.file}(${place.line})` : "";
  const start = text.indexOf(named);
  if (!place || start < 0) return <LogText text={text} />;
  return (
    <>
      <LogText text={text.slice(0, start)} />
      <SourceLink place={place} showFolder />
      <Remark text={text.slice(start + named.length)} places={later} />
    </>
  );
}

function Excerpt({ place }: { place: SourcePlace }) {
  if (place.line <= 0) return null;
  return (
    <Guarded whileLoading={null}>
      <SourceExcerpt place={place} />
    </Guarded>
  );
}
