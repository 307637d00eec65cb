import { lazy } from "react";
import type { NodeDetails } from "../../viewer/types/index.ts";
import type { Feature } from "../shell/feature.ts";
import { showDependencies } from "./place.ts";

const isProject = (kind?: string) => kind === "project" || kind === "projectevaluation";
const isInResolution = ({ line, path }: NodeDetails) =>
  [line, ...path].some(({ kind, text }) => kind === "task" && text === "ResolveAssemblyReference");

export const dependenciesFeature: Feature = {
  views: [
    {
      id: "dependencies",
      title: "Dependencies",
      order: 60,
      component: lazy(() => import("./DependenciesView.tsx")),
    },
  ],
  inspectorTabs: [
    {
      id: "references",
      title: "References",
      order: 45,
      applies: isInResolution,
      component: lazy(() => import("./ReferencesTab.tsx")),
    },
    {
      id: "related-targets",
      title: "Related targets",
      order: 46,
      applies: ({ line }) => line.kind === "target",
      component: lazy(() => import("./RelatedTargetsTab.tsx")),
    },
    {
      id: "packages",
      title: "Packages",
      order: 70,
      applies: ({ line }) => isProject(line.kind),
      component: lazy(() => import("./ProjectPackagesTab.tsx")),
    },
  ],
  commands: [
    {
      id: "dependencies.project-graph",
      title: "Show in the project graph",
      nodeMenu: "graphs",
      when: ({ node }) => isProject(node?.kind),
      async run({ log, node }) {
        const key = await log!.api.dependencies.projectKey(node!.id);
        showDependencies({ deps: "projects", depsVertex: key, depsAround: "reachable" });
      },
    },
    {
      id: "dependencies.target-graph",
      title: "Show in the target graph",
      nodeMenu: "graphs",
      when: ({ node }) => isProject(node?.kind) || node?.kind === "target",
      run({ node }) {
        const target = node?.kind === "target" ? node.text.toLowerCase() : undefined;
        showDependencies({
          deps: "targets",
          depsNode: node?.id,
          depsVertex: target,
          depsAround: target && "neighbours",
        });
      },
    },
  ],
};
