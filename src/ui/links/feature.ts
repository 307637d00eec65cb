import type { Feature } from "../shell/feature.ts";
import { copyText } from "../widgets/transfer.ts";
import { AwaitedBanner } from "./AwaitedBanner.tsx";
import { addressOf, currentLink } from "./current.ts";
import { startHistory } from "./history.ts";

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
  ],
};
