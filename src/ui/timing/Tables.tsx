import { useState } from "react";
import type { TableName } from "../../viewer/types/timing.ts";
import { setParam } from "../state/navigation.ts";
import { useLog } from "../state/useLog.ts";
import { LinkButton } from "../widgets/Button.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { tableKinds } from "./columns.tsx";
import { PathTable } from "./PathTable.tsx";
import { params, parseRange } from "./ranges.ts";
import { RangeTables } from "./RangeTables.tsx";
import { TotalsTable } from "./TotalsTable.tsx";

const names: TableName[] = [
  "projects",
  "targets",
  "tasks",
  "evaluations",
  "analyzers",
  "generators",
  "cppFiles",
  "profile",
  "checks",
];
const fixedTabs = [
  { id: "path", title: "Critical path" },
  ...names.map((id) => ({ id, title: tableKinds[id].label })),
];
const byAssembly: Partial<Record<TableName, TableName>> = {
  analyzers: "analyzerAssemblies",
  generators: "generatorAssemblies",
};

export function Tables() {
  const stored = useLog().place.params;
  const range = parseRange(stored[params.range]);
  const tabs = range ? [{ id: "range", title: "Range" }, ...fixedTabs] : fixedTabs;
  const current = tabs.find(({ id }) => id === stored[params.table])?.id ?? "path";
  const name = names.find((each) => each === current);
  return (
    <section className="timing-tables" aria-label="Where the time went">
      <Tabs label="Tables" tabs={tabs} current={current} onChange={(id) => setParam(params.table, id)}>
        {current === "path" && <PathTable />}
        {current === "range" && range && <RangeTables range={range} />}
        {name && <Groupable name={name} />}
      </Tabs>
    </section>
  );
}

function Groupable({ name }: { name: TableName }) {
  const [isGrouped, setGrouped] = useState(false);
  const shown = (isGrouped && byAssembly[name]) || name;
  const toggle = byAssembly[name] && (
    <LinkButton onClick={() => setGrouped(!isGrouped)}>
      {isGrouped ? "List each one" : "Sum by assembly"}
    </LinkButton>
  );
  return <TotalsTable key={shown} name={shown} action={toggle} />;
}
