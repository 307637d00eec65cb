import "./result-row.css";
import { FileText, Search } from "lucide-react";
import type { CSSProperties, HTMLAttributes, MouseEvent, ReactNode } from "react";
import type { Crumb, HitRow } from "../../viewer/types/index.ts";
import { showNode } from "../state/navigation.ts";
import { formatTime } from "../text/format.ts";
import { KindIcon } from "../widgets/KindIcon.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLine } from "../widgets/NodeLine.tsx";
import { followRow } from "./steps.ts";

interface Props extends HTMLAttributes<HTMLDivElement> {
  row: HitRow;
  showsOwners?: boolean;
  /** Drawn before the line. */
  lead?: ReactNode;
}

const indentPx = 14;
const deepestIndent = 12;

const pathText = (owners: Crumb[]) => owners.map((owner) => owner.text).join(" › ");

export function ResultRow({ row, showsOwners, lead, style, ...rest }: Props) {
  const { line, highlights, owners, depth = 0 } = row;
  const words = line.value === undefined ? line.text : `${line.text} = ${line.value}`;
  return (
    <div
      className="list-row result-row"
      role="option"
      title={[words, line.detail, pathText(owners)].filter(Boolean).join("\n")}
      style={{ ...style, paddingLeft: 10 + Math.min(depth, deepestIndent) * indentPx }}
      {...rest}
    >
      <span className="result-line">
        {lead}
        {/* In a narrow list a link would catch the clicks that are meant for the row. */}
        <NodeLine line={{ ...line, link: undefined }} ranges={highlights} />
        <Times row={row} />
        <Destination row={row} />
      </span>
      {showsOwners && <Owners owners={owners} />}
    </div>
  );
}

function Times({ row: { startMs, endMs } }: { row: HitRow }) {
  const clocks = [startMs, endMs].flatMap((ms) => (ms === undefined ? [] : formatTime(ms).split(" ").at(-1)));
  return clocks.length > 0 && <span className="result-times">{clocks.join(" – ")}</span>;
}

/** Not a tab stop: in a list the rows take the keys, and Enter does the same. */
function Destination({ row }: { row: HitRow }) {
  if (!row.query && !row.file) return null;
  function follow(event: MouseEvent) {
    event.stopPropagation();
    followRow(row);
  }
  return (
    <span className="result-destination" title={row.query ?? row.file} onClick={follow}>
      {row.query ? <Search /> : <FileText />}
    </span>
  );
}

export function Owners({ owners }: { owners: Crumb[] }) {
  return (
    <span className="result-owners ellipsis">
      <LogText text={pathText(owners) || "Build"} />
    </span>
  );
}

/** A list of options may hold nothing else, so screen readers get the owners from each row's title. */
export function GroupHeading({ owners, style }: { owners: Crumb[]; style: CSSProperties }) {
  return (
    <div
      className="list-row result-heading"
      style={style}
      aria-hidden
      title={pathText(owners)}
      onClick={() => showNode(owners.at(-1)?.id ?? "build")}
    >
      <KindIcon kind={owners[0]?.kind ?? "build"} />
      {owners.length === 0 && "Build"}
      {owners.map((owner, index) => (
        <span key={owner.id} className="ellipsis">
          {index > 0 && "› "}
          <LogText text={owner.text} />
        </span>
      ))}
    </div>
  );
}
