import "./overview.css";
import { contributions } from "../shell/registry.ts";
import { useQuery } from "../state/useQuery.ts";
import { Card } from "../widgets/Card.tsx";
import { Guarded } from "../widgets/ErrorBoundary.tsx";
import { Headline } from "./Headline.tsx";

export function OverviewView() {
  const { data: overview, error } = useQuery((api) => api.overview(), []);
  return (
    <div className="overview">
      <div className="overview-cards">
        <Headline overview={overview} />
        {error && (
          <Card tone="error" title="The overview could not be made">
            {error}
          </Card>
        )}
        {overview &&
          contributions("overviewCards").map((card) => (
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
