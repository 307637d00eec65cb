import "./header-box.css";
import { Search } from "lucide-react";
import { showView } from "../state/navigation.ts";
import { useActiveLog } from "../state/store.ts";
import { toastError } from "../state/toast.ts";
import { queryOf, setQuery, usePanelBox } from "./state.ts";
import { enterResults } from "./steps.ts";

/** The way into a search from the other views. The box above the results takes over its focus and caret. */
export function HeaderBox() {
  const log = useActiveLog();
  const isReplaced = usePanelBox((box) => box.isShown);
  if (!log || isReplaced) return null;
  const showResults = () => showView("tree");

  return (
    <label className="header-search">
      <Search />
      <input
        data-query-box
        className="text-input"
        role="searchbox"
        aria-label="Search the log"
        placeholder="Search"
        autoComplete="off"
        value={queryOf(log)}
        onChange={({ target, nativeEvent }) => {
          setQuery(target.value);
          // Moving the focus would break off a word that an input method is composing.
          if (!(nativeEvent as InputEvent).isComposing) showResults();
        }}
        onCompositionEnd={showResults}
        onKeyDown={({ key }) => {
          if (key !== "Enter" && key !== "ArrowDown") return;
          showResults();
          if (key === "ArrowDown") enterResults(log).catch(toastError);
        }}
        onClick={({ currentTarget }) => {
          currentTarget.select();
          showResults();
        }}
      />
    </label>
  );
}
