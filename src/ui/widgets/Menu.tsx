import "./surfaces.css";
import { DropdownMenu } from "radix-ui";
import { Fragment, type ReactElement, type ReactNode } from "react";

export interface MenuEntry {
  id: string;
  title: string;
  /** Quiet text at the right, such as the keys. */
  hint?: string;
  /** Entries of one group stand together, between lines. */
  group?: string;
  run(): void;
}

export interface Point {
  x: number;
  y: number;
}

/** A menu that drops down from a button. */
export function Menu({ trigger, entries }: { trigger: ReactElement; entries: MenuEntry[] }) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <Popup>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4} loop>
          <Entries entries={entries} />
        </DropdownMenu.Content>
      </Popup>
    </DropdownMenu.Root>
  );
}

interface ContextMenuProps {
  label: string;
  at: Point;
  entries: MenuEntry[];
  /** Should unmount the menu and put the focus back. */
  onClose(): void;
}

/** A menu at a point of the window, open for as long as it is rendered. */
export function ContextMenu({ label, at, entries, onClose }: ContextMenuProps) {
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger
        aria-label={label}
        tabIndex={-1}
        style={{ position: "fixed", left: at.x, top: at.y }}
      />
      <Popup>
        <DropdownMenu.Content
          className="menu"
          align="start"
          collisionPadding={8}
          loop
          onCloseAutoFocus={(event) => event.preventDefault()}
        >
          <Entries entries={entries} />
        </DropdownMenu.Content>
      </Popup>
    </DropdownMenu.Root>
  );
}

/** A menu lies outside the page's landmarks, so it brings one of its own. */
function Popup({ children }: { children: ReactNode }) {
  return (
    <DropdownMenu.Portal>
      <section aria-label="Menu">{children}</section>
    </DropdownMenu.Portal>
  );
}

function Entries({ entries }: { entries: MenuEntry[] }) {
  const groups = [...new Set(entries.map((entry) => entry.group))];
  return groups.map((group, index) => (
    <Fragment key={group ?? ""}>
      {index > 0 && <DropdownMenu.Separator className="menu-separator" />}
      {entries
        .filter((entry) => entry.group === group)
        .map((entry) => (
          <DropdownMenu.Item key={entry.id} className="menu-item" onSelect={entry.run}>
            {entry.title}
            {entry.hint && <kbd aria-hidden>{entry.hint}</kbd>}
          </DropdownMenu.Item>
        ))}
    </Fragment>
  ));
}
