import { useLog } from "../state/useLog.ts";
import { Card } from "../widgets/Card.tsx";

export function NoticesCard() {
  const { notices } = useLog().status;
  if (notices.length === 0) return null;
  return (
    <Card tone="warning" title="About this log">
      {notices.map((notice, index) => (
        <p key={index}>{notice}</p>
      ))}
    </Card>
  );
}
