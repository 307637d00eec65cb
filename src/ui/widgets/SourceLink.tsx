import type { SourcePlace } from "../../viewer/types/index.ts";
import { showFile } from "../state/navigation.ts";
import { fileName } from "../text/format.ts";
import { LinkButton } from "./Button.tsx";
import { LogText } from "./LogText.tsx";

export function describePosition({ line, column }: SourcePlace): string {
  if (line <= 0) return "";
  return column > 0 ? `:${line}:${column}` : `:${line}`;
}

/** Leads to a line in the Files view, which says so if the log does not hold that file. */
export function SourceLink({ place, showFolder }: { place: SourcePlace; showFolder?: boolean }) {
  return (
    <LinkButton title={place.file} onClick={() => showFile(place.file, place.line)}>
      <LogText text={(showFolder ? place.file : fileName(place.file)) + describePosition(place)} />
    </LinkButton>
  );
}
