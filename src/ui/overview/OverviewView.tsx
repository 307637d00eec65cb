import "./overview.css";
import { contributions } from "../shell/registry.ts";
import { useLog } from "../state/useLog.ts";
import { useQuery } from "../state/useQuery.ts";
import { Card } from "../widgets/Card.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { Headline } from "./Headline.tsx";

export function OverviewView() {
  const { data: overview, error } = useQuery((api) => api.overview(), []);
  const isLoading = useLog().status.phase === "loading";
  const cards = contributions("overviewCards").filter((card) => !(isLoading && card.waitsForLoad));
  return (
    <div ref={focusIfFree} className="overview" tabIndex={-1}>
      <div className="overview-cards">
        <Headline overview={overview} />
        {error && (
          <Card tone="error" title="The overview could not be made">
            {error}
          </Card>
        )}
        {overview &&
          cards.map((card) => (
            <div key={card.id} className="overview-slot" data-width={card.width}>
              <Guarded whileLoading={null}>
                <card.component overview={overview} />
              </Guarded>
            </div>
          ))}
      </div>
    </div>
  );
}

/** So that the arrow and page keys scroll it. Someone who is typing or moving along the tabs keeps the focus. */
function focusIfFree(element: HTMLElement | null): void {
  if (document.activeElement === document.body) element?.focus();
}
