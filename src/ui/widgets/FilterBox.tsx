import type { ComponentProps } from "react";

interface Props extends Omit<ComponentProps<"input">, "onChange"> {
  label: string;
  value: string;
  onChange(text: string): void;
}

/** A toolbar's text box. It takes the free room unless it has a class of its own. */
export function FilterBox({ label, placeholder = label, className = "grow", onChange, ...rest }: Props) {
  return (
    <input
      className={`text-input ${className}`}
      aria-label={label}
      placeholder={placeholder}
      onChange={(event) => onChange(event.target.value)}
      {...rest}
    />
  );
}
