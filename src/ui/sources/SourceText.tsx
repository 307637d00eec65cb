import "./sources.css";
import { useMemo } from "react";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { CodeViewerProps, Language } from "../widgets/CodeMirrorView.tsx";
import { CodeViewer } from "../widgets/CodeViewer.tsx";
import { lineNotes } from "./lineNotes.ts";
import { valueHover } from "./valueHover.ts";

interface Props extends Omit<CodeViewerProps, "language" | "extensions"> {
  path: string;
  /** Without it the file is plain text, with no links or values. */
  evaluation: string | undefined;
}

/** A source file as one evaluation saw it. */
export function SourceText({ path, evaluation, ...rest }: Props) {
  const { api } = useLog();
  const language = languageOf(path, rest.text);
  const context = language === "xml" ? evaluation : undefined;
  const { data, pending } = useQuery(
    async () => (context ? api.sources.annotations(path, context) : undefined),
    [path, context],
  );
  const annotations = pending ? undefined : data;
  // Made apart from the notes, whose arrival would otherwise close a value that is showing.
  const hover = useMemo(
    () => (context ? valueHover(api, context, (line) => ({ file: path, line })) : []),
    [api, path, context],
  );
  const extensions = useMemo(
    () => (context && annotations ? [hover, lineNotes(annotations, context)] : hover),
    [hover, context, annotations],
  );
  return <CodeViewer {...rest} language={language} extensions={extensions} />;
}

/** MSBuild's XML goes by dozens of extensions, so it is recognised by content. */
function languageOf(path: string, text: string): Language | undefined {
  if (path.toLowerCase().endsWith(".json")) return "json";
  return /^\s*</.test(text) ? "xml" : undefined;
}
