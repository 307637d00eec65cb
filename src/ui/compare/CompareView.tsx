import "./compare.css";
import { GitCompareArrows } from "lucide-react";
import { useEffect, useEffectEvent } from "react";
import type { ComparisonSummary } from "../../viewer/types/compare.ts";
import { setParam } from "../state/navigation.ts";
import { useStore } from "../state/store.ts";
import { useLog } from "../state/useLog.ts";
import { formatCount } from "../text/format.ts";
import { Button } from "../widgets/Button.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { Changes } from "./Changes.tsx";
import { cancelComparison, keyOf, startComparison, useComparison, type Comparison } from "./comparison.ts";
import { chooseAnotherLog } from "./logs.ts";
import { PairContext, pairOf, params, sides, type Pair } from "./pair.ts";
import { Times } from "./Times.tsx";
import { Toolbar } from "./Toolbar.tsx";

export default function CompareView() {
  const log = useLog();
  const logs = useStore((state) => state.logs);
  const pair = pairOf(log, logs);
  if (!pair) {
    return (
      <EmptyState icon={GitCompareArrows} title="Add a second log to compare with this one">
        <p>
          Drop it here, or choose it. Record each build with <code>dotnet build -bl</code>. They can come from
          different folders, machines and systems.
        </p>
        <Button primary onClick={chooseAnotherLog}>
          Choose a log…
        </Button>
      </EmptyState>
    );
  }
  const exact = params.exact in log.place.params;
  return (
    <PairContext value={pair}>
      <div className="pane">
        <Toolbar exact={exact} />
        <Outcome pair={pair} exact={exact} />
      </div>
    </PairContext>
  );
}

function Outcome({ pair, exact }: { pair: Pair; exact: boolean }) {
  const key = keyOf(pair, exact);
  const comparison = useComparison(({ current }) => (current?.key === key ? current : null));
  const loading = sides.map((side) => pair[side]).find(({ status }) => status.phase === "loading");
  const failed = sides.map((side) => pair[side]).find(({ failure }) => failure);
  const isDue = !comparison && !loading && !failed;
  const start = useEffectEvent(() => startComparison(pair, exact));

  useEffect(() => {
    if (isDue) start();
  }, [isDue, key]);

  if (failed)
    return <EmptyState title={`${failed.status.name} cannot be compared`}>{failed.failure}</EmptyState>;
  if (loading) return <EmptyState title={`Waiting for ${loading.status.name} to load…`} />;
  if (!comparison) return null;
  if (comparison.stopped) {
    const { error } = comparison.stopped;
    return (
      <EmptyState title={error ? "The comparison failed" : "The comparison was cancelled"}>
        {error && <p role="alert">{error}</p>}
        <Button onClick={() => startComparison(pair, exact)}>Compare again</Button>
      </EmptyState>
    );
  }
  const { summary } = comparison;
  if (!summary) {
    return (
      <EmptyState title="Comparing…">
        <Progress comparison={comparison} />
      </EmptyState>
    );
  }
  return (
    <>
      <Result key={key} comparison={comparison} summary={summary} />
      {summary.isPreview && (
        <div className="compare-pending">
          <p role="status">Still comparing. So far these rows cover only a few of the projects.</p>
          <Progress comparison={comparison} />
        </div>
      )}
    </>
  );
}

function Progress({ comparison }: { comparison: Comparison }) {
  return (
    <>
      <progress aria-label="Comparing" value={comparison.progress} />
      <Button onClick={() => cancelComparison(comparison)}>Cancel</Button>
    </>
  );
}

function Result({ comparison, summary }: { comparison: Comparison; summary: ComparisonSummary }) {
  const tab = useLog().place.params[params.tab] === "time" ? "time" : "differences";
  const count = formatCount(summary.changeCount) + (summary.isPreview ? " so far" : "");
  const tabs = [
    { id: "differences", title: `Differences (${count})` },
    { id: "time", title: "Time" },
  ];
  return (
    <Tabs
      label="Comparison"
      tabs={tabs}
      current={tab}
      onChange={(id) => setParam(params.tab, id === "time" ? id : null)}
    >
      {tab === "time" ? <Times time={summary.time} /> : <Changes comparison={comparison} summary={summary} />}
    </Tabs>
  );
}
