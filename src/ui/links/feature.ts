import { isSavedPage } from "../opening/bundled.ts";
import type { Feature } from "../shell/feature.ts";
import { copyText } from "../widgets/transfer.ts";
import { AwaitedBanner } from "./AwaitedBanner.tsx";
import { addressOf, currentLink } from "./current.ts";
import { startHistory } from "./history.ts";
import { saveAsHtml } from "./saveAsHtml.ts";

function copyLink(): Promise<void> {
  const link = currentLink();
  const needsFile = link?.logs.some(({ kind }) => kind === "local");
  return copyText(
    addressOf(link),
    needsFile ? "Link copied. Whoever opens it needs the log too." : "Link copied",
  );
}

export const linksFeature: Feature = {
  start: startHistory,
  banners: [{ id: "awaited-log", component: AwaitedBanner }],
  shareCommands: [
    { id: "link.copy", title: "Copy link", order: 10, when: ({ log }) => log !== null, run: copyLink },
    {
      id: "log.save-html",
      title: "Save as HTML",
      order: 20,
      when: ({ log }) => log !== null && !isSavedPage,
      run: ({ log }) => (log ? saveAsHtml(log) : undefined),
    },
  ],
};
