import "./controls.css";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import { formatCount } from "../text/format.ts";

type NativeProps = Omit<ComponentProps<"button">, "className">;

export function Button({
  icon: Icon,
  primary,
  children,
  ...rest
}: NativeProps & { icon?: LucideIcon; primary?: boolean }) {
  return (
    <button type="button" className={primary ? "button button-primary" : "button"} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  ...rest
}: NativeProps & { icon: LucideIcon; label: string }) {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
      <Icon />
    </button>
  );
}

export function LinkButton(props: NativeProps) {
  return <button type="button" className="link-button" {...props} />;
}

export function MoreButton({ left, onClick }: { left: number; onClick(): void }) {
  return <LinkButton onClick={onClick}>Show more ({formatCount(left)} left)</LinkButton>;
}
