import "./sharing.css";
import { Download } from "lucide-react";
import type { Row } from "../../viewer/types/index.ts";
import type { OpenLog } from "../state/store.ts";
import { fileName, formatSize, plural } from "../text/format.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { download } from "../widgets/transfer.ts";
import { JobProgress } from "./JobProgress.tsx";
import { useJob } from "./useJob.ts";

const description =
  "A small log to attach to a bug report: every build and evaluation of this project, with its sources, and nothing of the other projects. It is not redacted: open it and use Share › Redact for that.";

export function SliceDialog({ log, project, onClose }: { log: OpenLog; project: Row; onClose(): void }) {
  const { result, error, isRunning } = useJob(log.api, project.id, (id) => log.api.sharing.slice(id));
  const save = () => result && download(`${fileName(result.project)}.binlog`, result.log);

  return (
    <Dialog title="Save this project as a log" description={description} onClose={onClose}>
      <p role="status">
        {result && (
          <>
            <strong>
              <LogText text={result.project} />
            </strong>
            : {plural(result.events, "event")} and {plural(result.files, "source file")}.
          </>
        )}
      </p>
      {error && (
        <p role="alert" className="tone-error">
          {error}
        </p>
      )}
      <div className="sharing-actions">
        {isRunning && <JobProgress log={log} />}
        <Button onClick={onClose}>{result ? "Close" : "Cancel"}</Button>
        <Button primary icon={Download} disabled={!result} onClick={save}>
          Save the log{result && ` (${formatSize(result.log.size)})`}
        </Button>
      </div>
    </Dialog>
  );
}
