import "./surfaces.css";
import type { ReactNode } from "react";

interface Props {
  title: string;
  isError?: boolean;
  actions?: ReactNode;
  children?: ReactNode;
}

export function Banner({ title, isError, actions, children }: Props) {
  return (
    <div className={isError ? "banner banner-error" : "banner"} role={isError ? "alert" : "status"}>
      <div className="grow">
        <strong>{title}</strong>
        {children && <p>{children}</p>}
      </div>
      {actions}
    </div>
  );
}
