import "./sources.css";
import type { SourcePlace } from "../../viewer/types/index.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { LogText } from "../widgets/LogText.tsx";

/** A line of source with its neighbours. */
export function SourceExcerpt({ place: { file, line } }: { place: SourcePlace }) {
  // The files come last in a log.
  const isLoading = useLog().status.phase === "loading";
  const { data: excerpt } = useQuery(
    async (api) => (isLoading ? undefined : api.sources.excerpt(file, line)),
    [file, line, isLoading],
  );
  if (excerpt === undefined) return null;
  if (excerpt === null)
    return <p className="quiet">This file is not embedded in the log, so its lines cannot be shown.</p>;
  return (
    <div className="excerpt code" role="group" aria-label="Source lines">
      {excerpt.lines.map((text, index) => (
        <div key={index} aria-current={excerpt.firstLine + index === line || undefined}>
          <span className="quiet">{excerpt.firstLine + index}</span>
          <span>
            <LogText text={text} />
          </span>
        </div>
      ))}
    </div>
  );
}
