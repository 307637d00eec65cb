import "./surfaces.css";
import { X } from "lucide-react";
import { Dialog as Primitive } from "radix-ui";
import { useState, type ReactNode } from "react";
import { IconButton } from "./Button.tsx";

interface Props {
  title: string;
  description: string;
  onClose(): void;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, description, onClose, children }: Props) {
  // Radix returns focus to a trigger of its own, and these dialogs are opened by commands.
  const [opener] = useState(() => document.activeElement);

  function restoreFocus(event: Event) {
    event.preventDefault();
    if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  }

  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="dialog-backdrop" />
        <Primitive.Content className="dialog" onCloseAutoFocus={restoreFocus}>
          <Primitive.Title>{title}</Primitive.Title>
          <Primitive.Description className="quiet">{description}</Primitive.Description>
          {children}
          <div className="dialog-close">
            <IconButton icon={X} label="Close" onClick={onClose} />
          </div>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
