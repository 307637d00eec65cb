import "./controls.css";
import { Tabs as Primitive } from "radix-ui";
import type { MouseEvent, ReactNode } from "react";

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
      <TabList label={label} tabs={tabs} />
      <Primitive.Content className="tab-content" value={current}>
        {children}
      </Primitive.Content>
    </Primitive.Root>
  );
}

/** The row of tabs alone, for a Radix `Tabs.Root` whose content lies elsewhere. */
export function TabList({ label, tabs }: Pick<Props, "label" | "tabs">) {
  return (
    <Primitive.List className="tab-list" aria-label={label}>
      {tabs.map((tab) => (
        <Primitive.Trigger key={tab.id} className="tab" value={tab.id} onMouseDown={focusWithoutRing}>
          {tab.title}
        </Primitive.Trigger>
      ))}
    </Primitive.List>
  );
}

/** Radix focuses a clicked tab by script, for which browsers draw the ring that is meant for the keyboard. */
function focusWithoutRing(event: MouseEvent<HTMLElement>): void {
  event.currentTarget.focus({ focusVisible: false });
}
