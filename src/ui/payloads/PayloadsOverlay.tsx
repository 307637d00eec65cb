import { lazy } from "react";
import { usePayloadRequest } from "./state.ts";

const PayloadsDialog = lazy(async () => ({ default: (await import("./PayloadsDialog.tsx")).PayloadsDialog }));

export function PayloadsOverlay() {
  const { request } = usePayloadRequest();
  return request && <PayloadsDialog request={request} />;
}
