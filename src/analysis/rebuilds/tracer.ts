/** Follows each stale input back through the steps that wrote it. */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { callerOf } from "../../model/targets.ts";
import { baseFolderOf, fileKey } from "../copies/files.ts";
import type { StaleTarget } from "./checks.ts";
import type { CleanProjects } from "./clean-projects.ts";
import { Markup } from "./markup.ts";
import { commandThatWrote } from "./modified-time.ts";
import { outputsOf, type Reason } from "./reason.ts";
import { ownRemoversOf, removersOf } from "./removals.ts";
import type { RootFinder } from "./root-finder.ts";
import {
  changedCommandRoot,
  markupRoot,
  missingInputRoot,
  nestedRoot,
  removedRoot,
  trackedChangeRoot,
  type Root,
} from "./roots.ts";
import { folderCopiedIntoItself } from "./self-copies.ts";
import { askerOf } from "./unchecked-targets.ts";
import { findChangedAssets } from "./web-assets.ts";
import type { Write, Writes } from "./writes.ts";

export interface Trace {
  target: NodeId;
  reason: Reason;
  root: Root;
  /** The rebuilt target that made the stale input, unless this is the first of its cascade. */
  after: NodeId;
}

type Origin = Pick<Trace, "root" | "after">;

/** A target's traces by the key of their output, and the first as the answer for any other output. */
interface Traced {
  first: Trace;
  byOutput: Map<string, Trace>;
}

const MAX_ASKERS = 20;

export class Tracer {
  readonly #log: BuildLog;
  readonly #writes: Writes;
  readonly #clean: CleanProjects;
  readonly #markup: Markup;
  readonly #finder: RootFinder;
  readonly #changedAssets: Map<Reason, string>;
  readonly #traced = new Map<NodeId, Traced>();
  readonly #roots = new Map<string, Root>();

  constructor(log: BuildLog, writes: Writes, clean: CleanProjects, stale: StaleTarget[], finder: RootFinder) {
    this.#log = log;
    this.#writes = writes;
    this.#clean = clean;
    this.#markup = new Markup(log, writes, stale);
    this.#finder = finder;
    this.#changedAssets = findChangedAssets(
      log,
      stale.filter(({ node }) => !clean.holds(node)),
    );
  }

  /** Targets must come in the order that they started, so that whatever is upstream is known already. */
  trace({ node, reasons }: StaleTarget): Trace[] {
    const traces: Trace[] = [];
    const byOutput = new Map<string, Trace>();
    for (const reason of reasons.filter(({ kind }) => kind !== "no-inputs")) {
      // C++ tasks check as they go, so an input, such as a precompiled header, can come from the same target.
      const earlier = reason.source ? byOutput.get(fileKey(reason.input)) : undefined;
      const { root, after } = earlier ?? this.#throughMarkup(node, reason) ?? this.#originOf(node, reason);
      const trace = { target: node, reason, root, after };
      traces.push(trace);
      for (const output of outputsOf(reason)) byOutput.set(fileKey(output), trace);
    }
    this.#traced.set(node, { first: traces[0], byOutput });
    return traces;
  }

  #throughMarkup(target: NodeId, reason: Reason): Origin | undefined {
    const log = this.#log;
    const cause = this.#markup.causeOf(target, reason);
    if (!cause) return undefined;
    const { task, isPage, file } = cause;
    if (this.#clean.holds(task)) return this.#startAt(this.#finder.cleanRoot);
    if (file) return this.#follow(target, { ...reason, input: file });
    return this.#startAt(markupRoot(log.name(log.enclosing(task, Role.project)), task, isPage));
  }

  #originOf(target: NodeId, reason: Reason): Origin {
    const log = this.#log;
    const { kind, input, output, source } = reason;
    const project = () => log.name(log.enclosing(target, Role.project));
    const nested = folderCopiedIntoItself(baseFolderOf(log, target), reason);
    if (nested) return this.#startAt(nestedRoot(nested, fileName(project())));
    const asset = this.#changedAssets.get(reason);
    if (asset) return this.#follow(target, { ...reason, input: asset });
    switch (kind) {
      case "newer-input": {
        const write = this.#writes.lastBefore(input, target);
        const unrenewed = !write && this.#finder.ofUnrenewed(target, reason);
        return unrenewed ? this.#startAt(unrenewed) : this.#followFrom(write, target, reason);
      }
      case "missing-input":
        return this.#startAt(missingInputRoot(input, log.name(target)));
      case "changed-command":
        return this.#startAt(changedCommandRoot(project()));
      case "new-input":
      case "lost-input":
      case "changed-set":
        return this.#startAt(trackedChangeRoot(kind, input || output || project()));
      default:
        return (
          this.#removed(output, target) ??
          this.#called(target) ??
          this.#startAt(this.#finder.ofMissingOutput(output || source || project(), target, reason))
        );
    }
  }

  /** The build itself takes the output away: before the target's turn, or after it for good. */
  #removed(output: string, target: NodeId): Origin | undefined {
    const log = this.#log;
    const removers = this.#clean.holds(target) ? ownRemoversOf(log, output, target) : removersOf(log, output);
    const isUndone = (task: NodeId) =>
      this.#writes.compare(task, target) > 0 &&
      this.#writes.to(output).some(({ node }) => this.#writes.compare(node, task) > 0);
    // Many targets delete their old output before they write the new one.
    const remover = removers.find((task) => log.enclosing(task, Role.target) !== target && !isUndone(task));
    if (!remover) return undefined;
    const after = log.enclosing(remover, Role.target);
    return (
      this.#following(after) ??
      this.#startAt(removedRoot(output, remover, log.name(after || remover), log.name(target)))
    );
  }

  /** A target that a rebuilt one calls, as the compiler calls a weaver, would not have been checked otherwise. */
  #called(target: NodeId): Origin | undefined {
    return this.#following(callerOf(this.#log, target));
  }

  /** A target with no check of its own writes only when the rebuilt one that asks for it runs. */
  #asked({ node, how }: Write): Origin | undefined {
    if (how !== "written" && how !== "commanded") return undefined;
    let at = this.#log.enclosing(node, Role.target);
    for (let depth = 0; at && depth < MAX_ASKERS && !this.#traced.has(at); depth++)
      at = askerOf(this.#log, at);
    return this.#following(at);
  }

  /** Undefined unless that target was rebuilt. */
  #following(after: NodeId): Origin | undefined {
    const upstream = this.#traced.get(after)?.first;
    return upstream && { root: upstream.root, after };
  }

  #follow(target: NodeId, reason: Reason): Origin {
    return this.#followFrom(this.#writes.lastBefore(reason.input, target), target, reason);
  }

  #followFrom(lastWrite: Write | undefined, target: NodeId, reason: Reason): Origin {
    let file = reason.input;
    let write = lastWrite ?? commandThatWrote(this.#log, reason, target);
    if (!write) return this.#startAt(this.#finder.ofUnwritten(target, reason));
    let reader = target;
    // Each step goes back in time, so the walk ends.
    while (write) {
      const earlier: Write | undefined = write.source
        ? this.#writes.lastBefore(write.source, write.node)
        : undefined;
      const after = this.#log.enclosing(write.node, Role.target);
      const traced = this.#traced.get(after);
      const exact = traced?.byOutput.get(fileKey(file));
      const upstream = exact ?? (earlier ? undefined : traced?.first);
      if (upstream) return { root: upstream.root, after };
      if (!write.source) break;
      file = write.source;
      reader = write.node;
      write = earlier;
    }
    if (write) return this.#asked(write) ?? this.#startAt(this.#finder.ofNewer(file, target, reader, write));
    const altered = this.#finder.ofAltered(target, reason.input, file, reader);
    return this.#startAt(altered ?? this.#finder.ofNewer(file, target, reader));
  }

  /** A file is one root, however many targets it sets off. */
  #startAt(found: Root): Origin {
    const key = fileKey(found.file);
    const root = this.#roots.get(key) ?? found;
    this.#roots.set(key, root);
    return { root, after: NO_NODE };
  }
}
