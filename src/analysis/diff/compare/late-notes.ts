/**
 * MSBuild may write down an evaluation's result after the first targets have run. So what targets do in both builds
 * can be in the evaluation of just one, and is then no difference.
 */

import { hasReference } from "../../conditions/references.ts";
import {
  askBoth,
  keptOutputKey,
  laterKey,
  type Both,
  type Details,
  type LaterValues,
  type Party,
} from "../side.ts";
import type { Difference } from "../types.ts";
import type { Entry } from "./lists.ts";
import { mapBoth } from "./match.ts";

interface LoneItems {
  type: string;
  only: Both<Entry[]>;
}

export interface MetadataDifference {
  type: string;
  spec: string;
  difference: Difference;
}

/** Whether the value on the `late` side comes from its targets, as the other build shows. */
function isLateValue(values: Both<string | null>, later: Both<LaterValues>, late: number): boolean {
  const [value, original] = [values[late], values[1 - late]];
  if (value === null) return false;
  // Where no task shows what became of the item, a target's text has to do.
  if (later.every(({ given }) => given.length === 0))
    return later.every(({ assigned }) => assigned.includes(value));
  if (!later[1 - late].given.includes(value)) return false;
  // After an edit, a copy of the item can still bring the old value to a task. So a target must be able to set it.
  const canSet = ({ assigned }: LaterValues) => assigned.some((text) => text === value || hasReference(text));
  return original === null || later.every(canSet);
}

function isLateMetadata({ before, after }: Difference, later: Both<LaterValues>): boolean {
  return [0, 1].some((side) => isLateValue([before, after], later, side));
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

  /** Takes the items that just one evaluation has, of all types, since one type can show that the others are late too. */
  withoutLateItems<T extends LoneItems>(types: T[]): T[] {
    const isNotedLate = [0, 1].map((side) =>
      types.some(({ type, only }) => only[side].some(({ spec }) => this.#isAddedInBoth(type, spec))),
    );
    const isLate = (type: string, spec: string, side: number) => {
      const [added, removed] = [laterKey("add", type, spec), laterKey("remove", type, spec)];
      if (this.#isAddedInBoth(type, spec) || this.#isDoneInBoth(removed)) return true;
      // A target that takes an item out and puts it back had it from the evaluation.
      const { later } = this.#details[side];
      return isNotedLate[side] && later.has(added) && !later.has(removed);
    };
    return types.map((each) => ({
      ...each,
      only: mapBoth(each.only, (entries, side) =>
        entries.filter(({ spec }) => !isLate(each.type, spec, side)),
      ),
    }));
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

  #isAddedInBoth(type: string, spec: string): boolean {
    return this.#isDoneInBoth(laterKey("add", type, spec), keptOutputKey(spec));
  }

  /** Each build may have done it in any of these ways. */
  #isDoneInBoth(...keys: string[]): boolean {
    return !this.#isExact && this.#details.every(({ later }) => keys.some((key) => later.has(key)));
  }
}
