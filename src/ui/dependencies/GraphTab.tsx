import { Download } from "lucide-react";
import type { GraphFormat, GraphKind, GraphRequest } from "../../viewer/types/dependencies.ts";
import { setParam } from "../state/navigation.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { Button } from "../widgets/Button.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { Panes } from "../widgets/Panes.tsx";
import { download } from "../widgets/transfer.ts";
import { GraphCanvas } from "./GraphCanvas.tsx";
import { GraphSide } from "./GraphSide.tsx";
import { choicesOfPaths, Notes, Nothing, ProjectChooser } from "./parts.tsx";

const formats: { format: GraphFormat; title: string; extension: string }[] = [
  { format: "svg", title: "SVG", extension: "svg" },
  { format: "dot", title: "DOT", extension: "dot" },
  { format: "mermaid", title: "Mermaid", extension: "mmd" },
];

const extentTitles = {
  "": "The whole graph",
  neighbours: "Neighbours of the selection",
  reachable: "All above and below the selection",
};

const layerTitles = { "": "Compact layout", height: "Layers by height", depth: "Layers by depth" };

function requestOf(kind: GraphKind, params: Record<string, string | undefined>): GraphRequest {
  const { depsVertex: key, depsAround: extent, depsLayers: layers } = params;
  return {
    kind,
    project: kind === "packages" ? params.depsProject : undefined,
    id: params.depsNode,
    around: key && (extent === "neighbours" || extent === "reachable") ? { key, extent } : undefined,
    transitive: Boolean(params.depsTransitive),
    vertical: Boolean(params.depsVertical),
    inverted: Boolean(params.depsInverted),
    layers: layers === "height" || layers === "depth" ? layers : undefined,
  };
}

export function GraphTab({ kind }: { kind: GraphKind }) {
  const { params } = useLog().place;
  const request = requestOf(kind, params);
  const query = useQuery((api) => api.dependencies.drawing(request), [request]);
  const { data: drawing, error, pending } = query;
  const awaited = <Awaited query={query} doing="Laying out the graph…" />;
  // The toolbar waits too, or its list of projects would go on with the work that Cancel stops.
  if (!drawing && !error) return awaited;
  const select = (key: string | null) => setParam("depsVertex", key);

  function content() {
    if (error || !drawing) return awaited;
    if (drawing.vertices.length === 0)
      return <Nothing title="There is nothing to draw" notes={drawing.notes} />;
    const selected = drawing.vertices.findIndex(({ key }) => key === params.depsVertex);
    const shared = { drawing, selected, onSelect: select };
    return (
      <>
        <Notes notes={drawing.notes} />
        <Panes
          panes={[
            { id: "graph", content: <GraphCanvas {...shared} isStale={pending} /> },
            { id: "graph-side", size: "25%", content: <GraphSide {...shared} kind={kind} /> },
          ]}
        />
      </>
    );
  }

  return (
    <>
      <div className="toolbar deps-toolbar">
        {kind === "packages" && <PackageProjects />}
        {kind === "targets" && <TargetProjects />}
        <Choice param="depsAround" label="Show" titles={extentTitles} />
        <Choice param="depsLayers" label="Layers" titles={layerTitles} />
        <Switch param="depsTransitive" title="Transitive edges" />
        <Switch param="depsVertical" title="Vertical" />
        <Switch param="depsInverted" title="Inverted" />
        <span className="grow" />
        <ExportMenu request={request} />
      </div>
      {content()}
    </>
  );
}

function Choice({ param, label, titles }: { param: string; label: string; titles: Record<string, string> }) {
  return (
    <select
      className="text-input deps-select"
      aria-label={label}
      value={useLog().place.params[param] ?? ""}
      onChange={(event) => setParam(param, event.target.value || null)}
    >
      {Object.entries(titles).map(([value, title]) => (
        <option key={value} value={value}>
          {title}
        </option>
      ))}
    </select>
  );
}

function Switch({ param, title }: { param: string; title: string }) {
  const isOn = Boolean(useLog().place.params[param]);
  return (
    <label className="deps-switch">
      <input type="checkbox" checked={isOn} onChange={() => setParam(param, isOn ? null : "1")} />
      {title}
    </label>
  );
}

function PackageProjects() {
  const { data } = useQuery((api) => api.dependencies.packages(), []);
  return (
    <ProjectChooser
      none="Whole build"
      choices={choicesOfPaths(data?.projects)}
      value={useLog().place.params.depsProject}
      onChange={(path) => setParam("depsProject", path ?? null)}
    />
  );
}

function TargetProjects() {
  const { data = [] } = useQuery((api) => api.dependencies.choices("targets"), []);
  return (
    <ProjectChooser
      none="The project with the most targets"
      choices={data}
      value={useLog().place.params.depsNode}
      onChange={(id) => setParam("depsNode", id ?? null)}
    />
  );
}

function ExportMenu({ request }: { request: GraphRequest }) {
  const { api } = useLog();
  const entries = formats.map(({ format, title, extension }) => ({
    id: format,
    title,
    run() {
      const save = (text: string) => download(`${request.kind}.${extension}`, text);
      api.dependencies.exportGraph(request, format).then(save, toastError);
    },
  }));
  return <Menu trigger={<Button icon={Download}>Export</Button>} entries={entries} />;
}
