import type { Feature } from "./feature.ts";

type List = Exclude<keyof Feature, "start">;
type Contribution<Kind extends List> = NonNullable<Feature[Kind]>[number];

const defaultOrder = 50;
let installed: Feature[] = [];

/** Features are handed in at start-up, so that they can use the shell without an import cycle. */
export function installFeatures(features: Feature[]): void {
  installed = features;
  for (const feature of features) feature.start?.();
}

export function contributions<Kind extends List>(kind: Kind): Contribution<Kind>[] {
  return installed
    .flatMap((feature): Contribution<Kind>[] => feature[kind] ?? [])
    .sort((a, b) => (a.order ?? defaultOrder) - (b.order ?? defaultOrder));
}
