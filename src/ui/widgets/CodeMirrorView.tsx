import { standardKeymap } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { xml } from "@codemirror/lang-xml";
import { foldGutter, foldKeymap } from "@codemirror/language";
import { search, searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { useEffect, useEffectEvent, useMemo, useRef } from "react";
import { codeTheme } from "./codeTheme.ts";

export type Language = "xml" | "json";

export interface CodeViewerProps {
  text: string;
  /** Names the text for screen readers. */
  label: string;
  language?: Language;
  /** The line to show and mark, from 1. */
  line?: number;
  wrap?: boolean;
  numbered?: boolean;
  /** Keep its identity stable between renders. */
  extensions?: Extension;
  /** Receives the editor, for commands such as opening its find panel. */
  onView?(view: EditorView): void;
}

const languages = { xml, json };
const options = new Compartment();
/** The find panel's own labels are in lower case, unlike the rest of the page. */
const findLabels = {
  next: "Next",
  previous: "Previous",
  all: "All",
  "match case": "Match case",
  regexp: "Regex",
  "by word": "Whole word",
  close: "Close",
};
const basics = [
  EditorState.phrases.of(findLabels),
  EditorState.readOnly.of(true),
  highlightSpecialChars(),
  search({ top: true }),
  keymap.of([...searchKeymap, ...foldKeymap, ...standardKeymap]),
  codeTheme,
];

export default function CodeMirrorView(props: CodeViewerProps) {
  const { text, label, language, line = 0, wrap = false, numbered = true, extensions } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);

  const hasLine = line > 0;
  const chosen = useMemo(
    () => [
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      language ? languages[language]() : [],
      wrap ? EditorView.lineWrapping : [],
      numbered ? lineNumbers() : [],
      numbered && language ? foldGutter() : [],
      hasLine ? highlightActiveLine() : [],
      extensions ?? [],
    ],
    [label, language, wrap, numbered, hasLine, extensions],
  );

  // A view must know from the start that it wraps, or it lays out all of a very long line.
  const startingExtensions = useEffectEvent(() => [basics, options.of(chosen)]);
  const announce = useEffectEvent((created: EditorView) => props.onView?.(created));
  useEffect(() => {
    const created = new EditorView({ parent: parent.current!, doc: text, extensions: startingExtensions() });
    view.current = created;
    announce(created);
    return () => created.destroy();
  }, [text]);

  useEffect(() => {
    const { current } = view;
    if (current && options.get(current.state) !== chosen)
      current.dispatch({ effects: options.reconfigure(chosen) });
  }, [chosen]);

  useEffect(() => {
    if (view.current && line > 0) goToLine(view.current, line);
  }, [text, line]);

  return <div ref={parent} className="pane" />;
}

function goToLine(view: EditorView, line: number): void {
  const { doc } = view.state;
  const { from } = doc.line(Math.min(line, doc.lines));
  view.dispatch({ selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) });
}
