import "./controls.css";
import { Tabs as Primitive } from "radix-ui";
import type { ReactNode } from "react";

interface Props {
  label: string;
  tabs: { id: string; title: string }[];
  current: string;
  onChange(id: string): void;
  /** The current tab's content. */
  children: ReactNode;
}

export function Tabs({ label, tabs, current, onChange, children }: Props) {
  return (
    <Primitive.Root className="tabs" value={current} onValueChange={onChange}>
      <Primitive.List className="tab-list" aria-label={label}>
        {tabs.map((tab) => (
          <Primitive.Trigger key={tab.id} className="tab" value={tab.id}>
            {tab.title}
          </Primitive.Trigger>
        ))}
      </Primitive.List>
      <Primitive.Content className="tab-content" value={current}>
        {children}
      </Primitive.Content>
    </Primitive.Root>
  );
}
