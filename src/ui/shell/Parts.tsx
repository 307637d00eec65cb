import { Guarded } from "../widgets/ErrorBoundary.tsx";
import type { Part } from "./feature.ts";

export function Parts({ parts }: { parts: Part[] }) {
  return parts.map((part) => (
    <Guarded key={part.id} whileLoading={null}>
      <part.component />
    </Guarded>
  ));
}
