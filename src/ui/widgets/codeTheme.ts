import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.propertyName], color: "var(--target)" },
  { tag: [tags.attributeName, tags.number, tags.bool, tags.null], color: "var(--accent)" },
  { tag: [tags.attributeValue, tags.string], color: "var(--task)" },
  { tag: [tags.comment, tags.angleBracket, tags.processingInstruction], color: "var(--quiet)" },
]);

const control = { border: "1px solid var(--line)", borderRadius: "4px", fontSize: "12px" };

const layout = EditorView.theme({
  "&": { height: "100%", fontSize: "12px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-code)", lineHeight: "1.6" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 12px" },
  ".cm-gutters": {
    border: "none",
    paddingLeft: "8px",
    color: "var(--quiet)",
    background: "var(--background)",
  },
  ".cm-activeLine": { background: "var(--selected)" },
  ".cm-specialChar": { color: "var(--error)" },
  ".cm-searchMatch": { background: "var(--mark)" },
  ".cm-searchMatch-selected": { outline: "1px solid var(--warning)" },
  ".cm-panels": {
    zIndex: "1",
    borderColor: "var(--line)",
    color: "var(--text)",
    background: "var(--sunken)",
  },
  ".cm-tooltip": {
    ...control,
    color: "var(--text)",
    background: "var(--raised)",
    boxShadow: "var(--shadow)",
  },
  ".cm-foldPlaceholder": { ...control, color: "var(--quiet)", background: "var(--sunken)" },
  ".cm-textfield": { ...control, background: "var(--background)" },
  ".cm-button": { ...control, background: "var(--background)" },
});

/** Built on the page's tokens, so it follows the theme by itself. */
export const codeTheme = [layout, syntaxHighlighting(colours)];
