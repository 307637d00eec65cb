/** Follows each stale input back through the steps that wrote it. */

import { fileName, isInObj } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { callerOf } from "../../model/targets.ts";
import { baseFolderOf, fileKey } from "../copies/files.ts";
import { describeRivals } from "../rival-builds.ts";
import type { StaleTarget } from "./checks.ts";
import type { CleanProjects } from "./clean-projects.ts";
import { startsWithCleaning, targetCleaningItself, taskAskingToClean } from "./cleanings.ts";
import { upToDateMakerOf } from "./earlier-builds.ts";
import { whyNoFile } from "./false-outputs.ts";
import { Markup } from "./markup.ts";
import { commandThatWrote } from "./modified-time.ts";
import { PossibleWriters } from "./possible-writers.ts";
import { outputsOf, type Reason } from "./reason.ts";
import { ownRemoversOf, removersOf } from "./removals.ts";
import { replacementOf } from "./replacements.ts";
import {
  alteredRoot,
  builtEarlierRoot,
  changedCommandRoot,
  changedFileRoot,
  cleanedRoot,
  coincidentRoot,
  commandedRoot,
  contestedRoot,
  dirtiedRoot,
  falseOutputRoot,
  fingerprintRoot,
  generatedRoot,
  listedRoot,
  markupRoot,
  missingInputRoot,
  missingOutputRoot,
  nestedRoot,
  removedRoot,
  replacedRoot,
  suspectedRoot,
  trackedChangeRoot,
  type Root,
} from "./roots.ts";
import { folderCopiedIntoItself } from "./self-copies.ts";
import { askerOf } from "./unchecked-targets.ts";
import { UnrenewedOutputs } from "./unrenewed-outputs.ts";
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
  readonly #unrenewed: UnrenewedOutputs;
  readonly #changedAssets: Map<Reason, string>;
  readonly #cleanRoot: Root;
  /** The targets that ran because their check found them out of date. */
  readonly #checked: Set<NodeId>;
  readonly #possibleWriters: PossibleWriters;
  readonly #traced = new Map<NodeId, Traced>();
  readonly #roots = new Map<string, Root>();

  constructor(
    log: BuildLog,
    writes: Writes,
    clean: CleanProjects,
    stale: StaleTarget[],
    unchecked: StaleTarget[],
  ) {
    this.#log = log;
    this.#possibleWriters = new PossibleWriters(log, unchecked);
    this.#writes = writes;
    this.#clean = clean;
    this.#checked = new Set(stale.filter(({ alwaysRuns }) => !alwaysRuns).map(({ node }) => node));
    this.#markup = new Markup(log, writes, stale);
    this.#unrenewed = new UnrenewedOutputs(log, writes);
    this.#changedAssets = findChangedAssets(
      log,
      stale.filter(({ node }) => !clean.holds(node)),
    );
    const whole = startsWithCleaning(log)
      ? "The build first removed the outputs of any earlier one."
      : "There were no outputs from an earlier build.";
    const reason = clean.isWholeBuild
      ? whole
      : `${clean.count} of ${clean.checked} project builds had no outputs from an earlier build.`;
    this.#cleanRoot = { kind: "clean-build", file: "", reason, family: "clean" };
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
    if (this.#clean.holds(task)) return this.#startAt(this.#cleanRoot);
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
      case "newer-input":
        return this.#neglected(target, reason) ?? this.#follow(target, reason);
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
          this.#neglected(target, reason) ??
          this.#startAt(this.#missing(output || source || project(), target))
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

  /** The target would run again, whatever set it off this time. */
  #neglected(target: NodeId, reason: Reason): Origin | undefined {
    const isExplained =
      reason.kind === "newer-input"
        ? this.#lastWrite(reason.input, target)
        : this.#clean.holds(target) || whyNoFile(this.#log, reason.output);
    const root = !isExplained && this.#unrenewed.rootOf(target, reason);
    return root ? this.#startAt(root) : undefined;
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

  #missing(file: string, target: NodeId): Root {
    const log = this.#log;
    const project = log.enclosing(target, Role.project);
    const asker =
      targetCleaningItself(log, project) || (!this.#clean.isWholeBuild && taskAskingToClean(log, target));
    if (asker) return cleanedRoot(log.name(project), asker, log.name(log.enclosing(asker, Role.target)));
    if (this.#clean.holds(target)) return this.#cleanRoot;
    const what = whyNoFile(log, file);
    return what ? falseOutputRoot(file, what, log.name(target)) : missingOutputRoot(file, log.name(target));
  }

  #follow(target: NodeId, reason: Reason): Origin {
    let file = reason.input;
    let write = this.#lastWrite(file, target) ?? commandThatWrote(this.#log, reason, target);
    if (!write) return this.#withUnwrittenInput(target, reason);
    let reader = target;
    // Each step goes back in time, so the walk ends.
    while (write) {
      const earlier: Write | undefined = write.source ? this.#lastWrite(write.source, write.node) : undefined;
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
    const origin = write ? this.#asked(write) : this.#altered(target, reason.input, file, reader);
    return origin ?? this.#startAt(this.#rootOf(file, target, reader, write));
  }

  /** A file of an earlier build had to be copied from obj again, so something changes the copy. */
  #altered(target: NodeId, input: string, original: string, copy: NodeId): Origin | undefined {
    const tool = isInObj(original) && this.#possibleWriters.naming(input, target);
    if (!tool || this.#writes.compare(tool, copy) < 0) return undefined;
    return this.#startAt(alteredRoot(input, tool, this.#log.name(tool)));
  }

  #withUnwrittenInput(target: NodeId, reason: Reason): Origin {
    const dirtied = this.#dirtied(target, reason);
    if (dirtied) return this.#startAt(dirtied);
    return this.#replaced(target, reason) ?? this.#startAt(this.#rootOf(reason.input, target, target));
  }

  #replaced(target: NodeId, reason: Reason): Origin | undefined {
    const log = this.#log;
    const copy = replacementOf(log, this.#writes, target, reason);
    if (!copy) return undefined;
    if (this.#clean.holds(target)) return this.#startAt(this.#cleanRoot);
    // A target that copies only what is newer, as for PreserveNewest, does not make the output any older.
    if (this.#checked.has(log.enclosing(copy.node, Role.target))) return undefined;
    return this.#startAt(replacedRoot(reason.output, copy.node, this.#targetNameOf(copy), log.name(target)));
  }

  #lastWrite(file: string, before: NodeId): Write | undefined {
    const isEarlier = (node: NodeId) => this.#writes.compare(node, before) < 0;
    const write = this.#writes.to(file).findLast(({ node }) => isEarlier(node));
    if (write) return write;
    // A file that was removed and is there again was written since, as the trimmer's output is.
    const remover = removersOf(this.#log, file).findLast(isEarlier);
    return remover ? { node: remover, how: "written" } : undefined;
  }

  /** `reader` is the step that took the file: the target, or a copy on the way to it. */
  #rootOf(file: string, target: NodeId, reader: NodeId, write?: Write): Root {
    const rivals = this.#writes.rivalsFor(file);
    if (rivals) return contestedRoot(file, rivals[1], describeRivals(this.#log, ...rivals));
    const fingerprint = fingerprintRoot(file, write?.node);
    if (fingerprint) return this.#clean.holds(target) ? this.#cleanRoot : fingerprint;
    if (write?.how === "written-as-missing") return this.#missing(file, target);
    if (write?.how === "coincident") return coincidentRoot(file, write.node, this.#targetNameOf(write));
    if (write?.how === "commanded") return commandedRoot(file, write.node, this.#targetNameOf(write));
    if (write)
      return generatedRoot(file, write.node, this.#targetNameOf(write), write.how === "written-if-different");
    const maker = upToDateMakerOf(this.#log, file);
    if (maker) return builtEarlierRoot(file, fileName(this.#log.name(maker)));
    const generator = this.#writes.generatorOf(file, reader);
    if (generator) return listedRoot(file, generator, this.#log.name(generator));
    const suspect = this.#possibleWriters.of(file, reader);
    return suspect ? suspectedRoot(file, this.#log.name(suspect)) : changedFileRoot(file, target);
  }

  /** The input is written again once the outputs are done, which the next build will take for a change. */
  #dirtied(target: NodeId, { input, output }: Reason): Root | undefined {
    const write = this.#writes.to(input).findLast(({ how }) => how === "written" || how === "commanded");
    if (!write) return undefined;
    const lastOutput = this.#writes.to(output).at(-1);
    if (lastOutput && this.#writes.compare(lastOutput.node, write.node) > 0) return undefined;
    return dirtiedRoot(input, write.node, this.#targetNameOf(write), this.#log.name(target));
  }

  #targetNameOf(write: Write): string {
    return this.#log.name(this.#log.enclosing(write.node, Role.target) || write.node);
  }

  /** A file is one root, however many targets it sets off. */
  #startAt(found: Root): Origin {
    const key = fileKey(found.file);
    const root = this.#roots.get(key) ?? found;
    this.#roots.set(key, root);
    return { root, after: NO_NODE };
  }
}
