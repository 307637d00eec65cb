import "./sources.css";
import type { ReactNode } from "react";
import type { ProjectInstance } from "../../viewer/types/sources.ts";
import type { Query } from "../state/useQuery.ts";
import { fileName, shorten } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { FilePosition } from "../widgets/SourceLink.tsx";
import { Working } from "../widgets/Working.tsx";
import { showInFiles } from "./actions.ts";

interface Props<T> {
  query: Query<T | null>;
  /** What to say when there is no answer. */
  none: string;
  children(answer: T): ReactNode;
}

/** A question's answer, or why there is none. */
export function Answer<T>({ query, none, children }: Props<T>) {
  const { data, error, pending } = query;
  if (pending || (data === undefined && !error)) return <Working query={query} doing="Reading the sources" />;
  return (
    <div className="answer">
      {error || !data ? (
        <p className="quiet">
          <LogText text={error ?? none} />
        </p>
      ) : (
        children(data)
      )}
    </div>
  );
}

const longestValue = 2000;

export function Value({ text }: { text: string | null }) {
  if (!text) return <em className="quiet">{text === null ? "unknown" : "empty"}</em>;
  return (
    <code className="answer-value">
      <LogText text={shorten(text.trim().replace(/(?<!\s)\s*\n\s*/g, " "), longestValue)} />
    </code>
  );
}

/** Opens a line as the given evaluation saw it. */
export function LineLink({
  file,
  line,
  evaluation,
}: {
  file: string;
  line: number | null;
  evaluation: string;
}) {
  return (
    <LinkButton title={file} onClick={() => showInFiles({ file, line: line ?? 0 }, { evaluation })}>
      <FilePosition file={fileName(file)} position={line ? `:${line}` : ""} />
    </LinkButton>
  );
}

export function projectLabel({ project, framework, restore }: ProjectInstance): string {
  return [fileName(project), framework, restore ? "restore" : ""].filter(Boolean).join(" · ");
}
