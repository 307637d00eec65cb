import { X } from "lucide-react";
import { useEffect, useState } from "react";
import { projectLabel } from "../sources/Answer.tsx";
import { PREPROCESSED } from "../sources/actions.ts";
import { setPlace } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import type { LogApi } from "../state/worker.ts";
import { comparable } from "../text/comparable.ts";
import { fileName } from "../text/format.ts";
import { IconButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";

interface Tab {
  file: string;
  line: number;
}

const mostTabs = 12;

/** Each log's tabs, for coming back from another view. */
const remembered = new WeakMap<LogApi, Tab[]>();

function including(tabs: Tab[], { file, line }: Tab): Tab[] {
  const index = tabs.findIndex((tab) => comparable(tab.file) === comparable(file));
  if (index < 0) return [...tabs, { file, line }].slice(-mostTabs);
  return tabs[index].file === file && tabs[index].line === line ? tabs : tabs.with(index, { file, line });
}

/** A tab for each file that was opened. */
export function OpenFiles({ current }: { current: Tab }) {
  const { api } = useLog();
  const [earlier, setTabs] = useState(() => remembered.get(api) ?? []);
  const tabs = including(earlier, current);
  if (tabs !== earlier) setTabs(tabs);
  useEffect(() => void remembered.set(api, tabs), [api, tabs]);

  function close(index: number) {
    const rest = tabs.toSpliced(index, 1);
    remembered.set(api, rest);
    if (tabs[index].file === current.file) setPlace(rest[index] ?? rest.at(-1) ?? { file: null, line: 0 });
    setTabs(rest);
  }

  return (
    <nav className="open-files" aria-label="Open files">
      {tabs.map((tab, index) => (
        <FileTab
          key={tab.file}
          tab={tab}
          isCurrent={tab.file === current.file}
          onClose={() => close(index)}
        />
      ))}
    </nav>
  );
}

const reveal = (element: HTMLElement | null) =>
  element?.scrollIntoView({ inline: "nearest", block: "nearest" });

function FileTab({ tab, isCurrent, onClose }: { tab: Tab; isCurrent: boolean; onClose(): void }) {
  const evaluation = tab.file.startsWith(PREPROCESSED) ? tab.file.slice(PREPROCESSED.length) : undefined;
  const { data: instance } = useQuery(
    async (api) => (evaluation ? api.sources.evaluationAt(evaluation) : null),
    [evaluation],
  );
  const name = instance ? `${projectLabel(instance)} (preprocessed)` : fileName(tab.file);
  return (
    <div className="open-file" data-current={isCurrent || undefined} ref={isCurrent ? reveal : undefined}>
      <button
        className="ellipsis"
        aria-current={isCurrent}
        title={instance?.project ?? tab.file}
        onClick={() => setPlace(tab)}
      >
        <LogText text={name} />
      </button>
      <IconButton icon={X} label={`Close ${name}`} onClick={onClose} />
    </div>
  );
}
