import { useEffect, useMemo, useRef, useState, type CSSProperties, type KeyboardEvent } from "react";
import type { FileMatch, FindPosition, FindStep } from "../../viewer/types/sources.ts";
import { setParam, showFile } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { errorMessage, fileName, folderName, plural } from "../text/format.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { HugeList, rowAfterKey, type ListHandle } from "../widgets/HugeList.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";

interface Progress {
  query: string;
  matches: FileMatch[];
  notices: string[];
  state: "running" | "done" | "stopped";
  share: number;
}

const typingPauseMs = 250;
const mostMatches = 20_000;

/** Asks for step after step. To cancel is to stop asking. */
function useFind(query: string) {
  const { api, revision } = useLog();
  const [progress, setProgress] = useState<Progress>();
  const stop = useRef(() => {});

  useEffect(() => {
    if (query === "") return;
    let now: Progress = { query, matches: [], notices: [], state: "running", share: 0 };
    let isStopped = false;

    function report(change: Partial<Progress>) {
      if (isStopped) return;
      now = { ...now, ...change };
      setProgress(now);
    }

    async function run() {
      report({});
      let at: FindPosition | null = { file: 0, line: 1 };
      while (at && now.matches.length < mostMatches) {
        if (isStopped) return;
        const step: FindStep = await api.files.find(query, at);
        at = step.next;
        const share = at ? at.file / step.fileCount : 1;
        report({
          matches: now.matches.concat(step.matches),
          notices: now.notices.concat(step.notices),
          share,
        });
      }
      report({ state: at ? "stopped" : "done" });
    }

    const fail = (error: unknown) => report({ state: "stopped", notices: [errorMessage(error)] });
    const timer = setTimeout(() => run().catch(fail), typingPauseMs);
    stop.current = () => {
      report({ state: "stopped" });
      isStopped = true;
    };
    return () => {
      clearTimeout(timer);
      isStopped = true;
    };
  }, [api, query, revision]);

  return { progress: progress?.query === query ? progress : undefined, cancel: () => stop.current() };
}

/** A line of 0 is the heading of a file. */
function withHeadings(matches: FileMatch[]): FileMatch[] {
  return matches.flatMap((match, index) =>
    match.path === matches[index - 1]?.path ? [match] : [{ path: match.path, line: 0, text: "" }, match],
  );
}

/** The line from shortly before the match, which a narrow list would otherwise cut off. */
function fromMatch(line: string, query: string): string {
  const text = line.trim();
  const start = text.toLowerCase().indexOf(query.toLowerCase()) - 16;
  return start > 0 ? `…${text.slice(start)}` : text;
}

function FoundLine({ line, text, query }: { line: number; text: string; query: string }) {
  return (
    <>
      <span className="file-size">{line}</span>
      <span className="code ellipsis">
        <LogText text={fromMatch(text, query)} highlight={[query]} />
      </span>
    </>
  );
}

/** With its folder, since every project has a project.assets.json. */
function FileHeading({ path }: { path: string }) {
  return (
    <>
      <span className="file-heading ellipsis">
        <LogText text={fileName(path)} />
      </span>
      <span className="file-folder ellipsis-start">
        <bdi>
          <LogText text={folderName(path)} />
        </bdi>
      </span>
    </>
  );
}

export function FindInFiles({ query }: { query: string }) {
  const { place } = useLog();
  const { progress, cancel } = useFind(query);
  const list = useRef<ListHandle>(null);
  const matches = progress?.matches;
  const rows = useMemo(() => withHeadings(matches ?? []), [matches]);
  const index = rows.findIndex((row) => row.path === place.file && row.line === place.line);

  function onKeyDown(event: KeyboardEvent) {
    const moved = rowAfterKey(event.key, index, rows.length, list.current?.pageSize() ?? 1);
    if (moved === null) return;
    event.preventDefault();
    showFile(rows[moved].path, rows[moved].line);
    list.current?.scrollToRow(moved);
  }

  function renderRow({ path, line, text }: FileMatch, at: number, style: CSSProperties) {
    return (
      <div
        key={at}
        id={`match-${at}`}
        className="list-row file-match"
        style={style}
        role="option"
        aria-selected={at === index}
        title={path}
        onClick={() => showFile(path, line)}
      >
        {line > 0 ? <FoundLine line={line} text={text} query={query} /> : <FileHeading path={path} />}
      </div>
    );
  }

  return (
    <div className="pane">
      <div className="toolbar">
        <FilterBox
          label="Find in files"
          placeholder="Text, or $secret"
          autoFocus={query === ""}
          value={query}
          onChange={(text) => setParam("find", text)}
        />
      </div>
      {query === "" && <p className="file-status quiet">Finds text in every embedded file.</p>}
      {progress && (
        <div className="file-status quiet" role="status">
          {plural(progress.matches.length, "line")} in {plural(rows.length - progress.matches.length, "file")}
          {progress.state === "stopped" && ", until the search was stopped"}
          {progress.state === "running" && (
            <>
              <progress aria-label="Searching" value={progress.share} />
              <LinkButton onClick={cancel}>Cancel</LinkButton>
            </>
          )}
          {progress.notices.length > 0 && (
            <p className="tone-warning">
              <LogText
                text={progress.notices.slice(0, 3).join(" ") + (progress.notices.length > 3 ? " …" : "")}
              />
            </p>
          )}
        </div>
      )}
      {rows.length > 0 && (
        <HugeList
          ref={list}
          role="listbox"
          aria-label="Lines found"
          aria-activedescendant={index >= 0 ? `match-${index}` : undefined}
          window={{ total: rows.length, start: 0, rows }}
          renderRow={renderRow}
          onKeyDown={onKeyDown}
        />
      )}
    </div>
  );
}
