import { ChevronDown, ChevronRight } from "lucide-react";
import { lazy, useState } from "react";
import type { Category, ChangeRow, Occurrence } from "../../viewer/types/compare.ts";
import { useQuery } from "../state/useQuery.ts";
import { fileName, formatCount, plural } from "../text/format.ts";
import { MoreButton } from "../widgets/Button.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { LogText } from "../widgets/LogText.tsx";
import type { Comparison } from "./comparison.ts";
import { SideLinks } from "./SideLinks.tsx";
import { Values } from "./Values.tsx";

const FileDiff = lazy(() => import("./FileDiff.tsx"));
const pageSize = 50;

export const categoryTitles: Record<Category, string> = {
  outcome: "Outcome",
  diagnostic: "Diagnostic",
  switch: "Switch",
  global: "Global property",
  tool: "Tool",
  file: "File",
  package: "Package",
  property: "Property",
  item: "Item",
  metadata: "Metadata",
  import: "Import",
  project: "Project",
  environment: "Environment",
  command: "Command line",
  target: "Target",
  task: "Task",
  parameter: "Parameter",
};

interface Props {
  row: ChangeRow;
  comparison: Comparison;
}

function titleOf({ category, before, after, caveat }: ChangeRow): string {
  if (category !== "diagnostic") return categoryTitles[category];
  const severity = (after ?? before)?.startsWith("error") ? "error" : "warning";
  if (after !== null) return `New ${severity}`;
  return `${caveat ? "Earlier" : "Fixed"} ${severity}`;
}

const isOneFile = ({ category, variants }: ChangeRow) => category === "file" && variants === 1;

function whereOf(row: ChangeRow): string {
  const { category, project, projectCount, variants } = row;
  if (isOneFile(row)) return "Side by side";
  if (category === "project") return "Where";
  if (project) return fileName(project);
  if (projectCount > 0) return plural(projectCount, "project");
  return variants > 1 ? `${formatCount(variants)} alike` : "";
}

export function ChangeLine({ row, comparison }: Props) {
  const [isOpen, setOpen] = useState(false);
  const where = whereOf(row);
  return (
    <li className="compare-row">
      <span className="quiet">{titleOf(row)}</span>
      <Name name={row.name} context={row.context} />
      <div className="compare-change">
        <Values difference={row} />
        {row.variants > 1 && <p className="quiet">and {formatCount(row.variants - 1)} like it</p>}
        {row.caveat && (
          <p>
            <LogText text={row.caveat} />
          </p>
        )}
      </div>
      {where ? (
        <button
          type="button"
          className="compare-where"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          {isOpen ? <ChevronDown /> : <ChevronRight />}
          <span className="ellipsis">
            <LogText text={where} />
          </span>
        </button>
      ) : (
        <span />
      )}
      <SideLinks name={row.name} links={row.links} />
      {isOpen && (
        <div className="compare-detail">
          <Guarded>
            {isOneFile(row) ? (
              <FileDiff row={row} comparison={comparison} />
            ) : (
              <Occurrences row={row} comparison={comparison} />
            )}
          </Guarded>
        </div>
      )}
    </li>
  );
}

function Name({ name, context }: { name: string; context: string }) {
  return (
    <div className="compare-name">
      <strong>
        <LogText text={name} />
      </strong>{" "}
      <span className="quiet">
        <LogText text={context} />
      </span>
    </div>
  );
}

function scopeOf({ framework, restore, context }: Occurrence, row: ChangeRow): string {
  return [restore && "restore", framework, row.variants > 1 && context].filter(Boolean).join(", ");
}

function Occurrences({ row, comparison }: Props) {
  const [limit, setLimit] = useState(pageSize);
  const { data = [], error } = useQuery(
    () => comparison.api.occurrences(row.index, limit),
    [row.index, limit],
  );
  return (
    <ul aria-label={`Where ${row.name} differs`}>
      {error && <li role="alert">{error}</li>}
      {data.map((each, index) => (
        <li key={index} className="compare-occurrence">
          <Name name={each.project ?? "The build"} context={scopeOf(each, row)} />
          <Values difference={each} />
          <SideLinks name={`${row.name} of ${each.project ?? "the build"}`} links={each.links} />
        </li>
      ))}
      {row.occurrenceCount > limit && (
        <li className="compare-occurrence">
          <MoreButton left={row.occurrenceCount - limit} onClick={() => setLimit(limit + 2 * pageSize)} />
        </li>
      )}
    </ul>
  );
}
