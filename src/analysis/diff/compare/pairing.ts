/** Pairs the instances of two builds. */

import type { Both, InstanceDigest } from "../side.ts";
import { groupBy, mapBoth, matchBy, type Matching } from "./match.ts";

/** An instance, with the index by which its log knows it. */
export type Candidate = InstanceDigest & { index: number };

/** The most candidates on a side that are each weighed against all on the other. */
const MAX_WEIGHED = 200;

/** Only some versions log the evaluation of a solution, which goes by another name. */
const SOLUTION_SUFFIX = /(?<=\.sln[xf]?)\.metaproj$/;

const projectKey = ({ project, restore }: Candidate) =>
  `${restore} ${project.toLowerCase().replace(SOLUTION_SUFFIX, "")}`;
const kindKey = (each: Candidate) => `${projectKey(each)}\n${each.isOuter}`;
const frameworkKey = (each: Candidate) => `${kindKey(each)}\n${each.framework.toLowerCase()}`;
const exactKey = (each: Candidate) => `${frameworkKey(each)}\n${JSON.stringify([...each.globals].sort())}`;

/** A project whose only framework changed is still that project. One of several frameworks is not another. */
const retargetedKey = (each: Candidate) =>
  each.globals.has("targetframework") ? frameworkKey(each) : kindKey(each);

/** One that did not get as far as its frameworks may have been meant as an outer build. */
const outerKey = (each: Candidate) =>
  each.isOuter || !each.framework ? projectKey(each) : frameworkKey(each);

function distance(a: Candidate, b: Candidate): number {
  const names = new Set([...a.globals.keys(), ...b.globals.keys()]);
  return [...names].filter((name) => a.globals.get(name) !== b.globals.get(name)).length;
}

/** Among those with one key, the closest global properties pair first. */
function matchClosest(sides: Both<Candidate[]>, keyOf: (each: Candidate) => string): Matching<Candidate> {
  const groups = mapBoth(sides, (side) => groupBy(side, keyOf));
  const pairs: Both<Candidate>[] = [];
  const taken = new Set<Candidate>();
  for (const [key, group] of groups[0]) {
    const others = groups[1].get(key)?.slice(0, MAX_WEIGHED) ?? [];
    const options = group
      .slice(0, MAX_WEIGHED)
      .flatMap((a) => others.map((b) => ({ a, b, cost: distance(a, b) })));
    for (const { a, b } of options.sort((x, y) => x.cost - y.cost)) {
      if (taken.has(a) || taken.has(b)) continue;
      taken.add(a).add(b);
      pairs.push([a, b]);
    }
  }
  return { pairs, rest: mapBoth(sides, (side) => side.filter((each) => !taken.has(each))) };
}

export function pairInstances(instances: Both<InstanceDigest[]>): Matching<Candidate> {
  const candidates = mapBoth(instances, (side) => side.map((instance, index) => ({ ...instance, index })));
  // Paths that differ in case alone can be two projects, so the same spelling goes first.
  const same = matchBy(candidates, (each) => each.project + exactKey(each));
  const close = matchClosest(same.rest, frameworkKey);
  const retargeted = matchClosest(close.rest, retargetedKey);
  const outer = matchClosest(retargeted.rest, outerKey);
  const inOrder = matchBy(outer.rest, frameworkKey);
  const pairs = [same, close, retargeted, outer, inOrder].flatMap((each) => each.pairs);
  return { pairs, rest: inOrder.rest };
}
