import type { Query } from "../state/useQuery.ts";
import { Working } from "../widgets/Working.tsx";

/** Stands in for a table that is not there yet, or that could not be made. */
export function Pending({ query }: { query: Query<unknown> }) {
  if (!query.error) return <Working query={query} doing="Adding up the times…" />;
  return (
    <p className="timing-note tone-error" role="alert">
      {query.error}
    </p>
  );
}
