import { lazy } from "react";
import type { NodeDetails, Row } from "../../viewer/types/index.ts";
import { nodeCommand } from "../shell/commands.ts";
import type { Feature, InspectorTab } from "../shell/feature.ts";

const actions = () => import("./actions.ts");
const NoTraceHint = lazy(async () => ({ default: (await import("./NoTraceHint.tsx")).NoTraceHint }));

function tab(
  name: keyof typeof import("./tabs.tsx"),
  title: string,
  order: number,
  applies: InspectorTab["applies"],
) {
  return {
    id: name,
    title,
    order,
    applies,
    component: lazy(async () => ({ default: (await import("./tabs.tsx"))[name] })),
  };
}

const hasFact = (wanted: string) => (details: NodeDetails) =>
  details.facts.some(({ label }) => label === wanted);
const isInProject = ({ line, path, origin }: NodeDetails) =>
  origin !== undefined ||
  [line, ...path].some(({ kind }) => kind === "project" || kind === "projectevaluation");
const isProject = (node: Row) => ["project", "projectevaluation", "import"].includes(node.kind);

export const sourcesFeature: Feature = {
  inspectorTabs: [
    tab(
      "ConditionTab",
      "Condition",
      18,
      (details) => details.line.kind !== "target" && hasFact("Condition")(details),
    ),
    tab("WhyTab", "Why", 25, ({ line }) => line.kind === "target"),
    tab("PropertyTab", "History", 25, hasFact("Property")),
    tab("ItemTab", "History", 25, hasFact("Item type")),
    tab("SourceTab", "Source", 30, isInProject),
  ],
  searchHints: [{ id: "no-trace", component: NoTraceHint }],
  commands: [
    nodeCommand({
      id: "source.go",
      title: "Go to source",
      keys: ["Enter"],
      nodeMenu: "go",
      run: async (node, log) => (await actions()).openRow(log, node),
    }),
    nodeCommand({
      id: "source.open-import",
      title: "Open the imported file",
      nodeMenu: "go",
      when: (node) => node.kind === "import",
      run: async (node, log) => (await actions()).openImport(log, node),
    }),
    nodeCommand({
      id: "source.preprocess",
      title: "Preprocess",
      nodeMenu: "go",
      when: isProject,
      run: async (node, log) => (await actions()).preprocessAt(log, node),
    }),
    {
      id: "source.explain-property",
      title: "Show the history of a property…",
      when: ({ log }) => log !== null,
      run: async () => (await actions()).explain("property", ""),
    },
    {
      id: "source.explain-target",
      title: "Why did a target run, or not…",
      when: ({ log }) => log !== null,
      run: async () => (await actions()).explain("target", ""),
    },
    {
      id: "source.find",
      title: "Find in files…",
      when: ({ log }) => log !== null,
      run: async () => (await actions()).showFind(),
    },
  ],
};
