import { shorten } from "../text/format.ts";
import { LogText } from "../widgets/LogText.tsx";

/** The inspector has the rest. */
export const longestText = 600;

interface Props {
  lines: string[];
  title?: string;
  folded?: boolean;
}

export function LastOutput({ lines, title = "Last output", folded }: Props) {
  if (lines.length === 0) return null;
  return (
    <details className="overview-output" open={!folded}>
      <summary className="quiet">{title}</summary>
      <pre>
        <LogText text={lines.map((line) => shorten(line, longestText)).join("\n")} />
      </pre>
    </details>
  );
}
