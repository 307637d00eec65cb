import { Download } from "lucide-react";
import type { GraphFormat, GraphKind, GraphRequest } from "../../viewer/types/dependencies.ts";
import { setParam } from "../state/navigation.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { Button } from "../widgets/Button.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { Panes } from "../widgets/Panes.tsx";
import { download } from "../widgets/transfer.ts";
import { GraphCanvas } from "./GraphCanvas.tsx";
import { GraphSide } from "./GraphSide.tsx";
import { choicesOfPaths, Notes, Nothing, Pending, ProjectChooser } from "./parts.tsx";

const formats: { format: GraphFormat; title: string; extension: string }[] = [
  { format: "svg", title: "SVG", extension: "svg" },
  { format: "dot", title: "DOT", extension: "dot" },
  { format: "mermaid", title: "Mermaid", extension: "mmd" },
];

function requestOf(kind: GraphKind, params: Record<string, string | undefined>): GraphRequest {
  const { depsVertex: key, depsAround: extent } = params;
  return {
    kind,
    project: kind === "packages" ? params.depsProject : undefined,
    id: params.depsNode,
    around: key && (extent === "neighbours" || extent === "reachable") ? { key, extent } : undefined,
    transitive: Boolean(params.depsTransitive),
    vertical: Boolean(params.depsVertical),
  };
}

export function GraphTab({ kind }: { kind: GraphKind }) {
  const { params } = useLog().place;
  const request = requestOf(kind, params);
  const { data: drawing, error, pending } = useQuery((api) => api.dependencies.drawing(request), [request]);
  const select = (key: string | null) => setParam("depsVertex", key);

  function content() {
    if (error || !drawing) return <Pending error={error} doing="Laying out the graph…" />;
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
        <select
          className="text-input deps-select"
          aria-label="Show"
          value={params.depsAround ?? ""}
          onChange={(event) => setParam("depsAround", event.target.value || null)}
        >
          <option value="">Everything</option>
          <option value="neighbours">Neighbours of the selection</option>
          <option value="reachable">All above and below the selection</option>
        </select>
        <Switch param="depsTransitive" title="Transitive edges" />
        <Switch param="depsVertical" title="Top to bottom" />
        <span className="grow" />
        <ExportMenu request={request} />
      </div>
      {content()}
    </>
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
