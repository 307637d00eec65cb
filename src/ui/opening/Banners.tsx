import "./opening.css";
import { X } from "lucide-react";
import type { DownloadProgress } from "../../../workers/download.ts";
import { Parts } from "../shell/Parts.tsx";
import { contributions } from "../shell/registry.ts";
import type { OpenLog } from "../state/store.ts";
import { formatSize } from "../text/format.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { openLog } from "./openLog.ts";
import { useOpening } from "./state.ts";

/** A log that is slow to show anything, and a file that could not be opened. */
export function OpeningBanners() {
  const { pending, download, problem } = useOpening();
  const dismiss = (
    <IconButton icon={X} label="Dismiss" onClick={() => useOpening.setState({ problem: null })} />
  );
  return (
    <>
      {pending && (
        <div className="opening-pending">
          <Banner
            title={`Opening ${pending.name}…`}
            actions={<Button onClick={pending.cancel}>Cancel</Button>}
          >
            {download && <Download {...download} />}
          </Banner>
        </div>
      )}
      {problem && (
        <Banner isError title={`Could not open ${problem.name}`} actions={dismiss}>
          {problem.message}
        </Banner>
      )}
      <Parts parts={contributions("banners")} />
    </>
  );
}

function Download({ received, total }: DownloadProgress) {
  return (
    <>
      <progress aria-label="Downloading the log" value={total ? received / total : undefined} />{" "}
      {formatSize(received)} {total ? `of ${formatSize(total)}` : "so far"}
    </>
  );
}

export function FailureBanner({ log }: { log: OpenLog }) {
  if (!log.failure) return null;

  function reopen() {
    void openLog(log.source, { entry: log.entry, place: log.place, replaces: log.id });
  }

  return (
    <Banner
      isError
      title={`Reading ${log.status.name} failed`}
      actions={<Button onClick={reopen}>Open it again</Button>}
    >
      {log.failure}
    </Banner>
  );
}
