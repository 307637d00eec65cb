import { X } from "lucide-react";
import { useEffect } from "react";
import { openRecent } from "../opening/openRecent.ts";
import { forgetLog, loadRecentLogs, useRecent } from "../opening/recent.ts";
import { IconButton } from "../widgets/Button.tsx";

const dateFormat: Intl.DateTimeFormatOptions = { dateStyle: "medium", timeStyle: "short" };

export function RecentLogs() {
  const logs = useRecent((state) => state.logs);

  useEffect(() => {
    void loadRecentLogs();
  }, []);

  if (logs.length === 0) return null;
  return (
    <section className="landing-recent" aria-label="Recent logs">
      <h2>Recent logs</h2>
      <ul>
        {logs.map((log) => (
          <li key={`${log.openedAt} ${log.handle.name}`}>
            <button className="zip-entry" onClick={() => openRecent(log)}>
              <span className="grow ellipsis">{log.handle.name}</span>
              <span className="quiet">{new Date(log.openedAt).toLocaleString(undefined, dateFormat)}</span>
            </button>
            <IconButton icon={X} label={`Forget ${log.handle.name}`} onClick={() => forgetLog(log)} />
          </li>
        ))}
      </ul>
    </section>
  );
}
