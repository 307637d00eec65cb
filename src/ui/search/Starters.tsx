import { LinkButton } from "../widgets/Button.tsx";
import { QueryText } from "./QueryText.tsx";
import { forgetQueries, useRecentQueries } from "./recent.ts";
import { searchBox, setQuery } from "./state.ts";

const samples = {
  $error: "Errors",
  $warning: "Warnings",
  "$task $time": "The slowest tasks",
  "$target duration>500ms": "Targets that took over half a second",
  '"is newer than output"': "Inputs that made a target run again",
  '"Building target" completely': "Targets that were not up to date",
  '"There was a conflict"': "Conflicts between assembly versions",
  "$property name=OutputPath": "A property in every project",
  "$item under($additem PackageReference)": "The items of one type",
  "$noimport Directory.Build": "Imports that were skipped, and why",
  "$csc OR $rar": "Either of two things",
  "$copy .dll": "Where files were copied from and to",
  $secret: "What looks like a password or a token",
};

/** What the empty box offers. */
export function Starters() {
  const recent = useRecentQueries((state) => state.queries);
  return (
    <div className="search-starters">
      {recent.length > 0 && (
        <>
          <div className="search-starters-heading">
            <h2>Recent</h2>
            <LinkButton onClick={forgetQueries}>Forget</LinkButton>
          </div>
          <ul aria-label="Recent queries">
            {recent.map((query) => (
              <Starter key={query} query={query} />
            ))}
          </ul>
        </>
      )}
      <div className="search-starters-heading">
        <h2>Try</h2>
      </div>
      <ul aria-label="Sample queries">
        {Object.entries(samples).map(([query, meaning]) => (
          <Starter key={query} query={query} meaning={meaning} />
        ))}
      </ul>
    </div>
  );
}

function Starter({ query, meaning }: { query: string; meaning?: string }) {
  function search() {
    setQuery(query);
    searchBox()?.focus();
  }
  return (
    <li>
      <button title={query} onClick={search}>
        <code className="ellipsis">
          <QueryText query={query} />
        </code>
        {meaning && <span className="quiet ellipsis">{meaning}</span>}
      </button>
    </li>
  );
}
