import { nodeCommand } from "../shell/commands.ts";
import type { Feature } from "../shell/feature.ts";
import { SharingDialogs, useSharingDialog } from "./SharingDialogs.tsx";

export const sharingFeature: Feature = {
  overlays: [{ id: "sharing", component: SharingDialogs }],
  shareCommands: [
    {
      id: "share.redact",
      title: "Redact…",
      when: ({ log }) => log !== null && log.status.phase !== "loading",
      run: ({ log }) => useSharingDialog.setState({ open: log && { logId: log.id } }),
    },
  ],
  commands: [
    nodeCommand({
      id: "node.slice",
      title: "Save this project as a log…",
      nodeMenu: "share",
      when: (node, log) => node.kind === "project" && log.status.phase !== "loading",
      run: (node, log) => useSharingDialog.setState({ open: { logId: log.id, project: node } }),
    }),
  ],
};
