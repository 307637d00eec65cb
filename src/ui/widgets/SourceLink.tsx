import type { SourcePlace } from "../../viewer/types/index.ts";
import { showFile } from "../state/navigation.ts";
import { fileName } from "../text/format.ts";
import { LinkButton } from "./Button.tsx";
import { LogText } from "./LogText.tsx";

export function describePosition({ line, column }: SourcePlace): string {
  if (line <= 0) return "";
  return column > 0 ? `:${line}:${column}` : `:${line}`;
}

/** Where it has to wrap, the extension and the line's number stay together. */
export function FilePosition({ file, position }: { file: string; position: string }) {
  const extension = /\.\w{1,12}$/.exec(file)?.[0] ?? "";
  return (
    <>
      <LogText text={file.slice(0, file.length - extension.length)} />
      <span className="unbroken">{extension + position}</span>
    </>
  );
}

/** Leads to a line in the Files view, which says so if the log does not hold that file. */
export function SourceLink({ place, showFolder }: { place: SourcePlace; showFolder?: boolean }) {
  return (
    <LinkButton title={place.file} onClick={() => showFile(place.file, place.line)}>
      <FilePosition
        file={showFolder ? place.file : fileName(place.file)}
        position={describePosition(place)}
      />
    </LinkButton>
  );
}
