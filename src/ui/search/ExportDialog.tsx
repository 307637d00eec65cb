import { useEffect, useRef, useState } from "react";
import type { ExportFormat } from "../../viewer/types/index.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { formatCount, plural } from "../text/format.ts";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { exportResults } from "./export.ts";

export function ExportDialog({ total, onClose }: { total: number; onClose(): void }) {
  const log = useLog();
  const [written, setWritten] = useState<number | null>(null);
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);

  async function start(format: ExportFormat) {
    const controller = new AbortController();
    running.current = controller;
    setWritten(0);
    try {
      await exportResults(log, format, controller.signal, setWritten);
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "AbortError")) toastError(error);
    }
    if (!controller.signal.aborted) onClose();
  }

  return (
    <Dialog
      title={`Export ${plural(total, "result")}`}
      description="Each is written with its whole text and its path in the tree. In CSV, formulas stay text."
      onClose={onClose}
    >
      {written === null ? (
        <div className="button-row">
          <Button onClick={() => start("text")}>Text</Button>
          <Button onClick={() => start("csv")}>CSV</Button>
          <Button onClick={() => start("json")}>JSON</Button>
        </div>
      ) : (
        <div className="search-export">
          <progress className="grow" aria-label="Exporting" value={written} max={total} />
          <span className="quiet">{formatCount(written)}</span>
          <Button autoFocus onClick={onClose}>
            Cancel
          </Button>
        </div>
      )}
    </Dialog>
  );
}
