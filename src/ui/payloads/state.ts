import { create } from "zustand";
import type { PayloadWarning } from "../../viewer/types/payloads.ts";

export interface FileRequest {
  kind: "file";
  /** Tells one request from the next. */
  id: number;
  name: string;
  /** The entry to start at. */
  entry: string | null;
  read(): Promise<Uint8Array>;
}

/** What the dialog shows: a file, or an invitation to drop the one that a warning names. */
export type PayloadRequest = FileRequest | { kind: "invitation"; warning: PayloadWarning };

export const usePayloadRequest = create<{ request: PayloadRequest | null }>(() => ({ request: null }));

export function setRequest(request: PayloadRequest | null): void {
  usePayloadRequest.setState({ request });
}
