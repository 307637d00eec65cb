import { explainRecorded } from "../../analysis/conditions/explain.ts";
import { factsOf } from "../../analysis/history/instance-facts.ts";
import { Leads } from "../../analysis/history/leads.ts";
import { propertyHistory } from "../../analysis/history/property.ts";
import { recordedConditionOf } from "../../analysis/history/recorded-condition.ts";
import { explainTarget } from "../../analysis/history/target.ts";
import {
  allInstances,
  instanceAround,
  instancesMatching,
  isRestoreInstance,
  stateNodeOf,
  type Instance,
} from "../../analysis/sources/instances.ts";
import { globalValue } from "../../analysis/sources/values.ts";
import { pushTo } from "../../format/collections.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { resolveId } from "../../model/ids.ts";
import type { NodeId } from "../../model/node-table.ts";
import { propertyOf } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { wasBuiltBefore } from "../../model/targets.ts";
import type { CurrentSession } from "../session.ts";
import { byProject, describeInstance, instanceAt } from "../sources/instances.ts";
import { pacer } from "../pacer.ts";
import type {
  ExplainedCondition,
  HistoryOptions,
  ItemAnswer,
  PropertyAnswer,
  PropertyGroup,
  TargetAnswer,
} from "../types/history.ts";
import type { ProjectInstance } from "../types/sources.ts";
import { hasRowOfTarget, targetTest } from "./known-targets.ts";
import { historyOfItem, itemOf, propertyNameOf, type ItemSubject } from "./subjects.ts";
import { summaryOf } from "./summaries.ts";

/** How many projects are asked about a target without a trace, for one that has something to tell. */
const PROJECTS_ASKED = 20;

interface Question<Answer> {
  answer(instance: Instance): Promise<Answer | undefined>;
  /** False for an answer that says no more than "nothing happened". */
  tells(answer: Answer): boolean;
  /** A quick test of a restore pass, once the same project's build has answered. */
  mayTell(restore: Instance): boolean;
}

/** Where values came from, and why targets ran or did not. An `id` is that of any node inside a project. */
export class HistoryApi {
  readonly #session: CurrentSession;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** One answer for each evaluation that sets the property. The restore pass speaks only where the build is silent. */
  property(name: string, options: HistoryOptions = {}): Promise<PropertyAnswer[]> {
    return this.#propertyWhere(name, options, ({ value }) => value !== null);
  }

  /** One answer for each evaluation that has a line for the property, and yet no value. */
  unsetProperty(name: string, options: HistoryOptions = {}): Promise<PropertyAnswer[]> {
    const isUnset = ({ history, unusedWrites }: PropertyAnswer) =>
      history.length === 0 && unusedWrites.length > 0;
    return this.#propertyWhere(name, options, isUnset);
  }

  #propertyWhere(
    name: string,
    options: HistoryOptions,
    test: (found: PropertyAnswer) => boolean,
  ): Promise<PropertyAnswer[]> {
    const answer = async (instance: Instance) => {
      const found = await this.#property(instance, name);
      return test(found) ? found : undefined;
    };
    return this.#acrossProjects(options, { answer, tells: () => true, mayTell: () => true });
  }

  /** Without a name, for the property that the row itself stands for. */
  async propertyAt(id: string, name?: string): Promise<PropertyAnswer | null> {
    const { log } = this.#session();
    const ref = resolveId(log, id);
    const instance = instanceAt(log, id);
    const wanted = name ?? (ref && propertyNameOf(log, ref));
    return instance && wanted ? this.#property(instance, wanted) : null;
  }

  /** The evaluated value in every project, grouped by value, the commonest first. */
  propertyAcrossProjects(name: string): PropertyGroup[] {
    const { log } = this.#session();
    const projectsByValue = new Map<string | null, ProjectInstance[]>();
    for (const instances of byProject(log, allInstances(log))) {
      const [build, restore] = splitPasses(log, instances);
      const seen = new Set<string>();
      for (const instance of build.length > 0 ? build : restore) {
        const state = stateNodeOf(log, instance);
        const value =
          (state ? propertyOf(log, state, name) : undefined) ?? globalValue(log, instance, name) ?? null;
        const project = describeInstance(log, instance);
        const key = JSON.stringify([project.framework, value]);
        if (seen.has(key) || (value === null && !state)) continue;
        seen.add(key);
        pushTo(projectsByValue, value, project);
      }
    }
    const sizeOf = (group: PropertyGroup) => (group.value === null ? 0 : group.projects.length);
    const groups = Array.from(projectsByValue, ([value, projects]) => ({ value, projects }));
    return groups.sort((a, b) => sizeOf(b) - sizeOf(a));
  }

  /** One answer for each evaluation that defines the target or has a record of it. */
  async target(name: string, options: HistoryOptions = {}): Promise<TargetAnswer[]> {
    const session = this.#session();
    const mayKnow = targetTest(session, name);
    const leads = new Leads(session.log, name);
    let previous: TargetAnswer | undefined;
    const answer = async (instance: Instance) => {
      // Where one project has the target the next is likely to, and the test would be wasted.
      previous = previous || (await mayKnow(instance)) ? await this.#target(instance, name) : undefined;
      if (previous) leads.add((await factsOf(session, instance)).model());
      return previous;
    };
    return this.#acrossProjects(options, {
      answer,
      tells: ({ outcome }) => outcome !== "notCalled" && outcome !== "unknown",
      mayTell: (restore) => leads.mayBeAskedIn(restore),
    });
  }

  /** The answer for a target that the sources define, if no project (of those that match) has a row for it. */
  async untracedTarget(name: string, project?: string): Promise<TargetAnswer | null> {
    const { log } = this.#session();
    if (hasRowOfTarget(log, instancesMatching(log, project), name)) return null;
    const answers = await this.target(name, { project, limit: PROJECTS_ASKED });
    return answers[0] ?? null;
  }

  /** Without a name, for the target that the row itself is. */
  async targetAt(id: string, name?: string): Promise<TargetAnswer | null> {
    const { log } = this.#session();
    const node = resolveId(log, id)?.node;
    const instance = node && instanceAround(log, node);
    if (!instance) return null;
    if (name !== undefined) return (await this.#target(instance, name)) ?? null;
    const isTarget = log.nodes.role(node) === Role.target || log.nodes.role(node) === Role.skippedTarget;
    return (isTarget && (await this.#target(instance, log.name(node), node))) || null;
  }

  /** Without `item`, for the item or metadata that the row itself is. */
  async itemAt(id: string, item?: ItemSubject): Promise<ItemAnswer | null> {
    const session = this.#session();
    const { log } = session;
    const ref = resolveId(log, id);
    const instance = instanceAt(log, id);
    const wanted = item ?? (ref && itemOf(log, ref));
    if (!instance || !wanted) return null;
    const history = historyOfItem(await factsOf(session, instance), wanted);
    return { ...describeInstance(log, instance), ...wanted, history };
  }

  /** The false condition that a skipped target, task or import records. */
  conditionAt(id: string): ExplainedCondition | null {
    const { log } = this.#session();
    const node = resolveId(log, id)?.node;
    const recorded = node && recordedConditionOf(log, node);
    return recorded ? explainRecorded(recorded.raw, recorded.expanded) : null;
  }

  async #property(instance: Instance, name: string): Promise<PropertyAnswer> {
    const session = this.#session();
    const found = propertyHistory(await factsOf(session, instance), name);
    const value = found.history.at(-1)?.value ?? null;
    return { ...describeInstance(session.log, instance), name, value, ...found };
  }

  async #target(instance: Instance, name: string, row?: NodeId): Promise<TargetAnswer | undefined> {
    const session = this.#session();
    const found = explainTarget(await factsOf(session, instance), name, row);
    if (!found) return undefined;
    const isReused = row !== undefined && wasBuiltBefore(session.log, row);
    return { ...describeInstance(session.log, instance), ...found, summary: summaryOf(found, isReused) };
  }

  /** For each project, the build's answers; those of its restore pass only if they tell something and the build's do not. */
  #acrossProjects<Answer extends PropertyAnswer | TargetAnswer>(
    { project, limit = Infinity }: HistoryOptions,
    { answer, tells, mayTell }: Question<Answer>,
  ): Promise<Answer[]> {
    const { log, host, whileStill } = this.#session();
    const pace = pacer(host);
    const answersOf = async (instances: Instance[]) => {
      const distinct = new Map<string, Answer>();
      for (const instance of instances) {
        await pace();
        const found = await answer(instance);
        const key = found && gistOf(found);
        if (key && !distinct.has(key)) distinct.set(key, found);
      }
      return [...distinct.values()];
    };
    return whileStill(async () => {
      const answers: Answer[] = [];
      for (const instances of byProject(log, instancesMatching(log, project))) {
        if (answers.length >= limit) break;
        const [build, restore] = splitPasses(log, instances);
        const built = await answersOf(build);
        const worthAsking = () => (built.length > 0 ? restore.filter(mayTell) : restore);
        const restored = built.some(tells) ? [] : await answersOf(worthAsking());
        const told = restored.filter(tells);
        if (told.length > 0) answers.push(...told);
        else answers.push(...(built.length > 0 ? built : restored));
      }
      return answers.sort((a, b) => Number(tells(b)) - Number(tells(a))).slice(0, limit);
    });
  }
}

/** An evaluation that nothing was built on counts only where the project has no other. */
function splitPasses(log: BuildLog, instances: Instance[]): [build: Instance[], restore: Instance[]] {
  const build = instances.filter((instance) => !isRestoreInstance(log, instance));
  const used = build.filter((instance) => instance.projects.length > 0);
  return [used.length > 0 ? used : build, instances.filter((instance) => !build.includes(instance))];
}

/** Equal for answers that differ only in which nodes record them. */
function gistOf(answer: PropertyAnswer | TargetAnswer): string {
  const gist =
    "history" in answer
      ? answer.history.map(({ value, file, line }) => [value, file, line])
      : [answer.outcome, answer.chain, answer.condition?.expanded];
  return JSON.stringify([answer.framework, gist]);
}
