/** Differences in a task's parameters and command lines, and in the properties that it or a target set. */

import { resolvePath } from "../../../format/paths.ts";
import { differingKeys } from "../hashes.ts";
import { askBoth, type Both, type Party, type Step, type StepDetails, type StepValue } from "../side.ts";
import type { Difference } from "../types.ts";
import { flatMapAtOnce } from "./at-once.ts";
import { difference, partsDifference, valueDifference, type Subject } from "./differences.ts";
import { metadataDifferences } from "./items.ts";
import type { ListComparer } from "./lists.ts";
import { byKey, groupBy, mapBoth, unmatched } from "./match.ts";

/** A parameter's items mostly differ in their metadata in one way, so a few tell the story. */
const MAX_ITEMS_WITH_METADATA = 3;
/** These compilers take their files in the order that the file system listed them. F#'s does not. */
const ORDERLESS_TOOLS = /^(?:Csc|Vbc)$/i;

export interface Place {
  /** The project's folder. */
  folder: string;
  target: string;
}

type ReadStep = Step & { details: StepDetails };

export class StepComparer {
  readonly #parties: Both<Party>;
  readonly #lists: ListComparer;
  readonly #isExact: boolean;

  constructor(parties: Both<Party>, lists: ListComparer) {
    this.#parties = parties;
    this.#lists = lists;
    this.#isExact = parties[0].rules.exact;
  }

  async compare(place: Place, pair: Both<Step>): Promise<Difference[]> {
    const keys = differingKeys(pair[0].values, pair[1].values);
    if (keys.length === 0) return [];
    const details = await askBoth(this.#parties, ({ side, rules }, at) =>
      side.stepDetails(rules, pair[at].node, keys),
    );
    const steps = mapBoth(pair, (step, side) => ({ ...step, details: details[side] }));
    const values = byKey(
      mapBoth(details, (each) => each.values),
      ({ key }) => key,
    );
    return flatMapAtOnce(values, (each) => this.#compareValues(place, steps, each));
  }

  async #compareValues(
    { folder, target }: Place,
    steps: Both<ReadStep>,
    values: Both<StepValue | undefined>,
  ) {
    const { category, name } = (values[1] ?? values[0])!;
    const task = steps[1].name;
    const ids = mapBoth(values, (value, side) => value?.id ?? steps[side].id);
    const isCommand = category === "command";
    const context = task && !isCommand ? `${target} › ${task}` : target;
    const subject: Subject = { category, name: isCommand ? task : name, context, ids };
    // A C++ task that is up to date has no command line. Its arguments did not change for that.
    if (isCommand && steps.some(({ details }) => !details.hasCommand)) {
      const states = mapBoth(values, (value) => (value ? "ran" : "did not run"));
      return [difference(subject, states)];
    }
    const fullPath = (spec: string) => resolvePath(spec.startsWith("<") ? "" : folder, spec);
    // A task can change its input items before the logger has written them down. It then hands them back.
    const isUnsteady =
      !this.#isExact && category === "parameter" && steps.some((step) => step.details.hasOutputs);
    if (values.every((value) => !value || value.text !== undefined)) {
      const texts = mapBoth(values, (value) => value?.text || null);
      if (isUnsteady && fullPath(texts[0] ?? "") === fullPath(texts[1] ?? "")) return [];
      const found = valueDifference(subject, texts);
      return this.#isExact ? found : found.filter((each) => !isOnlyReordered(each));
    }
    const delta = await this.#lists.compare(values, {
      metadataLimit: isUnsteady ? 0 : MAX_ITEMS_WITH_METADATA,
      isOrdered: isCommand && !ORDERLESS_TOOLS.test(task),
    });
    const separator = isCommand ? " " : ";";
    const only = mapBoth(delta.only, (entries) => entries.map(({ spec }) => spec));
    const specs = isUnsteady ? unmatched(only, fullPath) : only;
    if (specs[0].length + specs[1].length > 0) {
      if (isUnsteady && (await this.#wereRenamedByTask(steps, specs))) return [];
      return isCommand ? argumentDifferences(subject, specs) : [partsDifference(subject, specs, separator)];
    }
    if (delta.reordered) {
      const orders = mapBoth(delta.reordered, (parts) => parts.join(separator));
      return [difference(subject, orders)];
    }
    // A single value has no entries in the tree to lead to.
    const isSingle = values.some((value) => value?.text !== undefined);
    return metadataDifferences(`${context} › ${name}`, delta, ids).map(({ difference: each }) => ({
      ...each,
      category: "parameter" as const,
      links: isSingle ? { before: { id: ids[0] }, after: { id: ids[1] } } : each.links,
    }));
  }

  /** Whether one log has the inputs as the task left them, which in both builds gave the same outputs. */
  async #wereRenamedByTask([before, after]: Both<ReadStep>, differing: Both<string[]>): Promise<boolean> {
    if (before.details.outputItemsHash !== after.details.outputItemsHash) return false;
    if (differing[0].length !== differing[1].length) return false;
    const { side, rules } = this.#parties[0];
    const outputs = new Set(await side.outputs(rules, before.node));
    return differing.some((specs) => specs.every((spec) => outputs.has(spec)));
  }
}

/** One difference for each switch, so that what changed in every project becomes one row. */
function argumentDifferences(command: Subject, only: Both<string[]>): Difference[] {
  const switchOf = (argument: string) => /^(?:\/|--?)[\w-]+[:=]/.exec(argument)?.[0] ?? "";
  const groups = mapBoth(only, (side) => groupBy(side, switchOf));
  return [...new Set([...groups[0].keys(), ...groups[1].keys()])].flatMap((prefix) => {
    const subject = { ...command, name: `${command.name} ${prefix.slice(0, -1)}`.trim() };
    const parts = mapBoth(groups, (side) => side.get(prefix) ?? []);
    if (!prefix || parts.some((side) => side.length !== 1)) return partsDifference(subject, parts, " ");
    const [found] = valueDifference(
      subject,
      mapBoth(parts, ([argument]) => argument.slice(prefix.length)),
    );
    return { ...found, before: prefix + found.before, after: prefix + found.after };
  });
}

/** A list that a target joined from items has their order. */
function isOnlyReordered({ before, after, removed, added }: Difference): boolean {
  return Boolean(before?.includes(";") && after?.includes(";")) && removed.length + added.length === 0;
}
