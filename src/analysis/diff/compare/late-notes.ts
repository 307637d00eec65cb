/**
 * MSBuild may write down an evaluation's result after the first targets have run. So what targets do in both builds
 * can be in the evaluation of just one, and is then no difference.
 */

import { askBoth, laterKey, type Both, type Details, type LaterValues, type Party } from "../side.ts";
import type { Difference } from "../types.ts";

export interface MetadataDifference {
  type: string;
  spec: string;
  difference: Difference;
}

/** A target's text may be about other items, so it counts only where no task shows what became of this one. */
function isLateMetadata({ before, after }: Difference, later: Both<LaterValues>): boolean {
  const wasGiven = later.some(({ given }) => given !== undefined);
  const isSetInBoth = (value: string) =>
    later.every(({ given, assigned }) => (wasGiven ? given === value : assigned.includes(value)));
  return [before, after].some((value) => value !== null && isSetInBoth(value));
}

/** For one pair of instances. */
export class LateNotes {
  readonly #parties: Both<Party>;
  readonly #instances: Both<number>;
  readonly #details: Both<Details>;
  readonly #isExact: boolean;

  constructor(parties: Both<Party>, instances: Both<number>, details: Both<Details>) {
    this.#parties = parties;
    this.#instances = instances;
    this.#details = details;
    this.#isExact = parties[0].rules.exact;
  }

  hasProperty({ name, before, after }: Difference): boolean {
    return [before, after].some(
      (value) => value !== null && this.#isDoneInBoth(laterKey("set", name, value)),
    );
  }

  hasItem(type: string, spec: string): boolean {
    return (["add", "remove"] as const).some((action) => this.#isDoneInBoth(laterKey(action, type, spec)));
  }

  async withoutLateMetadata(found: MetadataDifference[]): Promise<Difference[]> {
    const differences = found.map(({ difference }) => difference);
    if (this.#isExact || found.length === 0) return differences;
    const wanted = found.map(({ type, spec, difference }) => ({ type, spec, name: difference.name }));
    const later = await askBoth(this.#parties, ({ side, rules }, at) =>
      side.laterMetadata(rules, this.#instances[at], wanted),
    );
    return differences.filter((difference, at) => !isLateMetadata(difference, [later[0][at], later[1][at]]));
  }

  #isDoneInBoth(key: string): boolean {
    return !this.#isExact && this.#details.every(({ later }) => later.has(key));
  }
}
