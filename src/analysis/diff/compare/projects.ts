/** Compares the projects of two builds, instance by instance. */

import { folderOf } from "../../../format/paths.ts";
import { differingKeys } from "../hashes.ts";
import type { Move } from "../moves.ts";
import { relativeToRoot, ROOT_FOLDER } from "../normalise.ts";
import { askBoth, type Both, type Digest, type Party } from "../side.ts";
import type { Difference, Occurrence, Scope } from "../types.ts";
import { mapInLanes } from "./at-once.ts";
import { difference, settingDifferences, WHOLE_BUILD } from "./differences.ts";
import { itemDifferences } from "./items.ts";
import { LateNotes } from "./late-notes.ts";
import { ListComparer } from "./lists.ts";
import { groupBy, mapBoth } from "./match.ts";
import { pairInstances, type Candidate } from "./pairing.ts";
import { StepComparer } from "./steps.ts";
import { targetDifferences } from "./targets.ts";
import { withVariables } from "./variables.ts";

/** Enough that a change to all projects, or to all of one pass or framework, shows in them. */
const SAMPLE_SIZE = 12;
/** With fewer, the rest follows the sample at once. */
const MIN_PAIRS_TO_SAMPLE = 60;

const scopeOf = ({ project, framework, restore }: Candidate): Scope => ({ project, framework, restore });

/** The global properties that set an instance apart from the others of its project and pass. */
function describeInstance(instance: Candidate, ofProject: Digest["instances"]): string {
  const siblings = ofProject.filter((each) => each.restore === instance.restore);
  const own = [...instance.globals]
    .filter(([name]) => name !== "targetframework")
    .filter(([name, value]) => siblings.some((each) => each.globals.get(name) !== value))
    .map(([name, value]) => `${name}=${value}`);
  return (
    [instance.restore ? "restore" : "", instance.framework, ...own].filter(Boolean).join(", ") || "build"
  );
}

/** A project that the other build lacks altogether has no context. Otherwise that names the instance. */
function unpaired(rest: Both<Candidate[]>, digests: Both<Digest>): Occurrence[] {
  return rest.flatMap((instances, side) => {
    const others = new Map(digests[1 - side].instances.map(({ project, id }) => [project.toLowerCase(), id]));
    const byProject = groupBy(digests[side].instances, ({ project }) => project);
    return instances.map((instance) => {
      const other = others.get(instance.project.toLowerCase());
      const context = other ? describeInstance(instance, byProject.get(instance.project)!) : "";
      const ids: Both<string | undefined> = side === 0 ? [instance.id, other] : [other, instance.id];
      const values: Both<string | null> = side === 0 ? ["in the build", null] : [null, "in the build"];
      return {
        ...difference({ category: "project", name: instance.project, context, ids }, values),
        ...scopeOf(instance),
      };
    });
  });
}

/** Both digests have a project that moved under its new path. */
export function moveDifferences(moves: Move[], digests: Both<Digest>): Occurrence[] {
  return moves.map(({ paths }) => {
    const [, name] = paths;
    const ids = mapBoth(
      digests,
      ({ instances }) => instances.findLast(({ project }) => project === name)?.id,
    );
    const places = mapBoth(paths, (path) => `in ${folderOf(path) || ROOT_FOLDER}`);
    return { ...difference({ category: "project", name, ids }, places), ...WHOLE_BUILD };
  });
}

function isUnreached({ before, after }: Difference, pair: Both<Candidate>): boolean {
  return [before, after].some((value, side) => value === null && pair[side].isBroken);
}

export class ProjectComparer {
  readonly #parties: Both<Party>;
  readonly #digests: Both<Digest>;
  readonly #lists: ListComparer;
  readonly #steps: StepComparer;
  readonly #unpaired: Occurrence[];
  /** The pairs whose hashes differ. */
  readonly #pairs: Both<Candidate>[];

  constructor(parties: Both<Party>, digests: Both<Digest>) {
    this.#parties = parties;
    this.#digests = digests;
    this.#lists = new ListComparer(parties);
    this.#steps = new StepComparer(parties, this.#lists);
    const { pairs, rest } = pairInstances(mapBoth(digests, ({ instances }) => instances));
    this.#unpaired = unpaired(rest, digests);
    this.#pairs = pairs.filter(([before, after]) => before.hash !== after.hash);
  }

  get isWorthSampling(): boolean {
    return this.#pairs.length >= MIN_PAIRS_TO_SAMPLE;
  }

  /** A few pairs from all over the build, whose restore comes first. */
  compareSample(): Promise<Occurrence[]> {
    const step = Math.ceil(this.#pairs.length / SAMPLE_SIZE);
    return this.#compare(this.#pairs.filter((_, index) => index % step === 0));
  }

  compareAll(onProgress: (share: number) => void): Promise<Occurrence[]> {
    return this.#compare(this.#pairs, onProgress);
  }

  async #compare(pairs: Both<Candidate>[], onProgress?: (share: number) => void): Promise<Occurrence[]> {
    let done = 0;
    const found = await mapInLanes(pairs, async (pair) => {
      const differences = await this.#comparePair(pair);
      onProgress?.(++done / pairs.length);
      const scope = scopeOf(pair[1]);
      return differences.map((each) => Object.assign(each, scope));
    });
    return [this.#unpaired, ...found].flat();
  }

  async #comparePair(pair: Both<Candidate>): Promise<Difference[]> {
    const parties = this.#parties;
    const [before, after] = await askBoth(parties, ({ side, rules }, at) =>
      side.sections(rules, pair[at].index),
    );
    const keys = differingKeys(before, after);
    const [a, b] = await askBoth(parties, ({ side, rules }, at) => side.details(rules, pair[at].index, keys));
    const owners = mapBoth(pair, ({ id }) => id);
    const found: Difference[][] = [];
    // What one log does not record is not a difference between the builds.
    if (this.#digests.every(({ hasGlobals }) => hasGlobals)) {
      found.push(settingDifferences("global", [a.globals, b.globals], owners));
    }
    const isWhole = pair.every(({ isBroken }) => !isBroken);
    if (pair.every(({ hasEvaluatedState }) => hasEvaluatedState)) {
      const late = new LateNotes(parties, [pair[0].index, pair[1].index], [a, b]);
      const properties = settingDifferences(
        "property",
        withVariables([a.properties, b.properties], this.#digests),
        owners,
      );
      found.push(properties.filter((each) => !isUnreached(each, pair) && !late.hasProperty(each)));
      if (isWhole) found.push(await itemDifferences(this.#lists, [a.items, b.items], owners, late));
    }
    if (isWhole && this.#digests.every(({ hasImports }) => hasImports)) {
      const imports = settingDifferences("import", [a.imports, b.imports], owners);
      found.push(imports.map((each) => ({ ...each, name: relativeToRoot(each.name) })));
    }
    found.push(await targetDifferences(this.#steps, [a.targets, b.targets], owners, pair[1].project));
    return found.flat();
  }
}
