/**
 * MSBuild may write down an evaluation's result after the first targets have run. So what targets do in both builds
 * can be in the evaluation of just one, and is then no difference.
 */

import { askBoth, laterKey, type Both, type Details, type Party } from "../side.ts";
import type { Difference } from "../types.ts";

export interface MetadataDifference {
  spec: string;
  difference: Difference;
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

  /** MSBuild does not log the metadata that a target sets. It shows in what the tasks were given. */
  async withoutLateMetadata(found: MetadataDifference[]): Promise<Difference[]> {
    const differences = found.map(({ difference }) => difference);
    if (this.#isExact || found.length === 0) return differences;
    const wanted = found.map(({ spec, difference }) => ({ spec, name: difference.name }));
    const given = await askBoth(this.#parties, ({ side, rules }, at) =>
      side.givenMetadata(rules, this.#instances[at], wanted),
    );
    const isLate = ({ before, after }: Difference, index: number) => {
      const value = given[0][index];
      return value !== null && value === given[1][index] && (value === before || value === after);
    };
    return differences.filter((difference, index) => !isLate(difference, index));
  }

  #isDoneInBoth(key: string): boolean {
    return !this.#isExact && this.#details.every(({ later }) => later.has(key));
  }
}
