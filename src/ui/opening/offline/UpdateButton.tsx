import { CircleArrowUp } from "lucide-react";
import { useEffect, useState } from "react";
import { useOpening } from "../state.ts";
import { useStore } from "../../state/store.ts";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import { applyUpdate, install, useUpdate } from "./updates.ts";

export function UpdateButton() {
  const isOffered = useUpdate(({ state }) => state !== "none");
  const hasLog = useStore(({ logs }) => logs.length > 0);
  const [isAsking, setAsking] = useState(false);
  useInstallWhenIdle();
  if (!isOffered) return null;

  function confirm() {
    setAsking(false);
    void applyUpdate();
  }

  return (
    <>
      <Button
        icon={CircleArrowUp}
        title="A new version of Binlens is ready"
        onClick={hasLog ? () => setAsking(true) : applyUpdate}
      >
        Update
      </Button>
      {isAsking && (
        <Dialog
          title="Update Binlens now?"
          description="The page reloads. A log from your disk then has to be opened again."
          onClose={() => setAsking(false)}
        >
          <div className="button-row">
            <Button onClick={() => setAsking(false)}>Later</Button>
            <Button primary onClick={confirm}>
              Update and reload
            </Button>
          </div>
        </Dialog>
      )}
    </>
  );
}

/**
 * Storing the whole app keeps two cores busy for a second or two, which a log that opens meanwhile would wait for.
 * A log that comes with the page, from a link or from the page around it, has arrived after this wait.
 */
const installAfterMs = 1000;

function useInstallWhenIdle(): void {
  const isPending = useOpening(({ pending }) => pending !== null);
  const isLoading = useStore(({ logs }) => logs.some(({ status }) => status.phase === "loading"));
  useEffect(() => {
    if (isPending || isLoading) return;
    const timer = setTimeout(install, installAfterMs);
    return () => clearTimeout(timer);
  }, [isPending, isLoading]);
}
