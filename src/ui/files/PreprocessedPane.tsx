import { EditorView } from "@codemirror/view";
import { ChevronRight } from "lucide-react";
import { useMemo, useState } from "react";
import type { Preprocessed } from "../../viewer/types/sources.ts";
import { showPreprocessed } from "../sources/actions.ts";
import { LineLink } from "../sources/Answer.tsx";
import { EvaluationChoice } from "../sources/EvaluationChoice.tsx";
import { valueHover } from "../sources/valueHover.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, plural } from "../text/format.ts";
import { Banner } from "../widgets/Banner.tsx";
import { CodeViewer } from "../widgets/CodeViewer.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { download } from "../widgets/transfer.ts";
import { Working } from "../widgets/Working.tsx";
import { useTextTools } from "./TextTools.tsx";

/** The imports that lead to a line of the text, from the project file to the line's own. */
function chainAt({ files, spans }: Preprocessed, line: number): { file: string; line: number }[] {
  const span = spans.findLast((each) => each.line <= line) ?? spans[0];
  let file = files[span.file];
  const chain = [{ file: file.path, line: span.sourceLine && span.sourceLine + line - span.line }];
  for (; file.parent !== null; file = files[file.parent])
    chain.unshift({ file: files[file.parent].path, line: file.line });
  return chain;
}

export function PreprocessedPane({ evaluation, line }: { evaluation: string; line: number }) {
  const query = useQuery((api) => api.sources.preprocess(evaluation), [evaluation]);
  const { data, error } = query;
  if (error) return <EmptyState title="This project cannot be preprocessed">{error}</EmptyState>;
  if (!data) return <Working query={query} doing="Preprocessing" />;
  return <PreprocessedText result={data} evaluation={evaluation} line={line} />;
}

function PreprocessedText({
  result,
  evaluation,
  line,
}: {
  result: Preprocessed;
  evaluation: string;
  line: number;
}) {
  const { api } = useLog();
  const { text, files, missing } = result;
  const project = files[0].path;
  const [caretLine, setCaretLine] = useState(Math.max(1, line));
  const { buttons, viewerProps } = useTextTools(() =>
    download(`${fileName(project)}.preprocessed.xml`, text),
  );
  const { data: choices = [] } = useQuery(() => api.sources.evaluations(project), [project]);
  const extensions = useMemo(
    () => [
      valueHover(api, evaluation, (at) => chainAt(result, at).at(-1)!),
      EditorView.updateListener.of(({ selectionSet, state }) => {
        if (selectionSet) setCaretLine(state.doc.lineAt(state.selection.main.head).number);
      }),
    ],
    [api, evaluation, result],
  );
  return (
    <div className="pane">
      <div className="toolbar">
        <EvaluationChoice
          label="Evaluation"
          choices={choices}
          value={evaluation}
          onChange={showPreprocessed}
        />
        <span className="quiet grow ellipsis">with {plural(files.length - 1, "import")}</span>
        {buttons}
      </div>
      {missing.length > 0 && (
        <Banner title={`The log lacks ${plural(missing.length, "imported file")}`}>
          A comment stands in the place of each.
        </Banner>
      )}
      <div className="file-content">
        <CodeViewer
          text={text}
          label="Preprocessed project"
          language="xml"
          line={line}
          extensions={extensions}
          {...viewerProps}
        />
      </div>
      <nav className="import-chain" aria-label="Import chain">
        {chainAt(result, caretLine).map((step, index) => (
          <span key={index}>
            {index > 0 && <ChevronRight />}
            <LineLink {...step} evaluation={evaluation} />
          </span>
        ))}
      </nav>
    </div>
  );
}
