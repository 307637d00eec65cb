import "./palette.css";
import { allCommands } from "../shell/commands.ts";
import type { Command } from "../shell/feature.ts";
import { describeKeys } from "../shell/keys.ts";
import { Dialog } from "../widgets/Dialog.tsx";

type Binding = Pick<Command, "title" | "keys">;

/** Moving within a list or a box is no command, so the registry does not know these. */
const treeKeys: Binding[] = [
  { title: "Move", keys: ["ArrowUp", "ArrowDown", "PageUp", "PageDown", "Home", "End"] },
  { title: "Expand, or go to the first child", keys: ["ArrowRight"] },
  { title: "Collapse, or go to the parent", keys: ["ArrowLeft"] },
  { title: "Go to the parent", keys: ["Backspace"] },
  { title: "Expand or collapse", keys: ["Space"] },
  { title: "Go to a sibling by its first letters", keys: ["A–Z"] },
  { title: "Open the context menu", keys: ["Shift+F10"] },
];

const searchBoxKeys: Binding[] = [
  { title: "Next and previous result", keys: ["Enter", "Shift+Enter"] },
  { title: "Take the completion", keys: ["Tab"] },
  { title: "Move into the completions or the results", keys: ["ArrowDown"] },
  { title: "Close the completions, or clear the search", keys: ["Esc"] },
];

const arrows: Record<string, string> = { ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→" };

export function KeyHelp({ onClose }: { onClose(): void }) {
  const bound = allCommands().filter((command) => command.keys?.length);
  return (
    <Dialog
      title="Keys"
      description="Keys without a modifier work while you are not typing."
      onClose={onClose}
    >
      <div className="key-help" role="group" aria-label="List of keys" tabIndex={0}>
        <Bindings heading="The page" bindings={bound.filter((command) => !command.nodeMenu)} />
        <Bindings heading="The search box" bindings={searchBoxKeys} />
        <Bindings
          heading="The tree"
          bindings={[...treeKeys, ...bound.filter((command) => command.nodeMenu)]}
        />
      </div>
    </Dialog>
  );
}

function Bindings({ heading, bindings }: { heading: string; bindings: Binding[] }) {
  return (
    <>
      <h3>{heading}</h3>
      <dl>
        {bindings.map(({ title, keys = [] }) => (
          <div key={title}>
            <dt>{title}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{describeKeys(key).replace(/Arrow\w+/, (name) => arrows[name])}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}
