import type { FileContent } from "../../viewer/types/index.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatCount } from "../text/format.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { showEmbedded } from "./actions.ts";

export function DecodeBanner({ file }: { file: FileContent }) {
  const log = useLog();
  const { data: found, error, pending } = useQuery((api) => api.payloads.embedded(file.path), [file.path]);
  if (error) return <Banner title="Its resources could not be listed">{error}</Banner>;
  if (pending || !found?.payloads) return null;
  const { kind, payloads } = found;
  const resources = payloads === 1 ? "1 resource is" : `${formatCount(payloads)} resources are`;
  return (
    <Banner
      title={kind === "nrbf" ? "This is a BinaryFormatter payload" : `${resources} serialized`}
      actions={<Button onClick={() => showEmbedded(log, file.path)}>Decode</Button>}
    />
  );
}
