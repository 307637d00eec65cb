import "./files.css";
import { FileCode, FileQuestion } from "lucide-react";
import type { EmbeddedFile, Status } from "../../viewer/types/index.ts";
import { PREPROCESSED } from "../sources/actions.ts";
import { ExplainPane } from "../sources/ExplainPane.tsx";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import { Panes, type Pane } from "../widgets/Panes.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { FilePane } from "./FilePane.tsx";
import { FileTree } from "./FileTree.tsx";
import { FindInFiles } from "./FindInFiles.tsx";
import { OpenFiles } from "./OpenFiles.tsx";
import { PreprocessedPane } from "./PreprocessedPane.tsx";

export function FilesView() {
  const { place, status } = useLog();
  const { data: files, error } = useQuery((api) => api.files.list(), []);
  if (error) return <EmptyState title="The embedded files could not be listed">{error}</EmptyState>;

  const question: string | undefined = place.params.explain;
  const panes: Pane[] =
    files?.length === 0
      ? [{ id: "file", content: <NoFiles status={status} /> }]
      : [
          { id: "file-list", size: "28%", content: files && <Sidebar files={files} /> },
          { id: "file", content: files ? <Content file={place.file} line={place.line} /> : <Loading /> },
        ];
  // It does not wait for the list of files, or a name that is typed at once would be lost.
  if (question !== undefined)
    panes.push({ id: "explain", size: "30%", content: <ExplainPane question={question} /> });
  return <Panes panes={panes} />;
}

const sidebarTabs = [
  { id: "folders", title: "Folders" },
  { id: "find", title: "Find" },
];

function Sidebar({ files }: { files: EmbeddedFile[] }) {
  const query: string | undefined = useLog().place.params.find;
  return (
    <div className="pane file-list">
      <Tabs
        label="Browse or search"
        tabs={sidebarTabs}
        current={query === undefined ? "folders" : "find"}
        onChange={(tab) => setParam("find", tab === "find" ? "" : null)}
      >
        {query === undefined ? <FileTree files={files} /> : <FindInFiles query={query} />}
      </Tabs>
    </div>
  );
}

function Content({ file, line }: { file: string | null; line: number }) {
  if (file === null) {
    return (
      <EmptyState icon={FileCode} title="Choose a file">
        <p>These are the project files and imports as they were when the build ran.</p>
      </EmptyState>
    );
  }
  return (
    <div className="pane">
      <OpenFiles current={{ file, line }} />
      <div key={file} className="file-content">
        {file.startsWith(PREPROCESSED) ? (
          <PreprocessedPane evaluation={file.slice(PREPROCESSED.length)} line={line} />
        ) : (
          <FilePane path={file} line={line} />
        )}
      </div>
    </div>
  );
}

function NoFiles({ status }: { status: Status }) {
  if (status.phase === "loading") {
    return (
      <EmptyState icon={FileCode} title="The files come last in a log">
        <p>They will appear here when it has loaded.</p>
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={FileQuestion} title="This log holds no source files">
      {!status.complete && <p>MSBuild writes them last, and the end of this log was not reached.</p>}
      <p>
        If a <code>.ProjectImports.zip</code> lies beside the log, drop it here. To embed the files next time,
        build with <code>-bl</code> and no <code>ProjectImports</code> option.
      </p>
    </EmptyState>
  );
}
