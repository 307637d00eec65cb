import "./sharing.css";
import { Download } from "lucide-react";
import { useState } from "react";
import type { RedactedLog, RedactionPreview } from "../../viewer/types/sharing.ts";
import type { OpenLog } from "../state/store.ts";
import { fileName, formatSize, plural } from "../text/format.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { download } from "../widgets/transfer.ts";
import { FindingList } from "./FindingList.tsx";
import { JobProgress } from "./JobProgress.tsx";
import { useJob } from "./useJob.ts";

const description =
  "Makes a copy of the log without the ticked values. Detection is best effort: a secret with no telling name or shape is missed, and source files, paths and host names stay.";

const linesOf = (text: string) => text.split(/\r?\n/).flatMap((line) => line.trim() || []);

export function RedactDialog({ log, onClose }: { log: OpenLog; onClose(): void }) {
  const { api } = log;
  const [draft, setDraft] = useState({ secrets: "", patterns: "" });
  const [rules, setRules] = useState(draft);
  const [spared, setSpared] = useState<ReadonlySet<string>>(new Set());
  const [keepBinary, setKeepBinary] = useState(false);
  const [choices, setChoices] = useState<{ spared: string[]; keepBinary: boolean } | null>(null);
  const preview = useJob(api, rules, ({ secrets, patterns }) =>
    api.sharing.preview({ secrets: linesOf(secrets), patterns: linesOf(patterns) }),
  );
  const redaction = useJob(api, choices, (chosen) => api.sharing.redact(chosen));
  const isStale = draft.secrets !== rules.secrets || draft.patterns !== rules.patterns;
  const error = preview.error ?? redaction.error;
  const removed = (preview.result?.findings.length ?? 0) - spared.size;

  function scanAgain() {
    // The numbers of the findings may change.
    setSpared(new Set());
    setChoices(null);
    setRules({ ...draft });
  }

  const field = (name: keyof typeof draft, label: string) => (
    <label className="sharing-field">
      {label}
      <textarea
        className="text-input code"
        rows={2}
        autoComplete="off"
        value={draft[name]}
        onChange={(event) => setDraft({ ...draft, [name]: event.target.value })}
      />
    </label>
  );

  return (
    <Dialog title="Redact" description={description} onClose={onClose}>
      {redaction.result ? (
        <Result log={log} result={redaction.result} removed={removed} onBack={() => setChoices(null)} />
      ) : (
        <>
          <div className="sharing-body">
            <fieldset className="sharing-findings" disabled={redaction.isRunning} aria-label="What to remove">
              {preview.result?.findings.length === 0 && <p>Nothing that looks like a secret was found.</p>}
              {preview.result && (
                <>
                  <FindingList findings={preview.result.findings} spared={spared} onChange={setSpared} />
                  <Uninspected preview={preview.result} keepBinary={keepBinary} onChange={setKeepBinary} />
                </>
              )}
            </fieldset>
          </div>
          <fieldset className="sharing-fields" disabled={redaction.isRunning} aria-label="Your own secrets">
            {field("secrets", "Also remove these texts, one a line")}
            {field("patterns", "And these regular expressions")}
          </fieldset>
          {error && (
            <p role="alert" className="tone-error">
              {error}
            </p>
          )}
          <div className="sharing-actions">
            {(preview.isRunning || redaction.isRunning) && <JobProgress log={log} />}
            <Button onClick={redaction.isRunning ? () => setChoices(null) : onClose}>Cancel</Button>
            {isStale || preview.error ? (
              <Button primary onClick={scanAgain}>
                Scan again
              </Button>
            ) : (
              <Button
                primary
                disabled={!preview.result || redaction.isRunning}
                onClick={() => setChoices({ spared: [...spared], keepBinary })}
              >
                Redact
              </Button>
            )}
          </div>
        </>
      )}
    </Dialog>
  );
}

function Uninspected(props: {
  preview: RedactionPreview;
  keepBinary: boolean;
  onChange(keep: boolean): void;
}) {
  const { binaryFiles, notices } = props.preview;
  const names = binaryFiles.slice(0, 5).map(fileName).join(", ") + (binaryFiles.length > 5 ? ", …" : "");
  return (
    <>
      {binaryFiles.length > 0 && (
        <label className="sharing-choice">
          <input
            type="checkbox"
            checked={!props.keepBinary}
            onChange={(event) => props.onChange(!event.target.checked)}
          />
          <span className="grow">
            <strong>Empty {plural(binaryFiles.length, "binary file")}</strong> that cannot be inspected
            <code className="quiet">
              <LogText text={names} />
            </code>
          </span>
        </label>
      )}
      {notices.map((notice) => (
        <p key={notice} className="tone-warning">
          <LogText text={notice} />
        </p>
      ))}
    </>
  );
}

function Result({
  log,
  result,
  removed,
  onBack,
}: {
  log: OpenLog;
  result: RedactedLog;
  removed: number;
  onBack(): void;
}) {
  const stem = `${fileName(log.status.name).replace(/\.[^.]*$/, "")}.redacted`;
  const { sidecar, emptiedFiles } = result;
  return (
    <>
      <p role="status">
        <strong>Removed {plural(removed, "value")}.</strong> The copy was scanned again, and none of them is
        left in it.
        {emptiedFiles.length > 0 && ` Emptied ${plural(emptiedFiles.length, "binary file")}.`}
      </p>
      <div className="sharing-actions">
        <Button onClick={onBack}>Back</Button>
        {sidecar && (
          <Button icon={Download} onClick={() => download(`${stem}.ProjectImports.zip`, sidecar)}>
            Save the sources ({formatSize(sidecar.size)})
          </Button>
        )}
        <Button primary autoFocus icon={Download} onClick={() => download(`${stem}.binlog`, result.log)}>
          Save the log ({formatSize(result.log.size)})
        </Button>
      </div>
    </>
  );
}
