/** Plain data about making a log fit to share. */

import type { SecretKind } from "../../analysis/secrets/detection.ts";
import type { RedactionPreview, SecretFinding } from "../../rewrite/redaction-plan.ts";

export type { RedactionPreview, SecretFinding, SecretKind };

export interface SharingProgress {
  step: string;
  /** From 0 to 1; null where it is not known. */
  share: number | null;
}

export interface RedactedLog {
  log: Blob;
  /** The redacted .ProjectImports.zip, if sources were attached to the log. */
  sidecar: Blob | null;
  /** The binary files that are empty in the result. */
  emptiedFiles: string[];
}

export interface SlicedLog {
  log: Blob;
  /** The project's full path. */
  project: string;
  events: number;
  files: number;
}
