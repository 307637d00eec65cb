import { Binary, Download, FileQuestion, WrapText } from "lucide-react";
import { useState } from "react";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { fileName, formatSize } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import type { Language } from "../widgets/CodeMirrorView.tsx";
import { CodeViewer } from "../widgets/CodeViewer.tsx";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { download } from "../widgets/transfer.ts";

export function FilePane({ path, line }: { path: string; line: number }) {
  const log = useLog();
  const [wrap, setWrap] = useState(false);
  const { data: file, error } = useQuery((api) => api.files.read(path), [path]);
  if (error) return <EmptyState title={`${fileName(path)} could not be read`}>{error}</EmptyState>;
  if (file === undefined) return <Loading />;
  if (file === null) return <NotEmbedded path={path} />;

  const save = () => downloadFile(log.api, file.path).catch(toastError);
  return (
    <div className="pane">
      <div className="toolbar">
        <h2 className="file-title grow ellipsis" title={file.path}>
          <bdi>
            <LogText text={file.path} />
          </bdi>
        </h2>
        {file.kind === "text" && (
          <>
            <Badge>{file.encoding}</Badge>
            <IconButton
              icon={WrapText}
              label="Wrap long lines"
              aria-pressed={wrap}
              onClick={() => setWrap(!wrap)}
            />
            <IconButton icon={Download} label="Download" onClick={save} />
          </>
        )}
      </div>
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
          <CodeViewer
            text={file.text}
            label="File content"
            language={languageOf(file.path, file.text)}
            line={line}
            wrap={wrap}
          />
        )}
      </div>
    </div>
  );
}

function NotEmbedded({ path }: { path: string }) {
  return (
    <EmptyState icon={FileQuestion} title={`${fileName(path)} is not in this log`}>
      <p className="code">
        <LogText text={path} />
      </p>
      <p>
        MSBuild embeds project files and their imports. Other files are included only when the build lists
        them as <code>EmbedInBinlog</code> items.
      </p>
    </EmptyState>
  );
}

async function downloadFile(api: LogApi, path: string): Promise<void> {
  const bytes = await api.files.bytes(path);
  if (bytes) download(fileName(path), bytes);
}

/** MSBuild's XML goes by dozens of extensions, so it is recognised by content. */
function languageOf(path: string, text: string): Language | undefined {
  if (path.toLowerCase().endsWith(".json")) return "json";
  return /^\s*</.test(text) ? "xml" : undefined;
}
