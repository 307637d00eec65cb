import "./surfaces.css";
import type { ReactNode } from "react";

interface Props {
  title: ReactNode;
  /** A link or button at the right of the title. */
  action?: ReactNode;
  tone?: "error" | "warning";
  children?: ReactNode;
}

export function Card({ title, action, tone, children }: Props) {
  return (
    <section className="card" data-tone={tone}>
      <div className="card-heading">
        <h2 className="grow">{title}</h2>
        {action}
      </div>
      {children}
    </section>
  );
}
