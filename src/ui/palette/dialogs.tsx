/** The dialogs' code is fetched before they are shown. Suspense would hold them back, and lose the first keys typed. */

import { Command } from "lucide-react";
import type { ComponentType } from "react";
import { flushSync } from "react-dom";
import { create } from "zustand";
import { describeKeys } from "../shell/keys.ts";
import { toastError } from "../state/toast.ts";
import { IconButton } from "../widgets/Button.tsx";

interface OpenDialogState {
  Shown: ComponentType<{ typed: string; onClose(): void }> | null;
  /** What was typed while the dialog's code was on its way. */
  typed: string;
}

const useDialog = create<OpenDialogState>(() => ({ Shown: null, typed: "" }));

const close = () => useDialog.setState({ Shown: null });

/** Its key closes it again. */
export async function showPalette(): Promise<void> {
  const [{ Palette }, typed] = await withTyping(import("./Palette.tsx"));
  // At once, so that the next key finds its box.
  flushSync(() => useDialog.setState(({ Shown }) => ({ Shown: Shown === Palette ? null : Palette, typed })));
}

/** Keeps the text typed while waiting from the page, where a digit or a letter is a command. */
async function withTyping<T>(awaited: Promise<T>): Promise<[T, string]> {
  let typed = "";
  function take(event: KeyboardEvent) {
    const isText = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
    if (!isText && event.key !== "Backspace") return;
    typed = isText ? typed + event.key : typed.slice(0, -1);
    event.preventDefault();
    event.stopPropagation();
  }
  const taking = new AbortController();
  const options = { capture: true, signal: taking.signal };
  window.addEventListener("keydown", take, options);
  // On a stalled connection, whoever clicks elsewhere has given up and needs the keys.
  window.addEventListener("pointerdown", () => taking.abort(), options);
  try {
    return [await awaited, typed];
  } finally {
    taking.abort();
  }
}

export async function showKeyHelp(): Promise<void> {
  useDialog.setState({ Shown: (await import("./KeyHelp.tsx")).KeyHelp });
}

export function OpenDialog() {
  const { Shown, typed } = useDialog();
  return Shown && <Shown typed={typed} onClose={close} />;
}

export function PaletteButton() {
  return (
    <IconButton
      icon={Command}
      label={`Commands (${describeKeys("Mod+K")})`}
      aria-haspopup="dialog"
      onClick={() => showPalette().catch(toastError)}
    />
  );
}
