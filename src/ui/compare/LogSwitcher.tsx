import { Files } from "lucide-react";
import { activateLog, closeLog, useStore } from "../state/store.ts";
import { Button } from "../widgets/Button.tsx";
import { Menu, type MenuEntry } from "../widgets/Menu.tsx";
import { chooseAnotherLog, labelOf } from "./logs.ts";

export function LogSwitcher() {
  const { logs, activeId } = useStore();
  if (logs.length < 2) return null;
  const entries: MenuEntry[] = logs.flatMap((log) => [
    {
      id: `show ${log.id}`,
      group: "show",
      title: labelOf(log, logs),
      hint: log.id === activeId ? "shown" : undefined,
      run: () => activateLog(log.id),
    },
    {
      id: `close ${log.id}`,
      group: "close",
      title: `Close ${labelOf(log, logs)}`,
      run: () => closeLog(log.id),
    },
  ]);
  entries.push({ id: "add", group: "add", title: "Add a log…", run: chooseAnotherLog });
  return <Menu entries={entries} trigger={<Button icon={Files}>{logs.length} logs</Button>} />;
}
