import "./opening.css";
import { X } from "lucide-react";
import { closeLog, type OpenLog } from "../state/store.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { openLog } from "./openLog.ts";
import { useOpening } from "./state.ts";

/** A log that is slow to show anything, and a file that could not be opened. */
export function OpeningBanners() {
  const { pending, problem } = useOpening();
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
          />
        </div>
      )}
      {problem && (
        <Banner isError title={`Could not open ${problem.name}`} actions={dismiss}>
          {problem.message}
        </Banner>
      )}
    </>
  );
}

export function FailureBanner({ log }: { log: OpenLog }) {
  if (!log.failure) return null;

  function reopen() {
    closeLog(log.id);
    void openLog(log.source, { entry: log.entry, place: log.place, keepOthers: true });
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
