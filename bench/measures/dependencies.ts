/** The analyses of packages, assemblies and graphs. */

import { measureCold } from "../cold.ts";

export const measureDependencies = measureCold({
  Packages: ({ dependencies }) => dependencies.packages(),
  "`$nuget project(.) Json`": ({ search }) => search.run("$nuget project(.) Json"),
  "Assembly resolution": ({ dependencies }) => dependencies.resolution(),
  "Project graph, laid out": ({ dependencies }) => dependencies.drawing({ kind: "projects" }),
  "Package graph, laid out": ({ dependencies }) => dependencies.drawing({ kind: "packages" }),
  "Target graph, laid out": ({ dependencies }) => dependencies.drawing({ kind: "targets" }),
});
