import type { Feature } from "./feature.ts";

type Contribution<Kind extends keyof Feature> = NonNullable<Feature[Kind]>[number];

const defaultOrder = 50;
let installed: Feature[] = [];

/** Features are handed in at start-up, so that they can use the shell without an import cycle. */
export function installFeatures(features: Feature[]): void {
  installed = features;
}

export function contributions<Kind extends keyof Feature>(kind: Kind): Contribution<Kind>[] {
  return installed
    .flatMap((feature): Contribution<Kind>[] => feature[kind] ?? [])
    .sort((a, b) => (a.order ?? defaultOrder) - (b.order ?? defaultOrder));
}
