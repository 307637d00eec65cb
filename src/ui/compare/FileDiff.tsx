import { json } from "@codemirror/lang-json";
import { xml } from "@codemirror/lang-xml";
import { MergeView } from "@codemirror/merge";
import { EditorState } from "@codemirror/state";
import { EditorView, highlightSpecialChars, lineNumbers } from "@codemirror/view";
import { useEffect, useRef } from "react";
import type { ChangeRow } from "../../viewer/types/compare.ts";
import { useQuery } from "../state/useQuery.ts";
import { codeTheme } from "../widgets/codeTheme.ts";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import type { Comparison } from "./comparison.ts";

/** Past this many milliseconds the merge view settles for a rougher diff, and the page stays responsive. */
const diffConfig = { scanLimit: 5000, timeout: 40 };

function editorOf(doc: string, label: string) {
  const start = doc.trimStart()[0];
  return {
    doc,
    extensions: [
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.lineWrapping,
      lineNumbers(),
      highlightSpecialChars(),
      start === "<" ? xml() : [],
      start === "{" ? json() : [],
      codeTheme,
    ],
  };
}

export default function FileDiff({ row, comparison }: { row: ChangeRow; comparison: Comparison }) {
  const { data, error } = useQuery(() => comparison.api.fileTexts(row.index), [row.index]);
  if (error) return <EmptyState title={error} />;
  if (!data) return <Loading />;
  const [before, after] = data;
  if (before === null || after === null)
    return <EmptyState title="This file is not text, or cannot be read" />;
  return <SideBySide name={row.name} before={before} after={after} />;
}

function SideBySide({ name, before, after }: { name: string; before: string; after: string }) {
  const parent = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const view = new MergeView({
      parent: parent.current!,
      a: editorOf(before, `${name} before`),
      b: editorOf(after, `${name} after`),
      collapseUnchanged: { margin: 3, minSize: 6 },
      diffConfig,
    });
    return () => view.destroy();
  }, [name, before, after]);
  return <div ref={parent} className="compare-merge" />;
}
