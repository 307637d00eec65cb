import "./surfaces.css";
import type { LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

export function EmptyState({
  icon: Icon,
  title,
  children,
}: {
  icon?: LucideIcon;
  title: string;
  children?: ReactNode;
}) {
  return (
    <div className="empty-state">
      {Icon && <Icon />}
      <strong>{title}</strong>
      {children}
    </div>
  );
}

/** Stays invisible for a moment, so that a quick answer does not flash it. */
export function Loading() {
  return <div className="empty-state empty-state-loading">Loading…</div>;
}
