import { useLoadingStatus } from "../opening/state.ts";
import { showView } from "../state/navigation.ts";
import type { OpenLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import { formatDuration, plural } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";

export function Footer({ log }: { log: OpenLog }) {
  const { openedInMs } = log;
  const newest = useLoadingStatus((statuses) => statuses[log.id]);
  const status = log.status.phase === "loading" ? (newest ?? log.status) : log.status;
  const facts = [plural(status.counts.events, "event"), `format ${status.formatVersion}`];
  if (openedInMs !== undefined) facts.push(`opened in ${formatDuration(openedInMs)}`);

  return (
    <footer className="shell-footer">
      {status.phase === "loading" && !log.failure ? (
        <>
          <progress aria-label="Loading the log" value={status.progress ?? undefined} />
          <LinkButton onClick={() => log.api.cancel().catch(toastError)}>Stop loading</LinkButton>
        </>
      ) : (
        <span>This log stays on your computer.</span>
      )}
      <span className="grow" />
      {status.notices.length > 0 && (
        <button
          className="tone-warning"
          title={status.notices.join("\n")}
          onClick={() => showView("overview")}
        >
          {plural(status.notices.length, "notice")}
        </button>
      )}
      <span>{facts.join(" · ")}</span>
    </footer>
  );
}
