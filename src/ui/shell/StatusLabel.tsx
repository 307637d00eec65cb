import { CircleCheck, CircleDashed, CircleSlash, CircleX, TriangleAlert } from "lucide-react";
import type { Status } from "../../viewer/types/index.ts";

function describe(status: Status) {
  if (status.phase === "loading") return { text: "Loading", Icon: CircleDashed, tone: "quiet" };
  if (status.phase === "stopped") return { text: "Partly read", Icon: TriangleAlert, tone: "tone-warning" };
  if (status.succeeded === false && status.buildCancelled)
    return { text: "Cancelled", Icon: CircleSlash, tone: "tone-warning" };
  if (status.succeeded === false) return { text: "Failed", Icon: CircleX, tone: "tone-error" };
  if (!status.complete) return { text: "Incomplete", Icon: TriangleAlert, tone: "tone-warning" };
  if (status.succeeded) return { text: "Succeeded", Icon: CircleCheck, tone: "tone-success" };
  return { text: "No outcome", Icon: CircleDashed, tone: "quiet" };
}

export function StatusLabel({ status }: { status: Status }) {
  const { text, Icon, tone } = describe(status);
  return (
    <span className={`shell-status ${tone}`} role="status" title={text}>
      <Icon />
      <span>{text}</span>
    </span>
  );
}
