import "./search.css";
import { parseQuery } from "../../search/query/parse.ts";
import { contributions } from "../shell/registry.ts";
import { useLog } from "../state/useLog.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { BookmarkList } from "./BookmarkList.tsx";
import { QueryBox } from "./QueryBox.tsx";
import { Results } from "./Results.tsx";
import { ResultsBar, isGrouped } from "./ResultsBar.tsx";
import { Starters } from "./Starters.tsx";
import { queryOf, runSearch, useSearch, type Answer } from "./state.ts";

const problemsId = "query-problems";

export function SearchPanel() {
  const log = useLog();
  const query = queryOf(log);
  const { answer } = useSearch(log.id);
  // The worker finds some mistakes that the parser cannot, such as an id that the log lacks.
  const { problems } = answer?.query === query ? answer.summary : parseQuery(query);
  const isInvalid = problems.some((problem) => problem.isError);

  return (
    <section className="pane search-panel" aria-label="Search">
      <QueryBox describedBy={problemsId} isInvalid={isInvalid} />
      <div id={problemsId} className="search-notes" aria-live="polite">
        {problems.map(({ message, isError }, index) => (
          <p key={index} className={isError ? "tone-error" : "tone-warning"}>
            {message}
          </p>
        ))}
      </div>
      <div className="search-body">{query.trim() === "" ? <Starters /> : !isInvalid && <Outcome />}</div>
      <BookmarkList />
    </section>
  );
}

function Outcome() {
  const log = useLog();
  const { answer, phase, failure } = useSearch(log.id);
  if (phase === "cancelled" || (phase === "done" && failure)) {
    return (
      <EmptyState title={phase === "cancelled" ? "The search was cancelled" : "The search failed"}>
        {phase === "done" && <p role="alert">{failure}</p>}
        <Button onClick={() => runSearch(log, queryOf(log))}>Search again</Button>
      </EmptyState>
    );
  }
  return (
    <>
      <ResultsBar />
      {answer && <Remarks answer={answer} />}
      {answer && answer.summary.total > 0 && (
        <Results answer={answer} grouped={isGrouped(log, answer.summary)} />
      )}
    </>
  );
}

function Remarks({ answer: { query, summary } }: { answer: Answer }) {
  const isLoading = useLog().status.phase === "loading";
  return (
    <div className="search-notes search-remarks">
      {summary.partial && (
        <p className="tone-warning">
          Partial results: {isLoading ? "the log is still loading." : "only a part of the log was searched."}
        </p>
      )}
      {summary.notes.map((note, index) => (
        <p key={index} className="quiet">
          <LogText text={note} />
        </p>
      ))}
      {contributions("searchHints").map((hint) => (
        <Guarded key={hint.id} whileLoading={null}>
          <hint.component query={query} total={summary.total} />
        </Guarded>
      ))}
    </div>
  );
}
