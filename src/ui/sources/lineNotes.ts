/** Buttons in the text: where an Import led, and a target's runs. */

import type { Extension } from "@codemirror/state";
import { Decoration, EditorView, WidgetType } from "@codemirror/view";
import type { FileAnnotations, ImportOutcome, TargetRuns } from "../../viewer/types/sources.ts";
import { showNode } from "../state/navigation.ts";
import { fileName, shorten } from "../text/format.ts";
import { explain, showInFiles } from "./actions.ts";
import { button } from "./dom.ts";

interface Note {
  line: number;
  text: string;
  title: string;
  isQuiet?: boolean;
  open(): void;
}

class NoteWidget extends WidgetType {
  readonly note: Note;

  constructor(note: Note) {
    super();
    this.note = note;
  }

  toDOM(): HTMLElement {
    const { text, title, isQuiet, open } = this.note;
    const made = button(isQuiet ? "line-note quiet" : "line-note", text, open);
    made.title = title;
    return made;
  }
}

const mostRunsShown = 10;

function importNote({ line, id, path, reason }: ImportOutcome, evaluation: string): Note {
  if (reason === undefined) {
    const open = () => showInFiles({ file: path, line: 0 }, { evaluation });
    return { line, text: `→ ${fileName(path)}`, title: path, open };
  }
  const text = `not imported: ${shorten(reason.split(";")[0], 60)}`;
  return { line, text, title: `${path}: ${reason}`, isQuiet: true, open: () => showNode(id) };
}

function targetNotes({ line, name, runs }: TargetRuns, evaluation: string): Note[] {
  const why = { line, title: `Explain ${name}`, open: () => explain("target", name, evaluation) };
  if (runs.length === 0) return [{ ...why, text: "did not run: why?", isQuiet: true }];
  const shown = runs.slice(0, mostRunsShown).map((id, index) => ({
    line,
    text: runs.length === 1 ? "show its run" : `run ${index + 1} of ${runs.length}`,
    title: `Show ${name} in the tree`,
    open: () => showNode(id),
  }));
  return [...shown, { ...why, text: "why?" }];
}

export function lineNotes({ imports, targets }: FileAnnotations, evaluation: string): Extension {
  const notes = [
    ...imports.map((outcome) => importNote(outcome, evaluation)),
    ...targets.flatMap((target) => targetNotes(target, evaluation)),
  ];
  return EditorView.decorations.compute([], ({ doc }) => {
    const widgets = notes
      .filter(({ line }) => line >= 1 && line <= doc.lines)
      .map((note) => {
        // Import lines run long, so the note follows the tag name, where it is seen without scrolling.
        const { from, text } = doc.line(note.line);
        const afterName = /<(Import|Target|Project)\b/.exec(text);
        const at = afterName ? afterName.index + afterName[0].length : text.length;
        return Decoration.widget({ widget: new NoteWidget(note), side: 1 }).range(from + at);
      });
    return Decoration.set(widgets, true);
  });
}
