import { Search, X } from "lucide-react";
import { useLayoutEffect, useRef, type KeyboardEvent, type RefObject } from "react";
import { toastError } from "../state/toast.ts";
import { useLog } from "../state/useLog.ts";
import { IconButton } from "../widgets/Button.tsx";
import { CompletionList, useCompletion } from "./CompletionList.tsx";
import { QueryText } from "./QueryText.tsx";
import { rememberQuery } from "./recent.ts";
import { queryOf, searchOf, setQuery, usePanelBox } from "./state.ts";
import { enterResults, stepHit } from "./steps.ts";

interface Props {
  /** The id of the element that explains the query's mistakes. */
  describedBy: string;
  isInvalid: boolean;
}

/** A real input with invisible text, over a coloured copy of that text. */
export function QueryBox({ describedBy, isInvalid }: Props) {
  const log = useLog();
  const query = queryOf(log);
  const input = useRef<HTMLInputElement>(null);
  const copy = useRef<HTMLDivElement>(null);
  const completion = useCompletion(query, input);
  useTakeOverFromHeader(input);

  const followScroll = () => copy.current?.scrollTo({ left: input.current?.scrollLeft });
  useLayoutEffect(() => {
    followScroll();
  });

  function onKeyDown(event: KeyboardEvent) {
    if (completion.handleKey(event)) return event.preventDefault();
    if (event.key === "Enter" || event.key === "F3") stepHit(log, event.shiftKey ? -1 : 1).catch(toastError);
    else if (event.key === "ArrowDown") enterResults(log).catch(toastError);
    else if (event.key === "Escape") setQuery("");
    else return;
    completion.close();
    event.preventDefault();
  }

  function onBlur() {
    completion.close();
    const { answer } = searchOf(log.id);
    if (answer?.query === query && answer.summary.total > 0) rememberQuery(query);
  }

  function clear() {
    setQuery("");
    input.current?.focus();
  }

  return (
    <div className="query-box">
      <Search />
      <div className="query-field">
        <div ref={copy} className="query-copy" aria-hidden>
          <QueryText query={query} />
        </div>
        <input
          ref={input}
          data-query-box
          role="searchbox"
          aria-label="Search the log"
          aria-invalid={isInvalid}
          aria-describedby={describedBy}
          {...completion.inputProps}
          placeholder="Search the log"
          autoComplete="off"
          autoCapitalize="off"
          value={query}
          onChange={({ target }) => {
            setQuery(target.value);
            completion.offerAt(target.value, target.selectionStart ?? 0);
          }}
          onKeyDown={onKeyDown}
          onScroll={followScroll}
          onSelect={followScroll}
          onClick={completion.close}
          onBlur={onBlur}
        />
      </div>
      {query !== "" && <IconButton icon={X} label="Clear the search" onClick={clear} />}
      <CompletionList completion={completion} />
    </div>
  );
}

/** Someone who began typing in the header's box goes on here without losing a key. */
function useTakeOverFromHeader(input: RefObject<HTMLInputElement | null>): void {
  useLayoutEffect(() => {
    const focused = document.activeElement;
    if (focused instanceof HTMLInputElement && focused.hasAttribute("data-query-box")) {
      const { selectionStart, selectionEnd } = focused;
      input.current?.focus();
      input.current?.setSelectionRange(selectionStart, selectionEnd);
    }
    usePanelBox.setState({ isShown: true });
    return () => usePanelBox.setState({ isShown: false });
  }, [input]);
}
