import type { NodeDetails } from "../../viewer/types/index.ts";
import { CodeViewer } from "../widgets/CodeViewer.tsx";
import { LogText } from "../widgets/LogText.tsx";

/** Beyond this the browser's layout takes too long, and CodeMirror draws only what is on screen. */
export const longestPlainText = 20_000;

export function TextTab({ details }: { details: NodeDetails }) {
  const text = details.fullText;
  if (text.length > longestPlainText)
    return <CodeViewer text={text} label="Full text" numbered={false} wrap />;
  return (
    <pre className="inspector-text">
      <LogText text={text} />
    </pre>
  );
}
