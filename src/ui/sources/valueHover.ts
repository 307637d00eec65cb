/** Shows the value of the `$(Name)` or `@(Name)` under the pointer. At the caret, Enter opens it. */

import { Prec, type Extension } from "@codemirror/state";
import { activateHover, hoverTooltip, keymap, type EditorView } from "@codemirror/view";
import type { ReferenceValue } from "../../viewer/types/sources.ts";
import type { LogApi } from "../state/worker.ts";
import { formatCount, plural } from "../text/format.ts";
import { explain } from "./actions.ts";
import { button, element } from "./dom.ts";

/** The line of a source file that a line of the text came from. */
type Origin = (line: number) => { file: string; line: number };

function referenceAt(view: EditorView, position: number) {
  const line = view.state.doc.lineAt(position);
  for (const match of line.text.matchAll(/([$@])\(([A-Za-z_](?:\w|-(?!>))*)\)?/g)) {
    const from = line.from + match.index;
    const to = from + match[0].length;
    if (position < from || position >= to) continue;
    const kind: ReferenceValue["kind"] = match[1] === "$" ? "property" : "items";
    return { from, to, kind, name: match[2], line: line.number, column: match.index + 1 };
  }
  return undefined;
}

function row(label: string, value: string | null): HTMLElement {
  const made = element("div", "");
  const special = value === null ? "unknown" : "empty";
  made.append(element("span", "quiet", `${label} `), value ? element("span", "code", value.trim()) : special);
  return made;
}

function contentOf(name: string, value: ReferenceValue, evaluation: string): HTMLElement[] {
  if (value.kind === "property") {
    return [
      value.here === undefined ? [] : row("On this line", value.here),
      row("After evaluation", value.evaluated),
      value.built === undefined ? [] : row("After the targets", value.built),
      button("link-button", `History of ${name}`, () => explain("property", name, evaluation)),
    ].flat();
  }
  const { count, evaluatedCount, first } = value;
  if (count === null) return [element("div", "quiet", "The log does not list this project's items.")];
  const earlier =
    evaluatedCount === count
      ? ""
      : ` after the targets, ${formatCount(evaluatedCount ?? 0)} after evaluation`;
  const specs = count > first.length ? [...first, "…"] : first;
  return [
    element("div", "quiet", plural(count, "item") + earlier),
    ...specs.map((spec) => element("div", "code", spec)),
  ];
}

export function valueHover(api: LogApi, evaluation: string, origin: Origin): Extension {
  const hover = hoverTooltip(async (view, position) => {
    const found = referenceAt(view, position);
    if (!found) return null;
    const { from, to, kind, name, column } = found;
    const value = await api.sources.referenceValue({ kind, name, column, ...origin(found.line) }, evaluation);
    const dom = element("div", "value-tooltip");
    dom.role = "tooltip";
    dom.append(...contentOf(name, value, evaluation));
    return { pos: from, end: to, create: () => ({ dom }) };
  });

  function showAtCaret(view: EditorView): boolean {
    const { head } = view.state.selection.main;
    const found = referenceAt(view, head);
    if (found?.kind === "property") explain("property", found.name, evaluation);
    else if (found) activateHover(view, head, 1);
    return found !== undefined;
  }

  return [hover, Prec.high(keymap.of([{ key: "Enter", run: showAtCaret }]))];
}
