import type { Feature } from "../shell/feature.ts";
import { closeLog } from "../state/store.ts";
import { bundledLogTitle, openBundledLog } from "./bundled.ts";
import { chooseFiles } from "./chooseFiles.ts";
import { FileIntake } from "./FileIntake.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { canReload, reloadLog } from "./reload.ts";
import { ZipChooser } from "./ZipChooser.tsx";

export const openingFeature: Feature = {
  headerItems: [{ id: "open", order: 90, component: OpenButton }],
  overlays: [
    { id: "file-intake", component: FileIntake },
    { id: "zip-chooser", component: ZipChooser },
  ],
  commands: [
    { id: "log.open", title: "Open a log…", keys: ["Mod+O"], run: chooseFiles },
    { id: "log.sample", title: bundledLogTitle, run: openBundledLog },
    {
      id: "log.reload",
      title: "Reload this log",
      when: ({ log }) => log !== null && canReload(log),
      run: ({ log }) => (log ? reloadLog(log) : undefined),
    },
    {
      id: "log.close",
      title: "Close this log",
      when: ({ log }) => log !== null,
      run: ({ log }) => (log ? closeLog(log.id) : undefined),
    },
  ],
};
