/** A graph as DOT, Mermaid or SVG. Names come from the log, so each format gets them escaped and never as ids. */

import type { GraphData, GraphDrawing, GraphEdge, GraphRequest, GraphVertex } from "../types/dependencies.ts";

const CYCLE = "#bd222a";
const CRITICAL = "#b45309";
const PLAIN = "#7b8494";

/** Control characters, halves of surrogate pairs, and the two that XML forbids. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const printable = (text: string) => text.replace(UNPRINTABLE, "\ufffd");

function colourOf(part: GraphVertex | GraphEdge): string | undefined {
  if (part.cycle) return CYCLE;
  return ("critical" in part ? part.critical : part.criticalMs > 0) ? CRITICAL : undefined;
}

function directionOf({ vertical, inverted }: GraphRequest): string {
  if (vertical) return inverted ? "BT" : "TB";
  return inverted ? "RL" : "LR";
}

export function dotOf({ vertices, edges }: GraphData, request: GraphRequest): string {
  // Graphviz reads HTML entities even in plain strings.
  const quoted = (text: string) => `"${printable(text).replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;")}"`;
  const attributes = (part: GraphVertex | GraphEdge) => {
    const colour = colourOf(part);
    const list = [part.label && `label=${quoted(part.label)}`, colour && `color="${colour}"`].filter(Boolean);
    return list.length > 0 ? ` [${list.join(", ")}]` : "";
  };
  return [
    "digraph {",
    `  rankdir=${directionOf(request)};`,
    "  node [shape=box];",
    ...vertices.map((vertex, i) => `  v${i}${attributes(vertex)};`),
    ...edges.map((edge) => `  v${edge.from} -> v${edge.to}${attributes(edge)};`),
    "}\n",
  ].join("\n");
}

export function mermaidOf({ vertices, edges }: GraphData, request: GraphRequest): string {
  // A label is read as Markdown and HTML, so all but letters, digits and dots become character codes.
  const quoted = (text: string) =>
    `"${printable(text).replace(/[^\p{L}\p{N} .]/gu, (character) => `#${character.codePointAt(0)};`) || " "}"`;
  const styles = (parts: (GraphVertex | GraphEdge)[], keyword: string) =>
    parts.flatMap((part, i) => (colourOf(part) ? `  ${keyword}${i} stroke:${colourOf(part)}` : []));
  return [
    `flowchart ${directionOf(request)}`,
    ...vertices.map(({ label }, i) => `  v${i}[${quoted(label)}]`),
    ...edges.map(({ from, to, label }) => `  v${from} -->${label && `|${quoted(label)}|`} v${to}`),
    ...styles(vertices, "style v"),
    ...styles(edges, "linkStyle "),
    "",
  ].join("\n");
}

export function svgOf({ vertices, edges, boxes, paths, width, height }: GraphDrawing): string {
  const escaped = (text: string) =>
    printable(text).replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
  const lines = paths.flatMap((path, i) =>
    path
      ? `<path d="${path}" fill="none" stroke="${colourOf(edges[i]) ?? PLAIN}" marker-end="url(#arrow)"/>`
      : [],
  );
  const shapes = boxes.map((box, i) => {
    const { label, detail } = vertices[i];
    const stroke = colourOf(vertices[i]) ?? PLAIN;
    return (
      `<g transform="translate(${box.x} ${box.y})"><title>${escaped(detail || label)}</title>` +
      `<rect width="${box.width}" height="${box.height}" rx="5" fill="#f6f7f9" stroke="${stroke}"/>` +
      `<text x="${box.width / 2}" y="${box.height / 2 + 4}">${escaped(box.text)}</text></g>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ' font-family="sans-serif" font-size="12" text-anchor="middle">',
    '<marker id="arrow" markerWidth="7" markerHeight="6" refX="7" refY="3" orient="auto">' +
      `<path d="M0 0L7 3L0 6z" fill="${PLAIN}"/></marker>`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...lines,
    ...shapes,
    "</svg>\n",
  ].join("\n");
}
