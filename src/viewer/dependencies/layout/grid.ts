/** The layout of vertices without edges. In layers they would all share one, and make it too long to read. */

import type { Box } from "../../types/dependencies.ts";
import { GAP, LAYER_GAP, MARGIN } from "./spacing.ts";

/** Width to height, as of the pane that shows the graph. */
const SHAPE = 1.5;

/** Moves the boxes into columns, which read downwards, below those that have their place. */
export function placeInGrid(boxes: Box[], placed: Box[]): void {
  const top = placed.reduce((lowest, { y, height }) => Math.max(lowest, y + height + LAYER_GAP), MARGIN);
  const width = boxes.reduce((most, box) => Math.max(most, box.width), 0) + GAP;
  const height = boxes.reduce((most, box) => Math.max(most, box.height), 0) + GAP;
  const rows = Math.ceil(Math.sqrt((boxes.length * width) / (SHAPE * height)));
  boxes.forEach((box, i) => {
    box.x = MARGIN + Math.floor(i / rows) * width;
    box.y = top + (i % rows) * height;
  });
}
