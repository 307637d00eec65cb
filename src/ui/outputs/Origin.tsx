import { X } from "lucide-react";
import type { ReportRow } from "../../viewer/types/index.ts";
import { ShowMore } from "../overview/ShowMore.tsx";
import { showSearch } from "../search/state.ts";
import { setParam, showNode } from "../state/navigation.ts";
import { useQuery } from "../state/useQuery.ts";
import { Awaited } from "../widgets/Awaited.tsx";
import { IconButton, LinkButton } from "../widgets/Button.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Path } from "./parts.tsx";

/** What `$copy` says of a file, with room for its long paths. */
export function Origin({ path }: { path: string }) {
  const query = useQuery((api) => api.outputs.origin(path), [path]);
  const { data, pending } = query;
  return (
    <section className="pane origin" aria-label="Where the file came from">
      <div className="toolbar">
        <strong className="grow">
          <Path path={path} />
        </strong>
        <IconButton icon={X} label="Close" onClick={() => setParam("origin", null)} />
      </div>
      {!data || pending ? (
        <Awaited query={query} doing="Following the copies…" />
      ) : (
        <div className="origin-rows">
          {data.notes
            .filter((note) => note !== path)
            .map((note) => (
              <p key={note} className="quiet">
                <LogText text={note} />
              </p>
            ))}
          <ShowMore items={[...data.rows.entries()]} first={50}>
            {([index, row]) => <Row key={index} row={row} />}
          </ShowMore>
        </div>
      )}
    </section>
  );
}

function Row({ row: { depth, text, detail = "", badges = [], id, query } }: { row: ReportRow }) {
  const label = <LogText text={text} />;
  const follow = id ? () => showNode(id) : query && (() => showSearch(query));
  return (
    <div style={{ marginLeft: 18 * depth }}>
      {follow ? <LinkButton onClick={follow}>{label}</LinkButton> : <strong>{label}</strong>}{" "}
      <span className="quiet">
        <LogText text={[detail, ...badges].join(" ")} />
      </span>
    </div>
  );
}
