import { lazy } from "react";
import type { CodeViewerProps } from "./CodeMirrorView.tsx";
import { Guarded } from "./ErrorBoundary.tsx";

const CodeMirrorView = lazy(() => import("./CodeMirrorView.tsx"));

/** Read-only text of any length, filling its parent. CodeMirror is fetched on first use. */
export function CodeViewer(props: CodeViewerProps) {
  return (
    <Guarded>
      <CodeMirrorView {...props} />
    </Guarded>
  );
}
