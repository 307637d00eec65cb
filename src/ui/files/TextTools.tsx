import { openSearchPanel } from "@codemirror/search";
import type { EditorView } from "@codemirror/view";
import { Download, Search, WrapText } from "lucide-react";
import { useState } from "react";
import { readSetting, writeSetting } from "../state/settings.ts";
import { IconButton } from "../widgets/Button.tsx";

const isBoolean = (value: unknown) => typeof value === "boolean";

/** The buttons above a text, and the props that tie its viewer to them. */
export function useTextTools(onDownload: () => void) {
  const [wrap, setWrap] = useState(() => readSetting("wrap-files", isBoolean) ?? false);
  const [view, setView] = useState<EditorView>();

  function toggleWrap() {
    writeSetting("wrap-files", !wrap);
    setWrap(!wrap);
  }

  const buttons = (
    <>
      <IconButton icon={Search} label="Find in this file" onClick={() => view && openSearchPanel(view)} />
      <IconButton icon={WrapText} label="Wrap long lines" aria-pressed={wrap} onClick={toggleWrap} />
      <IconButton icon={Download} label="Download" onClick={onDownload} />
    </>
  );
  return { buttons, viewerProps: { wrap, onView: setView } };
}
