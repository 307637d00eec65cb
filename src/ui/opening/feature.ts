import { lazy } from "react";
import type { Feature } from "../shell/feature.ts";
import { closeLog } from "../state/store.ts";
import { bundledLogTitle, openBundledLog } from "./bundled.ts";
import { chooseFiles } from "./openFiles.ts";
import { forgetTrustedOrigins, listenForLogs, trustedOrigins } from "./embedding/messages.ts";
import { OfferDialog } from "./embedding/OfferDialog.tsx";
import { FileIntake } from "./FileIntake.tsx";
import { OpenButton } from "./OpenButton.tsx";
import { canReload, reloadLog } from "./reload.ts";
import { ZipChooser } from "./ZipChooser.tsx";

/** A saved page and the page that `binlens open` serves have no manifest, and install nothing. */
const isInstallable = "serviceWorker" in navigator && document.querySelector("link[rel=manifest]") !== null;
const UpdateButton = lazy(async () => ({
  default: (await import("./offline/UpdateButton.tsx")).UpdateButton,
}));

export const openingFeature: Feature = {
  start: listenForLogs,
  headerItems: [
    ...(isInstallable ? [{ id: "update", order: 10, component: UpdateButton }] : []),
    { id: "open", order: 90, component: OpenButton },
  ],
  overlays: [
    { id: "file-intake", component: FileIntake },
    { id: "zip-chooser", component: ZipChooser },
    { id: "offered-log", component: OfferDialog },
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
    {
      id: "sites.forget",
      title: "Forget the sites that may hand over logs",
      when: () => trustedOrigins().length > 0,
      run: forgetTrustedOrigins,
    },
  ],
};
