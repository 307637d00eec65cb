import type { Feature } from "../shell/feature.ts";
import { closeLog } from "../state/store.ts";
import { FileIntake } from "./FileIntake.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { chooseFiles, openSample } from "./openFiles.ts";
import { ZipChooser } from "./ZipChooser.tsx";

export const openingFeature: Feature = {
  headerItems: [{ id: "open", order: 90, component: OpenButton }],
  overlays: [
    { id: "file-intake", component: FileIntake },
    { id: "zip-chooser", component: ZipChooser },
  ],
  commands: [
    { id: "log.open", title: "Open a log…", keys: ["Mod+O"], run: chooseFiles },
    { id: "log.sample", title: "Open the sample log", run: openSample },
    {
      id: "log.close",
      title: "Close this log",
      when: ({ log }) => log !== null,
      run: ({ log }) => (log ? closeLog(log.id) : undefined),
    },
  ],
};
