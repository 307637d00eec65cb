import type { Crumb } from "../../viewer/types/index.ts";
import { fileName } from "./format.ts";

type Named = Pick<Crumb, "kind" | "text">;

/** In either style, or cut at the start as a search hit is. A switch such as `/out:bin/a.dll` is none. */
const fullPath = /^(?:[a-z]:[\\/]|[\\/…][^:=]*[\\/])/i;

/** Whether a row is named by a path, whose end says more than its start. */
export function isPath({ kind, text }: Named): boolean {
  return (kind === "import" || kind === "noimport" || kind === "item") && fullPath.test(text);
}

/** For a heading or a breadcrumb, which has no room for folders. */
export function shortName(row: Named): string {
  return (isPath(row) && fileName(row.text)) || row.text;
}
