import { X } from "lucide-react";
import { useEffect } from "react";
import { dismissToast, useToast } from "../state/toast.ts";
import { Button, IconButton } from "../widgets/Button.tsx";

const shortestMs = 2500;
const readingMsPerCharacter = 60;

export function Toaster() {
  const toast = useToast((state) => state.current);

  useEffect(() => {
    if (!toast || toast.isError || toast.action) return undefined;
    const timer = setTimeout(dismissToast, shortestMs + toast.text.length * readingMsPerCharacter);
    return () => clearTimeout(timer);
  }, [toast]);

  // The live region is always there, as screen readers miss one that arrives with its text.
  return (
    <div aria-live="polite">
      {toast && (
        <div className="shell-toast">
          <span className={toast.isError ? "tone-error" : undefined}>{toast.text}</span>
          {toast.action && <Button onClick={toast.action.run}>{toast.action.title}</Button>}
          <IconButton icon={X} label="Dismiss" onClick={dismissToast} />
        </div>
      )}
    </div>
  );
}
