import { useState, type KeyboardEvent, type RefObject } from "react";
import { flushSync } from "react-dom";
import { useQuery } from "../state/useQuery.ts";
import { LogText } from "../widgets/LogText.tsx";
import { complete, completionsFor, slotAt, type Completion } from "./completion.ts";
import { setQuery } from "./state.ts";

const listId = "query-completions";
const optionId = (index: number) => `${listId}-${index}`;

export function useCompletion(query: string, input: RefObject<HTMLInputElement | null>) {
  const [offer, setOffer] = useState<{ query: string; caret: number; active: number } | null>(null);
  const slot = offer?.query === query ? slotAt(query, offer.caret) : null;
  const { data, pending } = useQuery(async (api) => (slot ? completionsFor(api, slot) : []), [slot]);
  // Until the answer comes, the earlier offers that still fit stay, so that the list does not blink.
  const fits = ({ text }: Completion) =>
    Boolean(slot?.typed) && text.toLowerCase().includes(slot!.typed.toLowerCase());
  const options = slot && data ? data.filter((option) => !pending || fits(option)) : [];
  const active = offer && offer.active < options.length ? offer.active : -1;

  const close = () => setOffer(null);
  const offerAt = (text: string, caret: number) => setOffer({ query: text, caret, active: -1 });

  function accept(option: Completion) {
    if (!slot) return;
    const next = complete(query, slot, option);
    flushSync(() => setQuery(next.query));
    input.current?.setSelectionRange(next.caret, next.caret);
    offerAt(next.query, next.caret);
  }

  /** Enter takes only an offer that the user has moved to. Otherwise it goes to the first result. */
  function handleKey({ key, shiftKey }: KeyboardEvent): boolean {
    if (!offer || options.length === 0) return false;
    if (key === "ArrowDown") setOffer({ ...offer, active: (active + 1) % options.length });
    else if (key === "ArrowUp") setOffer({ ...offer, active: (active <= 0 ? options.length : active) - 1 });
    else if (key === "Escape") close();
    else if (key === "Tab" && !shiftKey) accept(options[Math.max(0, active)]);
    else if (key === "Enter" && active >= 0) accept(options[active]);
    else {
      if (["ArrowLeft", "ArrowRight", "Home", "End"].includes(key)) close();
      return false;
    }
    return true;
  }

  const inputProps = {
    "aria-autocomplete": "list" as const,
    "aria-controls": options.length > 0 ? listId : undefined,
    "aria-activedescendant": active >= 0 ? optionId(active) : undefined,
  };
  return { options, active, typed: slot?.typed ?? "", inputProps, offerAt, close, accept, handleKey };
}

export function CompletionList({ completion }: { completion: ReturnType<typeof useCompletion> }) {
  const { options, active, typed, accept } = completion;
  if (options.length === 0) return null;
  return (
    <ul
      id={listId}
      className="query-completions"
      role="listbox"
      aria-label="Completions"
      onMouseDown={(event) => event.preventDefault()}
    >
      {options.map((option, index) => (
        <li
          key={`${option.hint} ${option.text}`}
          id={optionId(index)}
          role="option"
          aria-selected={index === active}
          onClick={() => accept(option)}
        >
          <code className="ellipsis">
            <LogText text={option.text} highlight={[typed]} />
          </code>
          <span className="quiet ellipsis">{option.hint}</span>
          {index === Math.max(0, active) && <kbd aria-hidden>Tab</kbd>}
        </li>
      ))}
    </ul>
  );
}
