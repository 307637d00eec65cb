/** The dialogs' code is fetched before they are shown. Suspense would hold them back, and lose the first keys typed. */

import { Command } from "lucide-react";
import type { ComponentType } from "react";
import { create } from "zustand";
import { describeKeys } from "../shell/keys.ts";
import { toastError } from "../state/toast.ts";
import { IconButton } from "../widgets/Button.tsx";

const useDialog = create<{ Shown: ComponentType<{ onClose(): void }> | null }>(() => ({ Shown: null }));

const close = () => useDialog.setState({ Shown: null });

/** Its key closes it again. */
export async function showPalette(): Promise<void> {
  const { Palette } = await import("./Palette.tsx");
  useDialog.setState(({ Shown }) => ({ Shown: Shown === Palette ? null : Palette }));
}

export async function showKeyHelp(): Promise<void> {
  useDialog.setState({ Shown: (await import("./KeyHelp.tsx")).KeyHelp });
}

export function OpenDialog() {
  const { Shown } = useDialog();
  return Shown && <Shown onClose={close} />;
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
