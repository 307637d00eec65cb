import { useEffect, useState } from "react";
import type { SharingProgress } from "../../viewer/types/sharing.ts";
import type { OpenLog } from "../state/store.ts";

const pollMs = 200;

export function JobProgress({ log }: { log: OpenLog }) {
  const [progress, setProgress] = useState<SharingProgress | null>(null);

  useEffect(() => {
    const timer = setInterval(() => void log.api.sharing.progress().then(setProgress), pollMs);
    return () => clearInterval(timer);
  }, [log]);

  return (
    <label className="sharing-progress">
      <span className="quiet">{progress?.step || "Reading the log"}…</span>
      <progress value={progress?.share ?? undefined} />
    </label>
  );
}
