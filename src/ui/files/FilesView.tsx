import "./files.css";
import { FileCode, FileQuestion } from "lucide-react";
import type { Status } from "../../viewer/types/index.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { EmptyState, Loading } from "../widgets/EmptyState.tsx";
import { Panes } from "../widgets/Panes.tsx";
import { FileList } from "./FileList.tsx";
import { FilePane } from "./FilePane.tsx";

export function FilesView() {
  const { place, status } = useLog();
  const { data: files, error } = useQuery((api) => api.files.list(), []);
  if (error) return <EmptyState title="The embedded files could not be listed">{error}</EmptyState>;
  if (!files) return <Loading />;
  if (files.length === 0) return <NoFiles status={status} />;

  const content =
    place.file === null ? (
      <EmptyState icon={FileCode} title="Choose a file">
        <p>These are the project files and imports as they were when the build ran.</p>
      </EmptyState>
    ) : (
      <FilePane key={place.file} path={place.file} line={place.line} />
    );
  return (
    <Panes
      panes={[
        { id: "file-list", size: "30%", content: <FileList files={files} /> },
        { id: "file", content },
      ]}
    />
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
