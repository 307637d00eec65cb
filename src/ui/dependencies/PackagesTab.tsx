import { Package } from "lucide-react";
import { useState } from "react";
import type { PackageSummary } from "../../viewer/types/dependencies.ts";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatCount, plural } from "../text/format.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { FilterBox } from "../widgets/FilterBox.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Panes } from "../widgets/Panes.tsx";
import { SortableTable, type Column } from "../widgets/SortableTable.tsx";
import { OutlineTree } from "./OutlineTree.tsx";
import { choicesOfPaths, Notes, Nothing, ProjectChooser } from "./parts.tsx";

const columns: Column<PackageSummary>[] = [
  { id: "name", title: "Package", cell: ({ name }) => <LogText text={name} />, sortKey: ({ name }) => name },
  {
    id: "versions",
    title: "Versions",
    width: "28%",
    cell: ({ versions, isMisaligned }) => (
      <span className={isMisaligned ? "tone-warning" : undefined}>
        <LogText text={versions.join(", ")} />
      </span>
    ),
    sortKey: ({ versions }) => -versions.length,
  },
  {
    id: "projects",
    title: "Projects",
    numeric: true,
    width: "84px",
    cell: ({ projectCount }) => formatCount(projectCount),
    sortKey: ({ projectCount }) => projectCount,
  },
];

export function PackagesTab() {
  const project = useLog().place.params.depsProject;
  const [filter, setFilter] = useState("");
  const query = useQuery((api) => api.dependencies.packages(), []);
  const { data } = query;
  if (!data) return <Awaited query={query} doing="Reading the assets files…" />;
  const isUnknown = data.projects.length === 0 || (data.packages.length === 0 && data.notes.length > 0);
  if (isUnknown) return <Nothing title="No packages are known" notes={data.notes} />;

  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const several = data.packages.filter(({ versions }) => versions.length > 1).length;
  return (
    <>
      <div className="toolbar">
        <ProjectChooser
          none="Whole build"
          choices={choicesOfPaths(data.projects)}
          value={project}
          onChange={(path) => setParam("depsProject", path ?? null)}
        />
        <FilterBox
          label="Filter packages"
          placeholder={project ? "Filter by name, version or file" : "Filter by name or version"}
          value={filter}
          onChange={setFilter}
        />
        <span className="quiet ellipsis">
          {plural(data.packages.length, "package")} in the build
          {several > 0 && `, ${formatCount(several)} at several versions`}
        </span>
      </div>
      <Notes notes={data.notes} />
      {project ? (
        <ProjectTree project={project} words={words} />
      ) : (
        <AllPackages packages={data.packages} words={words} />
      )}
    </>
  );
}

function ProjectTree({ project, words }: { project: string; words: string[] }) {
  const query = useQuery((api) => api.dependencies.packageTree(project, words), [project, words]);
  return <OutlineTree label="Packages" query={query} empty="No package matches" highlight={words} />;
}

function AllPackages({ packages, words }: { packages: PackageSummary[]; words: string[] }) {
  const chosen = useLog().place.params.depsPackage;
  const rows = packages.filter(({ name, versions }) =>
    words.every((word) => `${name} ${versions.join(" ")}`.toLowerCase().includes(word)),
  );
  if (rows.length === 0)
    return <EmptyState title={words.length > 0 ? "No package matches" : "No project uses a package"} />;

  const table = (
    <div className="deps-table">
      <SortableTable
        label="Packages"
        columns={columns}
        rows={rows}
        rowKey={({ name }) => name}
        initialSort={{ column: "versions", descending: false }}
        selectedKey={chosen}
        onActivate={({ name }) => setParam("depsPackage", name)}
      />
    </div>
  );
  const reasons = chosen ? (
    <Reasons name={chosen} />
  ) : (
    <EmptyState icon={Package} title="Choose a package to see why it is there" />
  );
  return (
    <Panes
      panes={[
        { id: "package-list", size: "45%", content: table },
        { id: "package-reasons", content: reasons },
      ]}
    />
  );
}

function Reasons({ name }: { name: string }) {
  const query = useQuery((api) => api.dependencies.packageReasons(name), [name]);
  return <OutlineTree label="Why the package is there" query={query} empty="No project uses this package" />;
}
