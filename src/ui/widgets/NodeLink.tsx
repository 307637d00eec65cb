import "./nodes.css";
import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Crumb } from "../../viewer/types/index.ts";
import { showNode } from "../state/navigation.ts";
import { shortName } from "../text/paths.ts";
import { LinkButton } from "./Button.tsx";
import { LogText } from "./LogText.tsx";

/** Leads to a node in the tree. */
export function NodeLink({ id, children }: { id: string; children: ReactNode }) {
  return <LinkButton onClick={() => showNode(id)}>{children}</LinkButton>;
}

/** A path of links. Of more than `limit` steps, only the last are shown until the user asks. */
export function Crumbs({ path, limit = 8 }: { path: Crumb[]; limit?: number }) {
  const [unfoldedFor, setUnfoldedFor] = useState<string>();
  const lastId = path.at(-1)?.id;
  const shown = unfoldedFor === lastId ? path : path.slice(-limit);

  return (
    <ol className="crumbs">
      {shown.length < path.length && (
        <li className="crumbs-folded">
          <button aria-label="Show the whole path" onClick={() => setUnfoldedFor(lastId)}>
            …
          </button>
          <ChevronRight />
        </li>
      )}
      {shown.map((crumb) => (
        <li key={crumb.id}>
          <button className="ellipsis" title={crumb.text} onClick={() => showNode(crumb.id)}>
            <LogText text={shortName(crumb)} />
          </button>
          {crumb.id !== lastId && <ChevronRight />}
        </li>
      ))}
    </ol>
  );
}
