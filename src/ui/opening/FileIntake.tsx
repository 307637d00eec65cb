import "./opening.css";
import { useEffect, useState, type ChangeEvent } from "react";
import { noteDroppedHandles, onLaunch } from "./handles.ts";
import { fileInputId, openFiles } from "./openFiles.ts";

/** The file chooser, and dropping or pasting anywhere in the window. */
export function FileIntake() {
  const isDragging = useWindowDrop();

  useEffect(() => {
    onLaunch(openFiles);
  }, []);

  function onChosen(event: ChangeEvent<HTMLInputElement>) {
    void openFiles([...(event.target.files ?? [])]);
    // Otherwise choosing the same file again, after a rebuild, would not count as a change.
    event.target.value = "";
  }

  return (
    <>
      <input id={fileInputId} type="file" aria-label="Log file" multiple hidden onChange={onChosen} />
      {isDragging && <div className="drop-overlay">Drop to open</div>}
    </>
  );
}

function useWindowDrop(): boolean {
  const [isDragging, setDragging] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    // Entering a child fires before leaving its parent, so only leaving the last one entered counts.
    let lastEntered: EventTarget | null = null;

    function onEnter(event: DragEvent) {
      lastEntered = event.target;
      setDragging(hasFiles(event));
    }
    function onLeave(event: DragEvent) {
      if (event.target === lastEntered) setDragging(false);
    }
    function onOver(event: DragEvent) {
      if (hasFiles(event)) event.preventDefault();
    }
    function receive(event: Event, data: DataTransfer | null) {
      setDragging(false);
      if (!data || data.files.length === 0) return;
      event.preventDefault();
      const files = [...data.files];
      if (event.type === "drop") noteDroppedHandles(files, data);
      void openFiles(files);
    }

    window.addEventListener("dragenter", onEnter, options);
    window.addEventListener("dragleave", onLeave, options);
    window.addEventListener("dragover", onOver, options);
    window.addEventListener("drop", (event) => receive(event, event.dataTransfer), options);
    window.addEventListener("paste", (event) => receive(event, event.clipboardData), options);
    return () => listening.abort();
  }, []);

  return isDragging;
}

function hasFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}
