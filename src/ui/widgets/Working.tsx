import type { Query } from "../state/useQuery.ts";
import { Button } from "./Button.tsx";
import { EmptyState } from "./EmptyState.tsx";

/** Stands in for a long query's answer. It stays invisible for a moment, so that a quick answer does not flash it. */
export function Working({ query, doing }: { query: Query<unknown>; doing: string }) {
  if (query.isStopped) {
    return (
      <EmptyState title="Cancelled">
        <Button onClick={query.retry}>Try again</Button>
      </EmptyState>
    );
  }
  return (
    <div className="empty-state empty-state-loading">
      {doing}
      <progress aria-label={doing} />
      <Button onClick={query.stop}>Cancel</Button>
    </div>
  );
}
