import { Binary, Copy, Download } from "lucide-react";
import type { FileContent } from "../../viewer/types/index.ts";
import { contributions } from "../shell/registry.ts";
import { showPreprocessed } from "../sources/actions.ts";
import { EvaluationChoice, useChosenEvaluation } from "../sources/EvaluationChoice.tsx";
import { NotEmbedded } from "../sources/NotEmbedded.tsx";
import { SourceText } from "../sources/SourceText.tsx";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { fileName, formatSize } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { Button, IconButton, LinkButton } from "../widgets/Button.tsx";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { copyText, download } from "../widgets/transfer.ts";
import { useTextTools } from "./TextTools.tsx";

export function FilePane({ path, line }: { path: string; line: number }) {
  const { data: file, error } = useQuery((api) => api.files.read(path), [path]);
  if (error) return <EmptyState title={`${fileName(path)} could not be read`}>{error}</EmptyState>;
  if (file === undefined) return <Loading />;
  return file === null ? <NotEmbedded path={path} /> : <OpenFile file={file} line={line} />;
}

function OpenFile({ file, line }: { file: FileContent; line: number }) {
  const log = useLog();
  const { path } = file;
  const save = () => downloadFile(log.api, path).catch(toastError);
  const { buttons, viewerProps } = useTextTools(save);
  const { data: choices = [] } = useQuery((api) => api.sources.evaluationsReading(path), [path]);
  const evaluation = useChosenEvaluation(choices);
  return (
    <div className="pane">
      <div className="toolbar">
        <h2 className="file-title grow ellipsis-start" title={path}>
          <bdi>
            <LogText text={path} />
          </bdi>
        </h2>
        {file.kind === "text" && <Badge>{file.encoding}</Badge>}
        <IconButton icon={Copy} label="Copy the path" onClick={() => copyText(path)} />
        {file.kind === "text" && buttons}
      </div>
      {evaluation && (
        <div className="toolbar">
          <span className="quiet evaluation-label">As seen by</span>
          <EvaluationChoice label="Evaluation" choices={choices} value={evaluation} />
          <span className="grow" />
          <LinkButton onClick={() => showPreprocessed(evaluation)}>Preprocess</LinkButton>
        </div>
      )}
      {contributions("fileBanners").map((banner) => (
        <Guarded key={banner.id} whileLoading={null}>
          <banner.component file={file} />
        </Guarded>
      ))}
      <div className="file-content">
        {file.kind === "binary" && (
          <EmptyState icon={Binary} title={`A binary file of ${formatSize(file.size)}`}>
            <Button icon={Download} onClick={save}>
              Download
            </Button>
          </EmptyState>
        )}
        {file.kind === "text" && file.text === "" && <EmptyState title="This file is empty" />}
        {file.kind === "text" && file.text !== "" && (
          <SourceText
            path={path}
            text={file.text}
            evaluation={evaluation}
            label="File content"
            line={line}
            {...viewerProps}
          />
        )}
      </div>
    </div>
  );
}

async function downloadFile(api: LogApi, path: string): Promise<void> {
  const bytes = await api.files.bytes(path);
  if (bytes) download(fileName(path), bytes);
}
