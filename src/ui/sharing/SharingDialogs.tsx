import { lazy } from "react";
import { create } from "zustand";
import type { Row } from "../../viewer/types/index.ts";
import { useStore } from "../state/store.ts";

const RedactDialog = lazy(async () => ({ default: (await import("./RedactDialog.tsx")).RedactDialog }));
const SliceDialog = lazy(async () => ({ default: (await import("./SliceDialog.tsx")).SliceDialog }));

/** With a project it is the slice's dialog, and without one the redaction's. */
export const useSharingDialog = create<{ open: { logId: number; project?: Row } | null }>(() => ({
  open: null,
}));

const close = () => useSharingDialog.setState({ open: null });

export function SharingDialogs() {
  const open = useSharingDialog((state) => state.open);
  const log = useStore((state) => state.logs.find(({ id }) => id === open?.logId));
  if (!open || !log) return null;
  return open.project ? (
    <SliceDialog log={log} project={open.project} onClose={close} />
  ) : (
    <RedactDialog log={log} onClose={close} />
  );
}
