import { ChevronDown, ChevronRight } from "lucide-react";
import { useState } from "react";
import type { Overview, PlacedDiagnostic, WarningGroup } from "../../viewer/types/index.ts";
import { fileName, formatCount, shorten } from "../text/format.ts";
import { Badge } from "../widgets/Badge.tsx";
import { Card } from "../widgets/Card.tsx";
import { LogText } from "../widgets/LogText.tsx";
import { Crumbs, NodeLink } from "../widgets/NodeLink.tsx";
import { describePosition } from "../widgets/SourceLink.tsx";
import { ShowMore } from "./ShowMore.tsx";

const longestText = 300;

export function WarningsCard({ overview }: { overview: Overview }) {
  const groups = overview.warningGroups;
  if (groups.length === 0) return null;
  return (
    <Card title="Warnings" action={<Badge tone="warning">{formatCount(overview.warningCount)}</Badge>}>
      <div>
        <ShowMore items={groups} first={8}>
          {(group) => <Group key={group.warnings[0]?.id} group={group} startsOpen={groups.length === 1} />}
        </ShowMore>
      </div>
    </Card>
  );
}

function queryFor({ code, warnings: [{ target }] }: WarningGroup): string {
  if (code) return `$warning code="${code}"`;
  return `$warning not(code=) ${target ? `under($target "${target}")` : "notunder($target)"}`;
}

function Group({ group, startsOpen }: { group: WarningGroup; startsOpen: boolean }) {
  const [isOpen, setOpen] = useState(startsOpen);
  const sample = group.warnings[0]?.message ?? "";
  return (
    <>
      <button className="warning-group" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {isOpen ? <ChevronDown /> : <ChevronRight />}
        <strong className="tone-warning">
          <LogText text={group.code || "No code"} />
        </strong>
        <span className="grow ellipsis">
          <LogText text={shorten(sample, longestText)} />
        </span>
        {group.count > 1 && <Badge>× {formatCount(group.count)}</Badge>}
      </button>
      {isOpen && (
        <div className="warning-list">
          <ShowMore items={group.warnings} all={{ total: group.count, query: queryFor(group) }} first={5}>
            {(warning) => <Warning key={warning.id} warning={warning} sample={sample} />}
          </ShowMore>
        </div>
      )}
    </>
  );
}

function Warning({ warning, sample }: { warning: PlacedDiagnostic; sample: string }) {
  const place = warning.file ? fileName(warning.file) + describePosition(warning) : "Show in tree";
  return (
    <div>
      <div className="warning-place">
        <NodeLink id={warning.id}>
          <LogText text={place} />
        </NodeLink>
        <Crumbs path={warning.path} />
      </div>
      {warning.message !== sample && <LogText text={shorten(warning.message, longestText)} />}
    </div>
  );
}
