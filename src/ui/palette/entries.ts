/** What the palette offers. */

import { useEffect, useState } from "react";
import type { Row } from "../../viewer/types/index.ts";
import { allCommands, isAvailable, runCommand } from "../shell/commands.ts";
import { describeKeys } from "../shell/keys.ts";
import { showFile, showNode } from "../state/navigation.ts";
import { withSelection } from "../state/selection.ts";
import { activeLog, type OpenLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import { fileName } from "../text/format.ts";

export interface Entry {
  id: string;
  title: string;
  detail?: string;
  /** Quiet text at the right. */
  hint?: string;
  run(): void;
}

/** The commands come at once, and the log's projects and files when the worker has answered. */
export function useEntries(): Record<string, Entry[]> {
  const [log] = useState(activeLog);
  const [node, setNode] = useState<Row | null>(null);
  const [projects, setProjects] = useState<Entry[]>([]);
  const [files, setFiles] = useState<Entry[]>([]);

  useEffect(() => {
    if (!log) return;
    if (log.place.view === "tree") withSelection(log, ({ row }) => setNode(row));
    projectEntries(log).then(setProjects, toastError);
    fileEntries(log).then(setFiles, toastError);
  }, [log]);

  return { Commands: commandEntries(log, node), Projects: projects, Files: files };
}

function commandEntries(log: OpenLog | null, node: Row | null): Entry[] {
  const offered = allCommands().filter(
    (each) => each.id !== "palette.open" && isAvailable(each, { log, node }),
  );
  // Those for the selected row arrive later, so they go last, where they move nothing.
  return [...offered.filter((each) => !each.nodeMenu), ...offered.filter((each) => each.nodeMenu)].map(
    (command) => ({
      id: command.id,
      title: command.title,
      hint: command.keys?.[0] && describeKeys(command.keys[0]),
      run: () => runCommand(command),
    }),
  );
}

async function projectEntries({ api }: OpenLog): Promise<Entry[]> {
  return (await api.scoped.projects()).map(({ id, path, framework }) => ({
    id: `project-${id}`,
    title: fileName(path),
    detail: framework ? `${framework} · ${path}` : path,
    run: () => showNode(id),
  }));
}

async function fileEntries({ api }: OpenLog): Promise<Entry[]> {
  return (await api.files.list()).map(({ path }, index) => ({
    id: `file-${index}`,
    title: fileName(path),
    detail: path,
    run: () => showFile(path),
  }));
}
