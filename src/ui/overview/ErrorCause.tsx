import { lazy } from "react";
import type { ErrorReport, SourcePlace } from "../../viewer/types/index.ts";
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

/** The likely cause, and the line to look at: the one that lists the file in question, or else the error's own. */
export function ErrorCause({ error }: { error: ErrorReport }) {
  // The files come last in a log.
  const isLoading = useLog().status.phase === "loading";
  const { data: source } = useQuery(
    async (api) => (isLoading ? null : api.sources.ofError(error.id)),
    [error.id, isLoading],
  );
  const { listedAt, emptyProperties = [] } = source ?? {};
  const remark = error.remark ?? source?.remark;
  return (
    <>
      {remark && (
        <p className="overview-message">
          <strong>Likely cause:</strong> <Remark text={remark} places={source?.remarkPlaces ?? []} />
        </p>
      )}
      {namesFile(error) && (
        <p className="code">
          <SourceLink place={error} showFolder />
        </p>
      )}
      {listedAt && (
        <p>
          <strong>The {error.code.startsWith("NU1") ? "package" : "file"} is listed at</strong>{" "}
          <span className="code">
            <SourceLink place={listedAt} showFolder />
          </span>
        </p>
      )}
      {(listedAt || namesFile(error)) && <Excerpt place={listedAt ?? error} />}
      {emptyProperties.length > 0 && (
        <p className="overview-message">
          <strong>Empty there:</strong>{" "}
          <span className="code">
            <LogText text={emptyProperties.map((name) => `$(${name})`).join(", ")} />
          </span>
        </p>
      )}
    </>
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
