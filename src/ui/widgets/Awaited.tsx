import type { Query } from "../state/useQuery.ts";
import { EmptyState } from "./EmptyState.tsx";
import { LogText } from "./LogText.tsx";
import { Working } from "./Working.tsx";

/** Stands in for an answer that has not come, or that failed. */
export function Awaited({ query, doing }: { query: Query<unknown>; doing: string }) {
  if (!query.error) return <Working query={query} doing={doing} />;
  return (
    <EmptyState title="This could not be shown">
      <p>
        <LogText text={query.error} />
      </p>
    </EmptyState>
  );
}
