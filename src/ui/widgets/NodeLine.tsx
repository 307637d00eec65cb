import "./nodes.css";
import { CircleX, TriangleAlert } from "lucide-react";
import { memo, type MouseEvent } from "react";
import type { HitRow, Link, NodeLine as Line, Range } from "../../viewer/types/index.ts";
import { showNode } from "../state/navigation.ts";
import { folderName, formatCount, formatDuration, plural } from "../text/format.ts";
import { isPath } from "../text/paths.ts";
import { Badge } from "./Badge.tsx";
import { KindIcon } from "./KindIcon.tsx";
import { LogText } from "./LogText.tsx";

interface Props {
  line: Line;
  /** The duration as a share of the build's, drawn as a bar. */
  share?: number;
  highlight?: readonly string[];
  /** The parts that a search matched. */
  ranges?: HitRow["highlights"];
}

/** One node on one line, for the tree and for lists of results. */
export const NodeLine = memo(function NodeLine({ line, share, highlight, ranges }: Props) {
  const text = <Words text={line.text} highlight={highlight} ranges={ranges?.text} />;
  return (
    <span className="node-line" data-kind={line.kind} data-dim={line.dim} data-failed={line.failed}>
      <KindIcon kind={line.kind} />
      <span className="node-words ellipsis">
        {line.code && (
          <span className="node-code">
            <LogText text={`${line.code} `} />
          </span>
        )}
        {showsEnd(line, ranges?.text) ? (
          <span className="node-text node-path ellipsis-start">
            <bdi dir="ltr">{text}</bdi>
          </span>
        ) : (
          <span className="node-text">{text}</span>
        )}
        {line.value !== undefined && (
          <>
            <span className="quiet"> = </span>
            <span className="code">
              <Words text={line.value} highlight={highlight} ranges={ranges?.value} />
            </span>
          </>
        )}
        {line.count !== undefined && <span className="node-extra"> {formatCount(line.count)}</span>}
        {line.badges.map((badge) => (
          <span key={badge} className="node-extra">
            {" "}
            <Badge tone={badge === "unfinished" ? "warning" : undefined}>
              <LogText text={badge} />
            </Badge>
          </span>
        ))}
        {line.detail && (
          <span className="node-extra">
            {" "}
            <LogText text={line.detail} highlight={highlight} />
          </span>
        )}
        {line.link && <InlineLink link={line.link} />}
      </span>
      <DiagnosticCounts line={line} />
      <Duration ms={line.durationMs ?? 0} share={share} />
    </span>
  );
});

/** Where there is no room a path shows its file, unless a search matched only its folders. */
function showsEnd(line: Line, matches: Range[] = []): boolean {
  const [, matchEnd = Infinity] = matches.at(-1) ?? [];
  return isPath(line) && matchEnd > folderName(line.text).length;
}

function Words({
  text,
  highlight,
  ranges,
}: {
  text: string;
  highlight?: readonly string[];
  ranges?: Range[];
}) {
  if (!ranges) return <LogText text={text} highlight={highlight} />;
  const cuts = [0, ...ranges.flat()];
  return cuts.map((from, index) => {
    const part = <LogText key={index} text={text.slice(from, cuts[index + 1])} />;
    return index % 2 === 1 ? <mark key={index}>{part}</mark> : part;
  });
}

/** Not a tab stop: in a list the rows take the keys, and the context menu has the link. */
function InlineLink({ link }: { link: Link }) {
  function follow(event: MouseEvent) {
    event.stopPropagation();
    showNode(link.id);
  }
  return (
    <span className="node-extra">
      {" "}
      <span className="node-link" title={link.meaning} onClick={follow}>
        <LogText text={link.text} />
      </span>
    </span>
  );
}

function DiagnosticCounts({ line }: { line: Line }) {
  return (
    <>
      {line.errors > 0 && (
        <span className="node-count tone-error" role="img" aria-label={plural(line.errors, "error")}>
          <CircleX />
          {formatCount(line.errors)}
        </span>
      )}
      {line.warnings > 0 && (
        <span className="node-count tone-warning" role="img" aria-label={plural(line.warnings, "warning")}>
          <TriangleAlert />
          {formatCount(line.warnings)}
        </span>
      )}
      {line.failed && line.errors === 0 && line.kind !== "error" && <Badge tone="error">failed</Badge>}
    </>
  );
}

function Duration({ ms, share }: { ms: number; share?: number }) {
  if (ms < 1) return null;
  return (
    <span className="node-duration">
      {share !== undefined && (
        <span className="node-bar">
          <span style={{ width: `${Math.min(1, share) * 100}%` }} />
        </span>
      )}
      <span className="node-time">{formatDuration(ms)}</span>
    </span>
  );
}
