import { CircleCheck, CircleDashed, CircleSlash, CircleX, ListTree, TriangleAlert } from "lucide-react";
import type { Overview, Status } from "../../viewer/types/index.ts";
import { showSearch } from "../search/state.ts";
import { showView } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { formatDuration, plural } from "../text/format.ts";
import { Button } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";

const outcomes = {
  succeeded: { title: "Build succeeded", joiner: "in", Icon: CircleCheck, tone: "tone-success" },
  failed: { title: "Build failed", joiner: "after", Icon: CircleX, tone: "tone-error" },
  cancelled: { title: "Build cancelled", joiner: "after", Icon: CircleSlash, tone: "tone-warning" },
  unfinished: { title: "The log breaks off", joiner: "after", Icon: TriangleAlert, tone: "tone-warning" },
  stopped: { title: "Loading was stopped", joiner: null, Icon: CircleSlash, tone: "tone-warning" },
  "no-build": { title: "This log records no build", joiner: null, Icon: CircleDashed, tone: "quiet" },
  loading: { title: "Reading the log…", joiner: null, Icon: CircleDashed, tone: "quiet" },
};

const mostEntryProjects = 3;

/** Shows what the status already tells while the overview is on its way. */
export function Headline({ overview }: { overview: Overview | undefined }) {
  const { status } = useLog();
  const { title, joiner, Icon, tone } =
    outcomes[status.phase === "stopped" ? "stopped" : (overview?.outcome ?? "loading")];
  const duration = joiner && overview?.durationMs ? ` ${joiner} ${formatDuration(overview.durationMs)}` : "";
  const { errors, warnings } = status.counts;

  return (
    <div className="overview-headline">
      <Icon className={tone} />
      <div className="grow">
        <h1>{title + duration}</h1>
        <p className="quiet">
          <LogText text={describeBuild(status, overview).join(" · ")} />
          {" · "}
          <DiagnosticCount kind="error" count={errors} />
          {" · "}
          <DiagnosticCount kind="warning" count={warnings} />
        </p>
      </div>
      <Button icon={ListTree} onClick={() => showView("tree")}>
        Browse the build
      </Button>
    </div>
  );
}

function DiagnosticCount({ kind, count }: { kind: "error" | "warning"; count: number }) {
  if (count === 0) return <span>{plural(count, kind)}</span>;
  return (
    <button className={`tone-${kind}`} title={`List the ${kind}s`} onClick={() => showSearch(`$${kind}`)}>
      {plural(count, kind)}
    </button>
  );
}

function describeBuild(status: Status, overview: Overview | undefined): string[] {
  if (!overview) return [plural(status.counts.targets, "target"), plural(status.counts.tasks, "task")];
  const { entryProjects, configuration, projectCount, msbuildVersion, nodeCount } = overview;
  const unnamed = entryProjects.length - mostEntryProjects;
  const facts = [
    entryProjects.slice(0, mostEntryProjects).join(", ") + (unnamed > 0 ? ` and ${unnamed} more` : ""),
    configuration,
    projectCount > 0 ? plural(projectCount, "project") : "no project built",
    msbuildVersion && `MSBuild ${msbuildVersion}`,
    nodeCount > 0 ? plural(nodeCount, "node") : null,
  ];
  return facts.filter((fact): fact is string => Boolean(fact));
}
