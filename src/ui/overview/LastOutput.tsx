import { shorten } from "../text/format.ts";
import { LogText } from "../widgets/LogText.tsx";

/** The inspector has the rest. */
export const longestText = 600;

export function LastOutput({ lines, folded }: { lines: string[]; folded?: boolean }) {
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
