/** Apart from the rewriter, so that the command can list them without loading it. */

export const REPLAY_MODES = ["raw", "structured"] as const;
/** Where the source files go: where they were, nowhere, all into the log, or all beside it. */
export const FILE_PLACEMENTS = ["keep", "drop", "embed", "sidecar"] as const;

export type ReplayMode = (typeof REPLAY_MODES)[number];
export type FilePlacement = (typeof FILE_PLACEMENTS)[number];
