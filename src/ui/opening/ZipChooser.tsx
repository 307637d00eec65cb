import "./opening.css";
import { formatSize } from "../text/format.ts";
import { Dialog } from "../widgets/Dialog.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { useOpening } from "./state.ts";

export function ZipChooser() {
  const choice = useOpening((state) => state.choice);
  if (!choice) return null;
  return (
    <Dialog
      title="Choose a log"
      description={`${choice.name} holds ${choice.entries.length} logs.`}
      onClose={() => choice.answer(null)}
    >
      <ul>
        {choice.entries.map((entry) => (
          <li key={entry.name}>
            <button className="zip-entry" onClick={() => choice.answer(entry.name)}>
              <span className="grow">
                <LogText text={entry.name} />
              </span>
              <span className="quiet">{formatSize(entry.size)}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
