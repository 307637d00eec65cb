/** Tells a project that was built from nothing from one that lost an output or two. */

import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { frameworkOf, isTemporaryProject } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import type { Checks } from "./checks.ts";

interface Tally {
  missing: number;
  /** The targets that found their outputs, whether new enough or not. */
  present: number;
  hadAssembly: boolean;
  /** Some C++ task had no record of an earlier build. */
  hasFirstRun: boolean;
}

/** A few projects that keep their outputs elsewhere do not make a clean build an incremental one. */
const CLEAN_SHARE = 0.9;

export class CleanProjects {
  /** Projects are counted once for each framework. */
  readonly checked: number;
  readonly #log: BuildLog;
  readonly #clean = new Set<string>();

  constructor(log: BuildLog, { stale, upToDate }: Checks) {
    this.#log = log;
    const tallies = new Map<string, Tally>();
    const compiled = new Set<string>();
    const count = (target: NodeId, isMissing: boolean, isFirstRun = false) => {
      // WPF's temporary projects start from nothing every time.
      if (isTemporaryProject(log.name(log.enclosing(target, Role.project)))) return;
      const key = this.#keyOf(target);
      const tally = tallies.get(key) ?? { missing: 0, present: 0, hadAssembly: false, hasFirstRun: false };
      tallies.set(key, tally);
      tally[isMissing ? "missing" : "present"]++;
      tally.hasFirstRun ||= isFirstRun;
      // A project that is asked to build twice finds its assembly the second time.
      if (log.name(target) === "CoreCompile" && !compiled.has(key)) {
        compiled.add(key);
        tally.hadAssembly = !isMissing;
      }
    };
    for (const { node, reasons, alwaysRuns } of stale) {
      const isFirstRun = reasons.every((reason) => reason.kind === "first-run");
      const isMissing = isFirstRun || reasons.every((reason) => reason.kind === "missing-output");
      if (!alwaysRuns) count(node, isMissing, isFirstRun);
    }
    for (const node of upToDate) count(node, false);

    // One missing output is better named than called a clean build, unless there is nothing else anywhere.
    const foundNothing = tallies.size > 1 && [...tallies.values()].every((tally) => tally.present === 0);
    for (const [key, { missing, present, hadAssembly, hasFirstRun }] of tallies) {
      const foundLittle = (missing > 1 || hasFirstRun) && missing > present && !hadAssembly;
      if (foundNothing || foundLittle) this.#clean.add(key);
    }
    this.checked = tallies.size;
  }

  get count(): number {
    return this.#clean.size;
  }

  get isWholeBuild(): boolean {
    return this.count > 0 && this.count >= CLEAN_SHARE * this.checked;
  }

  holds(node: NodeId): boolean {
    return this.isWholeBuild || this.#clean.has(this.#keyOf(node));
  }

  #keyOf(node: NodeId): string {
    const project = this.#log.enclosing(node, Role.project);
    return project ? `${this.#log.name(project)} ${frameworkOf(this.#log, project)}` : "";
  }
}
