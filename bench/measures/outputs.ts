/** The analyses of rebuilds, copies and size. */

import { measureCold } from "../cold.ts";

export const measureOutputs = measureCold({
  "Node: why it rebuilt": (viewer) => viewer.outputs.rebuilds(),
  "Node: double writes": (viewer) => viewer.outputs.doubleWrites(),
  "Node: `$copy .dll`": (viewer) => viewer.search.run("$copy .dll"),
  "Node: `$copy` of a file that was not copied": (viewer) => viewer.search.run("$copy no-such-file"),
  "Node: compiler commands": (viewer) => viewer.outputs.commands(),
  "Node: log size": (viewer) => viewer.outputs.size(),
});
