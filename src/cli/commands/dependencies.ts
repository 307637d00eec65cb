import { Option, type Command } from "commander";
import { countOf } from "../../format/count.ts";
import type { GraphData, GraphFormat, GraphKind, PackageSummary } from "../../viewer/types/dependencies.ts";
import type { ReportRow } from "../../viewer/types/index.ts";
import type { Viewer } from "../../viewer/viewer.ts";
import { logCommand, withLog, type LogOptions } from "../log-command.ts";
import { printJson, printLines, printNotice, printResult, writeRaw } from "../output.ts";

interface PackageOptions extends LogOptions {
  project?: string;
}

interface GraphOptions extends PackageOptions {
  kind: GraphKind;
  format?: GraphFormat;
  transitive?: boolean;
}

function describeRows(rows: ReportRow[]): string[] {
  return rows.map(({ depth, text, detail, badges = [] }) => {
    const parts = [text, ...badges.map((badge) => `[${badge}]`), detail];
    return "  ".repeat(depth) + parts.filter(Boolean).join("  ");
  });
}

function describePackages(packages: PackageSummary[]): string[] {
  const width = packages.reduce((most, { name }) => Math.max(most, name.length), 0);
  return packages.map(
    ({ name, versions, projectCount }) =>
      `${name.padEnd(width)}  ${versions.join(", ")}  (${countOf(projectCount, "project")})`,
  );
}

async function printPackages({ dependencies }: Viewer, name: string | undefined, options: PackageOptions) {
  const { packages, notes } = await dependencies.packages(options.project);
  const named = packages.filter((each) => each.name.toLowerCase().includes(name?.toLowerCase() ?? ""));
  notes.forEach(printNotice);
  if (named.length === 0 && notes.length === 0)
    printNotice(name ? `No package's name holds "${name}".` : "No packages are used.");
  if (options.json) return printJson(await dependencies.packageUses(name, options.project));
  if (options.project) {
    const tree = await dependencies.packageTree(options.project, name ? [name] : []);
    return printLines(describeRows(tree.rows));
  }
  if (!name) return printLines(describePackages(packages));
  for (const each of named)
    await printLines(describeRows((await dependencies.packageReasons(each.name)).rows));
}

async function printConflicts({ dependencies }: Viewer, options: LogOptions): Promise<void> {
  const { conflicts, unresolved, searchPaths, notes, tasks } = await dependencies.resolution();
  notes.forEach(printNotice);
  if (options.json) return printJson({ conflicts, unresolved, searchPaths });
  const isSound = tasks.length > 0 && conflicts.length + unresolved.length === 0;
  if (isSound) await printLines(["No conflicts, and no reference that was not found."]);
  await printLines(describeRows((await dependencies.resolutionTree()).rows));
}

function describeGraph({ vertices, edges, cycles }: GraphData, isTransitive: boolean): string[] {
  const below = vertices.map((): string[] => []);
  for (const { from, to, label, transitive } of edges) {
    if (isTransitive || !transitive) below[from].push(`  -> ${vertices[to].label}${label && ` (${label})`}`);
  }
  return [
    ...vertices.flatMap(({ label, height }, i) => [`${label}  height ${height}`, ...below[i]]),
    ...cycles.map((cycle) => `cycle: ${[...cycle, cycle[0]].map((i) => vertices[i].label).join(" -> ")}`),
  ];
}

async function printGraph({ dependencies }: Viewer, options: GraphOptions): Promise<void> {
  const { kind, project, format, transitive = false } = options;
  const request = { kind, project, transitive };
  const graph = await dependencies.graph(request);
  const { notes, ...result } = graph;
  notes.forEach(printNotice);
  if (format) return writeRaw(await dependencies.exportGraph(request, format));
  await printResult(result, options, () => describeGraph(graph, transitive));
}

export function register(program: Command): void {
  logCommand(program, "packages", "list the NuGet packages, or say why one is there")
    .argument("[name]", "a part of a package's name")
    .option("--project <name>", "show this project's tree of packages")
    .option("--json", "print JSON")
    .action((log: string, name: string | undefined, options: PackageOptions) =>
      withLog(log, options, (viewer) => printPackages(viewer, name, options)),
    );

  logCommand(program, "conflicts", "list assembly conflicts, unresolved references and unused search paths")
    .option("--json", "print JSON")
    .action((log: string, options: LogOptions) =>
      withLog(log, options, (viewer) => printConflicts(viewer, options)),
    );

  logCommand(program, "graph", "print the graph of project references, packages or targets")
    .addOption(
      new Option("--kind <kind>", "what the graph shows")
        .choices(["projects", "packages", "targets"])
        .default("projects"),
    )
    .option("--project <name>", "start from this project")
    .option("--transitive", "keep the edges that a longer way implies")
    .addOption(
      new Option("--format <format>", "print a drawing").choices(["dot", "mermaid", "svg"]).conflicts("json"),
    )
    .option("--json", "print JSON")
    .action((log: string, options: GraphOptions) =>
      withLog(log, options, (viewer) => printGraph(viewer, options)),
    );
}
