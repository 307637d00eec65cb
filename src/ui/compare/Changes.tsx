import { Equal } from "lucide-react";
import { useState } from "react";
import type { ChangeGroup, ChangeRow, ComparisonSummary, Rank } from "../../viewer/types/compare.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { formatCount } from "../text/format.ts";
import { Banner } from "../widgets/Banner.tsx";
import { LinkButton } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { categoryTitles, ChangeLine } from "./ChangeLine.tsx";
import type { Comparison } from "./comparison.ts";
import { params, sides } from "./pair.ts";

const pageSize = 50;
const rankTitles: Record<Rank, string> = { result: "Result", cause: "Likely causes", effect: "Effects" };

export function Changes({ comparison, summary }: { comparison: Comparison; summary: ComparisonSummary }) {
  const filter = useLog().place.params[params.filter] ?? "";
  const [limits, setLimits] = useState<Record<string, number>>({});
  const { data: groups, error } = useQuery(
    () => comparison.api.groups(filter, limits),
    [filter, limits, summary.isPreview],
  );
  const showMore = ({ key, rows }: ChangeGroup) => setLimits({ ...limits, [key]: rows.length + pageSize });
  const lacksCause = Boolean(groups?.length) && !summary.hasCause && !summary.isPreview;

  return (
    <div className="compare-page">
      {error && <Banner isError title={error} />}
      {summary.notices.map((notice) => (
        <Banner key={notice} title={notice} />
      ))}
      {groups?.length === 0 && <Nothing summary={summary} />}
      {Object.entries(rankTitles).map(([rank, title]) => {
        const own = groups?.filter((group) => group.rank === rank) ?? [];
        if (own.length === 0) return rank === "cause" && lacksCause && <NoCause key={rank} />;
        return (
          <section key={rank} aria-label={title}>
            <h2>{title}</h2>
            <ul className="compare-rows">
              {own.map((group) => (
                <Group key={group.key} group={group} comparison={comparison} onMore={() => showMore(group)} />
              ))}
            </ul>
          </section>
        );
      })}
      {groups && <Folders folders={summary.folders} />}
    </div>
  );
}

function NoCause() {
  return (
    <section aria-label={rankTitles.cause}>
      <h2>{rankTitles.cause}</h2>
      <p>None found. A log holds neither source files nor what an earlier build left on disk.</p>
    </section>
  );
}

function Nothing({ summary: { changeCount, isPreview, time } }: { summary: ComparisonSummary }) {
  if (isPreview) return <EmptyState title="No difference matches the filter so far" />;
  if (changeCount > 0) return <EmptyState title="No difference matches the filter" />;
  const hasTime = time.beforeMs !== time.afterMs || time.targets.length > 0;
  return <EmptyState icon={Equal} title={hasTime ? "No differences but time" : "No differences"} />;
}

/** Unlike its index, this lets a row of the preview stay open when the comparison ends. */
function identityOf({ name, context, caveat, before, after, removed, added }: ChangeRow): string {
  return JSON.stringify([name, context, caveat, before, after, removed, added]);
}

function Group({
  group,
  comparison,
  onMore,
}: {
  group: ChangeGroup;
  comparison: Comparison;
  onMore(): void;
}) {
  const hidden = group.total - group.rows.length;
  return (
    <>
      {group.rows.map((row) => (
        <ChangeLine key={identityOf(row)} row={row} comparison={comparison} />
      ))}
      {hidden > 0 && (
        <li className="compare-row">
          <span className="quiet">{categoryTitles[group.category]}</span>
          <LinkButton onClick={onMore}>
            Show {hidden > pageSize && `${pageSize} of `}
            {formatCount(hidden)} more
          </LinkButton>
        </li>
      )}
    </>
  );
}

function Folders({ folders }: Pick<ComparisonSummary, "folders">) {
  return (
    <details className="compare-folders">
      <summary>Folders that count as the same</summary>
      <table>
        <thead>
          <tr>
            <th>Shown as</th>
            <th>Before</th>
            <th>After</th>
          </tr>
        </thead>
        <tbody className="code">
          {folders.map((folder) => (
            <tr key={folder.name}>
              <td>{folder.name}</td>
              {sides.map((side) => (
                <td key={side}>
                  <LogText text={folder[side] ?? ""} />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </details>
  );
}
