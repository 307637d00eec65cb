import { parseQuery } from "../../search/query/parse.ts";

/** A query with its syntax coloured and its mistakes underlined. */
export function QueryText({ query }: { query: string }) {
  const { tokens, problems } = parseQuery(query);
  const edges = [...tokens, ...problems].flatMap(({ from, to }) => [from, to]);
  const cuts = [...new Set([0, ...edges, query.length])].sort((a, b) => a - b);

  return cuts.slice(0, -1).map((at, index) => {
    const covers = ({ from, to }: { from: number; to: number }) => from <= at && at < to;
    const problem = problems.find(covers);
    return (
      <span
        key={at}
        className="query-token"
        data-style={tokens.find(covers)?.style}
        data-problem={problem && (problem.isError ? "error" : "note")}
      >
        {query.slice(at, cuts[index + 1])}
      </span>
    );
  });
}
