/** CodeMirror draws outside React, so its notes and tooltips are made by hand. */

import { shorten } from "../text/format.ts";
import { visibleText } from "../text/visible.ts";

const longestText = 1000;

export function element(tag: "div" | "span" | "button", className: string, text = ""): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = visibleText(shorten(text, longestText));
  return made;
}

export function button(className: string, text: string, onClick: () => void): HTMLElement {
  const made = element("button", className, text);
  made.addEventListener("click", onClick);
  return made;
}
