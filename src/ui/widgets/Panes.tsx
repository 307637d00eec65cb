import "./surfaces.css";
import { Fragment, useState, type ReactNode } from "react";
import { Group, Panel, Separator, type Layout } from "react-resizable-panels";
import { readSetting, writeSetting } from "../state/settings.ts";
import { Guarded } from "./ErrorBoundary.tsx";

export interface Pane {
  id: string;
  /** Such as "30%". Panes without a size share the rest. */
  size?: string;
  content: ReactNode;
}

const smallestPanePx = 160;

/** Panes side by side, whose sizes are remembered for each set of ids. */
export function Panes({ panes }: { panes: Pane[] }) {
  const ids = panes.map((pane) => pane.id);
  const setting = `panes:${ids.join(",")}`;
  const [stored] = useState(() => readSetting(setting, (value) => isLayoutOf(ids, value)));

  return (
    <Group
      defaultLayout={stored}
      onLayoutChanged={(layout, { isUserInteraction }) => {
        if (isUserInteraction) writeSetting(setting, layout);
      }}
    >
      {panes.map((pane, index) => (
        <Fragment key={pane.id}>
          {index > 0 && <Separator className="pane-separator" aria-label="Resize panes" />}
          <Panel id={pane.id} defaultSize={pane.size} minSize={smallestPanePx}>
            <Guarded>{pane.content}</Guarded>
          </Panel>
        </Fragment>
      ))}
    </Group>
  );
}

function isLayoutOf(ids: string[], value: unknown): value is Layout {
  if (typeof value !== "object" || value === null) return false;
  const sizes = Object.entries(value);
  const isValid = ([id, size]: [string, unknown]) => ids.includes(id) && typeof size === "number" && size > 0;
  return sizes.length === ids.length && sizes.every(isValid);
}
