import { useLayoutEffect, useMemo, useRef, useSyncExternalStore } from "react";

/** The colours that timing.css defines as `--chart-NAME`. */
// prettier-ignore
const colourNames = [
  "background", "stripe", "line", "text", "quiet", "accent", "failed", "hit", "wait",
  "project", "other-project", "evaluation", "target", "task",
] as const;

export type Palette = Record<(typeof colourNames)[number], string>;

export interface Surface {
  context: CanvasRenderingContext2D;
  palette: Palette;
  /** In CSS pixels, as is everything that is drawn. */
  width: number;
  height: number;
}

/** A canvas takes neither variables nor `light-dark()`, so an element resolves them. */
function readPalette(_look: string): Palette {
  const probe = document.body.appendChild(document.createElement("span"));
  // A high-contrast theme would answer with its text colour every time.
  probe.style.forcedColorAdjust = "none";
  const colours = colourNames.map((name) => {
    probe.style.color = `var(--chart-${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colours) as Palette;
}

const lookQueries = ["(prefers-color-scheme: dark)", "(forced-colors: active)", "print"];

function currentLook(): string {
  const answers = lookQueries.map((query) => matchMedia(query).matches);
  return [document.documentElement.dataset.theme, ...answers, devicePixelRatio].join();
}

function watchLook(onChange: () => void): () => void {
  const stop = new AbortController();
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  for (const query of [...lookQueries, `(resolution: ${devicePixelRatio}dppx)`])
    matchMedia(query).addEventListener("change", onChange, stop);
  addEventListener("resize", onChange, stop);
  return () => {
    observer.disconnect();
    stop.abort();
  };
}

interface Props {
  width: number;
  height: number;
  draw(surface: Surface): void;
}

/** Draws on every render, with one canvas pixel to each pixel of the screen. */
export function Canvas({ width, height, draw }: Props) {
  const ref = useRef<HTMLCanvasElement>(null);
  const look = useSyncExternalStore(watchLook, currentLook);
  const palette = useMemo(() => readPalette(look), [look]);
  const ratio = devicePixelRatio;
  const pixels = { width: Math.round(width * ratio), height: Math.round(height * ratio) };

  useLayoutEffect(() => {
    const context = ref.current?.getContext("2d");
    if (!context || width === 0) return;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.fillStyle = palette.background;
    context.fillRect(0, 0, width, height);
    context.font = "11px system-ui, sans-serif";
    context.textBaseline = "middle";
    draw({ context, palette, width, height });
  });

  const style = { width: pixels.width / ratio, height: pixels.height / ratio };
  return <canvas ref={ref} {...pixels} style={style} aria-hidden />;
}
