/** Paints the lanes and the strip of parallelism. */

import type {
  Block,
  Extent,
  SpanDetails,
  TimelineOutline,
  TimelineWindow,
  TimeRange,
  TrackName,
} from "../../viewer/types/timing.ts";
import { visibleText } from "../text/visible.ts";
import type { Surface } from "./Canvas.tsx";
import { GUTTER, LANE, MARKS, plotWidth, ROW, rows, RULER, xOf } from "./geometry.ts";
import { lengthOf } from "./ranges.ts";

export interface Scene {
  view: TimeRange;
  lanes: string[];
  blocks?: TimelineWindow;
  scrollTop: number;
  highlightsPath: boolean;
  selection?: SpanDetails | null;
  range?: TimeRange;
}

type Frame = Surface & Scene;
type Tracks = Record<TrackName, Block[]>;

const MINUTE_MS = 60_000;
const TICK_SPACING = 90;
const SMALLEST_MARK = 4;
const SMALLEST_LABEL = 22;

const topOf = (frame: Frame, lane: number) => RULER + lane * LANE - frame.scrollTop;
const snap = (x: number) => Math.round(x * devicePixelRatio) / devicePixelRatio;

/** The left edge and the width, on whole pixels of the screen. */
function across({ width, view }: Frame, { from, to }: TimeRange, smallest: number): [number, number] {
  const left = snap(xOf(from, width, view));
  return [left, Math.max(smallest, snap(xOf(to, width, view)) - left)];
}

function fill(
  { context }: Surface,
  colour: string,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  context.fillStyle = colour;
  context.fillRect(x, y, width, height);
}

function write({ context }: Surface, colour: string, text: string, x: number, y: number): void {
  context.fillStyle = colour;
  context.fillText(text, x, y);
}

function clipped({ context }: Surface, [x, y, width, height]: number[], draw: () => void): void {
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
  draw();
  context.restore();
}

function tickLabel(ms: number, stepMs: number, usesMinutes: boolean): string {
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(stepMs) + 1e-9));
  if (!usesMinutes) return `${(ms / 1000).toFixed(decimals)} s`;
  const minutes = Math.floor(ms / MINUTE_MS + 1e-9);
  const seconds = Math.abs(ms - minutes * MINUTE_MS) / 1000;
  return `${minutes}:${seconds.toFixed(decimals).replace(/^\d(?!\d)/, "0$&")}`;
}

/** The next round number of milliseconds, seconds or minutes. */
function tickStep(roughMs: number): number {
  if (roughMs > MINUTE_MS / 3 && roughMs <= MINUTE_MS)
    return roughMs > MINUTE_MS / 2 ? MINUTE_MS : MINUTE_MS / 2;
  const unit = roughMs > MINUTE_MS ? MINUTE_MS : 1;
  const power = unit * 10 ** Math.floor(Math.log10(roughMs / unit));
  return [1, 2, 5, 10].map((factor) => factor * power).find((step) => step >= roughMs) ?? roughMs;
}

function drawRuler(frame: Frame): void {
  const { palette, view, width, height } = frame;
  const step = tickStep((lengthOf(view) / plotWidth(width)) * TICK_SPACING);
  for (let tick = Math.ceil(view.from / step); tick * step <= view.to; tick++) {
    const x = snap(xOf(tick * step, width, view));
    fill(frame, palette.line, x, 4, 1, height);
    write(frame, palette.quiet, tickLabel(tick * step, step, view.to >= MINUTE_MS), x + 4, RULER / 2);
  }
  fill(frame, palette.line, 0, RULER - 1, width, 1);
}

function colourOf({ palette }: Frame, block: Block, row: (typeof rows)[number]): string {
  if (block.kind === "evaluation") return palette.evaluation;
  return row === "project" && block.shade % 2 === 1 ? palette["other-project"] : palette[row];
}

function drawLabel(frame: Frame, label: string, left: number, width: number, y: number): void {
  // A block that starts left of the view keeps its label in sight.
  const x = Math.max(left, GUTTER);
  const room = left + width - x - 2;
  if (room < SMALLEST_LABEL) return;
  clipped(frame, [x, y, room, ROW], () =>
    write(frame, frame.palette.text, visibleText(label), x + 4, y + ROW / 2),
  );
}

function drawRows(frame: Frame, tracks: Tracks, top: number): void {
  for (const [index, row] of rows.entries()) {
    const y = top + MARKS + index * ROW;
    for (const block of tracks[row]) {
      if (block.to < frame.view.from || block.from > frame.view.to) continue;
      const [left, width] = across(frame, block, 1);
      frame.context.globalAlpha = block.kind === "many" ? 0.6 : 1;
      fill(frame, colourOf(frame, block, row), left, y, width > 2 ? width - 1 : width, ROW - 1);
      if (block.label) drawLabel(frame, block.label, left, width, y);
    }
  }
  frame.context.globalAlpha = 1;
}

function dimOffPath(frame: Frame, tracks: Tracks, top: number): void {
  const onPath = [...tracks.path, ...tracks.nodeWait].sort((a, b) => a.from - b.from);
  let x = GUTTER;
  frame.context.globalAlpha = 0.75;
  for (const [left, width] of [...onPath.map((block) => across(frame, block, 1)), [frame.width, 0]]) {
    if (left > x) fill(frame, frame.palette.background, x, top + MARKS, left - x, 3 * ROW);
    x = Math.max(x, left + width);
  }
  frame.context.globalAlpha = 1;
}

function drawMarks(frame: Frame, tracks: Tracks, top: number): void {
  const { palette, context } = frame;
  const bars = (blocks: Block[], colour: string, y: number, height: number, smallest: number) => {
    for (const block of blocks) {
      const [left, width] = across(frame, block, smallest);
      fill(frame, colour, left, y, width, height);
    }
  };
  bars(tracks.path, palette.accent, top + MARKS + 3 * ROW, 4, 1);
  bars(tracks.nodeWait, palette.wait, top + MARKS + 3 * ROW, 4, 1);
  bars(tracks.hits, palette.hit, top + 2, MARKS - 3, SMALLEST_MARK);
  bars(tracks.failed, palette.failed, top + 5, MARKS - 6, SMALLEST_MARK);
  context.globalAlpha = 0.35;
  bars(tracks.failed, palette.failed, top + MARKS - 1, 3 * ROW, SMALLEST_MARK);
  context.globalAlpha = 1;
}

/** From its start to its end, across the holes where it waited. */
function outline(frame: Frame, extent: Extent, row: number): void {
  const [left, width] = across(frame, extent, 3);
  const y = topOf(frame, extent.lane) + MARKS + row * ROW;
  frame.context.strokeRect(left, y, width, ROW - 1);
}

/** A line leaves the caller at the moment that the callee starts. */
function drawCall(frame: Frame, caller: Extent, callee: Extent): void {
  const { context } = frame;
  const x = xOf(callee.from, frame.width, frame.view);
  const [fromY, toY] = [caller, callee].map(({ lane }) => topOf(frame, lane) + MARKS + ROW / 2);
  context.beginPath();
  context.moveTo(x, fromY);
  context.lineTo(x, toY);
  context.stroke();
  fill(frame, frame.palette.accent, x - 2, toY - 2, 5, 5);
}

function drawSelection(frame: Frame, selection: SpanDetails): void {
  const { context, palette } = frame;
  const { parent, children, work } = selection;
  context.strokeStyle = palette.accent;
  context.lineWidth = 1;
  for (const child of children) {
    outline(frame, child, 0);
    drawCall(frame, selection, child);
  }
  if (parent) {
    drawCall(frame, parent, selection);
    context.setLineDash([4, 3]);
    outline(frame, parent, 0);
    context.setLineDash([]);
  }
  context.strokeStyle = palette.text;
  context.lineWidth = 2;
  outline(frame, selection, work.kind === "evaluation" ? 0 : rows.indexOf(work.kind));
}

function shade(surface: Surface, left: number, width: number): void {
  const { context, palette, height } = surface;
  context.globalAlpha = 0.14;
  fill(surface, palette.accent, left, 0, width, height);
  context.globalAlpha = 1;
  for (const x of [left, left + width - 1]) fill(surface, palette.accent, x, 0, 1, height);
}

export function drawLanes(surface: Surface, scene: Scene): void {
  const frame = { ...surface, ...scene };
  const { palette, width, height, blocks } = frame;
  clipped(frame, [0, RULER, width, height], () => {
    for (const [lane, title] of frame.lanes.entries()) {
      if (lane % 2 === 1) fill(frame, palette.stripe, 0, topOf(frame, lane), width, LANE);
      write(frame, palette.quiet, title, 8, topOf(frame, lane) + MARKS + ROW / 2);
    }
  });
  drawRuler(frame);
  clipped(frame, [GUTTER - 1, RULER, width, height], () => {
    for (const [index, tracks] of blocks?.lanes.entries() ?? []) {
      const top = topOf(frame, blocks!.firstLane + index);
      drawRows(frame, tracks, top);
      if (frame.highlightsPath) dimOffPath(frame, tracks, top);
      drawMarks(frame, tracks, top);
    }
    if (frame.selection) drawSelection(frame, frame.selection);
  });
  const { range } = frame;
  if (range) clipped(frame, [GUTTER, 0, width, height], () => shade(frame, ...across(frame, range, 1)));
}

export function drawStrip(
  surface: Surface,
  { parallelism, totalMs }: TimelineOutline,
  view: TimeRange,
): void {
  const { context, palette, width, height } = surface;
  const peak = Math.max(1, Math.ceil(Math.max(...parallelism) - 0.01));
  const partWidth = plotWidth(width) / parallelism.length;
  context.beginPath();
  context.moveTo(GUTTER, height);
  for (const [part, busy] of parallelism.entries()) {
    const y = height - (busy / peak) * (height - 6);
    context.lineTo(GUTTER + part * partWidth, y);
    context.lineTo(GUTTER + (part + 1) * partWidth, y);
  }
  context.lineTo(GUTTER + plotWidth(width), height);
  context.fillStyle = palette.project;
  context.fill();
  write(surface, palette.quiet, "Busy nodes", 8, height / 2 - 7);
  write(surface, palette.quiet, `0 to ${peak}`, 8, height / 2 + 7);
  const [left, right] = [view.from, view.to].map((time) => xOf(time, width, { from: 0, to: totalMs }));
  if (lengthOf(view) < totalMs) shade(surface, snap(left), Math.max(2, snap(right - left)));
}
