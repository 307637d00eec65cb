import type { Feature } from "../shell/feature.ts";
import { OpenDialog, PaletteButton, showKeyHelp, showPalette } from "./dialogs.tsx";

export const paletteFeature: Feature = {
  headerItems: [{ id: "palette", order: 20, component: PaletteButton }],
  overlays: [{ id: "palette", component: OpenDialog }],
  commands: [
    {
      id: "palette.open",
      title: "Run a command or go to a project or file",
      keys: ["Mod+K"],
      run: showPalette,
    },
    { id: "palette.keys", title: "Show the keys", keys: ["?"], run: showKeyHelp },
  ],
};
