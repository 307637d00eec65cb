import type { Difference } from "../../viewer/types/compare.ts";
import { rootId } from "../state/store.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { follow, sides, sideTitles, usePair } from "./pair.ts";

/** Leads to a row's node or file in either log. Where a log has nothing nearer, to its build. */
export function SideLinks({ name, links }: Pick<Difference, "name" | "links">) {
  const pair = usePair();
  return (
    <span className="compare-links">
      {sides.map((side) => (
        <LinkButton
          key={side}
          aria-label={`${sideTitles[side]}: ${name}`}
          title={`Show in ${pair[side].status.name}`}
          onClick={() =>
            follow(pair[side], links[side].id || links[side].file ? links[side] : { id: rootId })
          }
        >
          {sideTitles[side]}
        </LinkButton>
      ))}
    </span>
  );
}
