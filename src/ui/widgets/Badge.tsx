import "./controls.css";
import type { ReactNode } from "react";

export function Badge({ tone, children }: { tone?: "error" | "warning"; children: ReactNode }) {
  return <span className={tone ? `badge badge-${tone}` : "badge"}>{children}</span>;
}
