import { X } from "lucide-react";
import { useState } from "react";
import type { GraphData, GraphKind } from "../../viewer/types/dependencies.ts";
import { formatCount, formatDuration, plural } from "../text/format.ts";
import { IconButton, LinkButton, MoreButton } from "../widgets/Button.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { NodeLink } from "../widgets/NodeLink.tsx";

interface Props {
  kind: GraphKind;
  drawing: GraphData;
  selected: number;
  onSelect(key: string | null): void;
}

const wording = {
  projects: { noun: "project", below: "References", above: "Referenced by", idle: "Not in this log" },
  packages: { noun: "package or project", below: "Depends on", above: "Needed by", idle: "" },
  targets: { noun: "target", below: "Pulls in", above: "Pulled in by", idle: "Did not run" },
};

const pageSize = 50;

/** The graph as lists: it finds vertices, and walks the edges by keyboard. */
export function GraphSide(props: Props) {
  const { drawing, kind, selected, onSelect } = props;
  const [text, setText] = useState("");
  const wanted = text.trim().toLowerCase();
  const labelOf = (vertex: number) => drawing.vertices[vertex]!.label.toLowerCase();
  const found = [...drawing.vertices.keys()]
    .filter((vertex) => labelOf(vertex).includes(wanted))
    .sort((a, b) => labelOf(a).length - labelOf(b).length);

  function choose(key: string | null) {
    setText("");
    onSelect(key);
  }

  function content() {
    if (wanted)
      return (
        <Vertices {...props} title="Found" entries={found.map((vertex) => ({ vertex }))} onSelect={choose} />
      );
    return selected >= 0 ? <Selection {...props} /> : <Summary {...props} />;
  }

  return (
    <section className="pane" aria-label="Graph details">
      <div className="toolbar">
        <FilterBox
          label="Find in the graph"
          placeholder={`Find a ${wording[kind].noun}`}
          value={text}
          onChange={setText}
          onKeyDown={({ key }) => {
            if (key === "Enter" && wanted && found.length > 0) choose(drawing.vertices[found[0]!]!.key);
          }}
        />
      </div>
      <div className="graph-side">{content()}</div>
    </section>
  );
}

function Summary(props: Props) {
  const { vertices, edges, cycles } = props.drawing;
  const implied = edges.filter(({ transitive }) => transitive).length;
  const needed = new Set(edges.map(({ to }) => to));
  const all = vertices.map(({ criticalMs, height }, vertex) => ({ vertex, criticalMs, height }));
  const critical = all
    .filter(({ criticalMs }) => criticalMs > 0)
    .sort((a, b) => b.criticalMs - a.criticalMs)
    .map(({ vertex, criticalMs }) => ({ vertex, note: formatDuration(criticalMs) }));
  const tops = all.filter(({ vertex }) => !needed.has(vertex)).sort((a, b) => b.height - a.height);
  return (
    <>
      <p className="quiet">
        {formatCount(vertices.length)} shown, with {plural(edges.length, "edge")}
        {implied > 0 && ` (${formatCount(implied)} transitive)`}.
      </p>
      {cycles.map((cycle) => (
        <Vertices
          key={cycle[0]}
          {...props}
          title="Cycle"
          tone="tone-error"
          entries={cycle.map((vertex) => ({ vertex }))}
        />
      ))}
      {critical.length > 0 && (
        <Vertices {...props} title="On the critical path" tone="tone-critical" entries={critical} />
      )}
      <Vertices
        {...props}
        title="At the top"
        entries={tops.map(({ vertex, height }) => ({ vertex, note: `height ${formatCount(height)}` }))}
      />
    </>
  );
}

function Selection(props: Props) {
  const { drawing, selected, kind, onSelect } = props;
  const { label, detail, id, height, depth, idle, cycle, criticalMs } = drawing.vertices[selected]!;
  const below = drawing.edges.filter(({ from }) => from === selected);
  const above = drawing.edges.filter(({ to }) => to === selected);
  return (
    <>
      <div>
        <div className="graph-title">
          <h2 className="grow">
            <LogText text={label} />
          </h2>
          <IconButton icon={X} label="Clear the selection" onClick={() => onSelect(null)} />
        </div>
        <p className="quiet">
          <LogText text={detail} />
        </p>
        <p>
          Height {formatCount(height)}, depth {formatCount(depth)}{" "}
          <span className="quiet">(the longest chains shown below and above it)</span>
        </p>
        {idle && <p>{wording[kind].idle}</p>}
        {cycle && <p className="tone-error">Part of a cycle</p>}
        {criticalMs > 0 && <p className="tone-critical">{formatDuration(criticalMs)} on the critical path</p>}
        {id && <NodeLink id={id}>Show in tree</NodeLink>}
      </div>
      <Vertices
        {...props}
        title={wording[kind].below}
        entries={below.map((edge) => ({ vertex: edge.to, note: edge.label }))}
      />
      <Vertices
        {...props}
        title={wording[kind].above}
        entries={above.map((edge) => ({ vertex: edge.from, note: edge.label }))}
      />
    </>
  );
}

interface ListProps extends Props {
  title: string;
  tone?: string;
  entries: { vertex: number; note?: string }[];
}

function Vertices({ title, tone, entries, drawing, onSelect }: ListProps) {
  const [limit, setLimit] = useState(pageSize);
  return (
    <div>
      <h2 className={tone}>
        {title} <span className="quiet">{formatCount(entries.length)}</span>
      </h2>
      <ul aria-label={title}>
        {entries.slice(0, limit).map(({ vertex, note = "" }, i) => {
          const { key, label, detail } = drawing.vertices[vertex]!;
          // Keyed by place, so that the focus stays in the list when it leads to another vertex.
          return (
            <li key={i}>
              <LinkButton title={detail || label} onClick={() => onSelect(key)}>
                <LogText text={label} />
              </LinkButton>
              <span className="quiet">
                <LogText text={note} />
              </span>
            </li>
          );
        })}
      </ul>
      {entries.length > limit && (
        <MoreButton left={entries.length - limit} onClick={() => setLimit(limit + pageSize)} />
      )}
    </div>
  );
}
