import "./palette.css";
import { Command } from "cmdk";
import { useState } from "react";
import { flushSync } from "react-dom";
import { showSearch } from "../search/state.ts";
import { useActiveLog } from "../state/store.ts";
import { formatCount } from "../text/format.ts";
import { Dialog } from "../widgets/Dialog.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { useEntries, type Entry } from "./entries.ts";
import { rankGroups } from "./rank.ts";

/** A log can hold tens of thousands of files, and nobody scrolls that far. */
const entriesPerGroup = 60;

export function Palette({ typed, onClose }: { typed: string; onClose(): void }) {
  const hasLog = useActiveLog() !== null;
  const [text, setText] = useState(typed);
  const [moved, setMoved] = useState<{ first: string; id: string }>();
  const groups = rankGroups(useEntries(), text, entriesPerGroup);
  if (hasLog && text.trim() !== "") {
    const search = { id: "search", title: `Search the log for ${text}`, run: () => showSearch(text) };
    groups.push({ heading: "Search", entries: [search], total: 1, score: 0 });
  }
  // When projects or files arrive and bring a better match, Enter must take that one.
  const first = groups[0]?.entries[0].id ?? "";
  const selected = moved?.first === first ? moved.id : first;

  function choose(entry: Entry) {
    // Closed first, or the dialog would keep the focus from what the command shows.
    flushSync(onClose);
    entry.run();
  }

  return (
    <Dialog title="Commands" description="Run a command, or go to a project or a file." onClose={onClose}>
      <Command
        className="palette"
        label="Command, project or file"
        shouldFilter={false}
        vimBindings={false}
        loop
        value={selected}
        onValueChange={(id) => setMoved({ first, id })}
      >
        <Command.Input
          className="text-input"
          placeholder="Command, project or file"
          // The dialog's own focusing would select the text, and the next key replace it.
          autoFocus
          onFocus={({ target }) => target.setSelectionRange(text.length, text.length)}
          value={text}
          onValueChange={setText}
        />
        <Command.List label="Matches">
          {groups.map(({ heading, entries, total }) => (
            <Command.Group
              key={heading}
              heading={
                total > entries.length ? `${heading} (${entries.length} of ${formatCount(total)})` : heading
              }
            >
              {entries.map((entry) => (
                <Command.Item key={entry.id} value={entry.id} onSelect={() => choose(entry)}>
                  <EntryLine entry={entry} words={text.split(/\s+/)} />
                </Command.Item>
              ))}
            </Command.Group>
          ))}
        </Command.List>
        {groups.length === 0 && <p className="quiet">No command has that name.</p>}
      </Command>
    </Dialog>
  );
}

function EntryLine({ entry, words }: { entry: Entry; words: string[] }) {
  return (
    <>
      <span className="ellipsis">
        <LogText text={entry.title} highlight={words} />
      </span>
      <span className="palette-detail grow ellipsis" title={entry.detail}>
        <LogText text={entry.detail ?? ""} />
      </span>
      {entry.hint && <kbd aria-hidden>{entry.hint}</kbd>}
    </>
  );
}
