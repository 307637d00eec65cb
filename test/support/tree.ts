import { LogWriter } from "../../src/format/writer.ts";
import type { Viewer } from "../../src/viewer/viewer.ts";

export function childrenOf(viewer: Viewer, id: string) {
  return viewer.tree.children(id)!.lines;
}

export function allRows(viewer: Viewer) {
  viewer.tree.setSubtreeExpanded("build", true);
  return viewer.tree.rows(0, Infinity).rows;
}

/** Follows rows by their text, looking inside folds of idle targets too. The last match at each step wins. */
export function rowAt(viewer: Viewer, ...texts: string[]) {
  let row = viewer.tree.details("build")!.line;
  for (const text of texts) {
    const children = childrenOf(viewer, row.id).flatMap((child) =>
      child.id.includes("/idle-") ? childrenOf(viewer, child.id) : child,
    );
    const found = children.findLast((child) => child.text === text);
    if (!found)
      throw new Error(`No "${text}" under "${row.text}", only: ${children.map((child) => child.text)}`);
    row = found;
  }
  return row;
}

export function context(projectContextId = -2, targetId = -1, taskId = -1, evaluationId = -1) {
  return {
    nodeId: 1,
    projectContextId,
    targetId,
    taskId,
    submissionId: 0,
    projectInstanceId: projectContextId,
    evaluationId,
  };
}

/** A time on 1 January 2026. */
export function at(seconds: number) {
  return { ticks: 639028224000000000n + BigInt(Math.round(seconds * 1e7)), kind: 2 };
}

/** An inflated log of these events. Fields that an event leaves out are written empty. */
export function logOf(events, version = 28): Uint8Array {
  const writer = new LogWriter(version);
  for (const event of events) writer.write(event);
  writer.end();
  return writer.take();
}
