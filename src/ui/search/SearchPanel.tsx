import "./search.css";
import { useState } from "react";
import { parseQuery } from "../../search/query/parse.ts";
import { contributions } from "../shell/registry.ts";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { BookmarkList } from "./BookmarkList.tsx";
import { QueryBox } from "./QueryBox.tsx";
import { Results, type FocusRequest } from "./Results.tsx";
import { ResultsBar, isGrouped } from "./ResultsBar.tsx";
import { Starters } from "./Starters.tsx";
import { queryOf, runSearch, useSearch, type Answer } from "./state.ts";
import { startAtFirstHit } from "./steps.ts";

const problemsId = "query-problems";

export function SearchPanel() {
  const log = useLog();
  const query = queryOf(log);
  const { answer } = useSearch(log.id);
  // Down can come before the results are drawn, so they take the focus when they are ready.
  const [enteredQuery, setEnteredQuery] = useState<string>();
  if (enteredQuery !== undefined && enteredQuery !== query) setEnteredQuery(undefined);
  const focusRequest = {
    isOpen: answer !== undefined && answer.query === enteredQuery,
    close: () => setEnteredQuery(undefined),
  };
  // The worker finds some mistakes that the parser cannot, such as an id that the log lacks.
  const { problems } = answer?.query === query ? answer.summary : parseQuery(query);
  const isInvalid = problems.some((problem) => problem.isError);

  function enterResults() {
    setEnteredQuery(query);
    startAtFirstHit(log).catch(toastError);
  }

  return (
    <section className="pane search-panel" aria-label="Search">
      <QueryBox describedBy={problemsId} isInvalid={isInvalid} onArrowDown={enterResults} />
      <div id={problemsId} className="search-notes" aria-live="polite">
        {problems.map(({ message, isError }, index) => (
          <p key={index} className={isError ? "tone-error" : "tone-warning"}>
            {message}
          </p>
        ))}
      </div>
      <div className="search-body">
        {query.trim() === "" ? <Starters /> : !isInvalid && <Outcome focusRequest={focusRequest} />}
      </div>
      <BookmarkList />
    </section>
  );
}

function Outcome({ focusRequest }: { focusRequest: FocusRequest }) {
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
        <Results focusRequest={focusRequest} answer={answer} grouped={isGrouped(log, answer.summary)} />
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
