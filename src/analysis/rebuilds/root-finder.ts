/** Says why a file is missing or newer, where no rebuilt target accounts for it. */

import { fileName, isInObj } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { describeRivals } from "../rival-builds.ts";
import type { StaleTarget } from "./checks.ts";
import type { CleanProjects } from "./clean-projects.ts";
import { startsWithCleaning, targetCleaningItself, taskAskingToClean } from "./cleanings.ts";
import { upToDateMakerOf } from "./earlier-builds.ts";
import { whyNoFile } from "./false-outputs.ts";
import { PossibleWriters } from "./possible-writers.ts";
import type { Reason } from "./reason.ts";
import { replacementOf } from "./replacements.ts";
import {
  alteredRoot,
  builtEarlierRoot,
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
  missingOutputRoot,
  replacedRoot,
  suspectedRoot,
  type Root,
} from "./roots.ts";
import { UnrenewedOutputs } from "./unrenewed-outputs.ts";
import type { Write, Writes } from "./writes.ts";

function cleanRootOf(log: BuildLog, clean: CleanProjects): Root {
  const whole = startsWithCleaning(log)
    ? "The build first removed the outputs of any earlier one."
    : "There were no outputs from an earlier build.";
  const reason = clean.isWholeBuild
    ? whole
    : `${clean.count} of ${clean.checked} project builds had no outputs from an earlier build.`;
  return { kind: "clean-build", file: "", reason, family: "clean" };
}

export class RootFinder {
  readonly cleanRoot: Root;
  readonly #log: BuildLog;
  readonly #writes: Writes;
  readonly #clean: CleanProjects;
  /** The targets that ran because their check found them out of date. */
  readonly #checked: Set<NodeId>;
  readonly #possibleWriters: PossibleWriters;
  readonly #unrenewed: UnrenewedOutputs;

  constructor(
    log: BuildLog,
    writes: Writes,
    clean: CleanProjects,
    stale: StaleTarget[],
    unchecked: StaleTarget[],
  ) {
    this.cleanRoot = cleanRootOf(log, clean);
    this.#log = log;
    this.#writes = writes;
    this.#clean = clean;
    this.#checked = new Set(stale.filter(({ alwaysRuns }) => !alwaysRuns).map(({ node }) => node));
    this.#possibleWriters = new PossibleWriters(log, unchecked);
    this.#unrenewed = new UnrenewedOutputs(log, writes);
  }

  ofMissingOutput(file: string, target: NodeId, reason: Reason): Root {
    const isExplained = this.#clean.holds(target) || whyNoFile(this.#log, reason.output);
    return (!isExplained && this.ofUnrenewed(target, reason)) || this.#missing(file, target);
  }

  #missing(file: string, target: NodeId): Root {
    const log = this.#log;
    const project = log.enclosing(target, Role.project);
    const asker =
      targetCleaningItself(log, project) || (!this.#clean.isWholeBuild && taskAskingToClean(log, target));
    if (asker) return cleanedRoot(log.name(project), asker, this.#targetNameOf(asker));
    if (this.#clean.holds(target)) return this.cleanRoot;
    const what = whyNoFile(log, file);
    return what ? falseOutputRoot(file, what, log.name(target)) : missingOutputRoot(file, log.name(target));
  }

  /** The target would run again, whatever set it off this time. */
  ofUnrenewed(target: NodeId, reason: Reason): Root | undefined {
    return this.#unrenewed.rootOf(target, reason);
  }

  /** For an input that no step wrote before the target. */
  ofUnwritten(target: NodeId, reason: Reason): Root {
    return (
      this.#dirtied(target, reason) ??
      this.#replaced(target, reason) ??
      this.ofNewer(reason.input, target, target)
    );
  }

  /** A file of an earlier build had to be copied from obj again, so something changes the copy. */
  ofAltered(target: NodeId, input: string, original: string, copy: NodeId): Root | undefined {
    const tool = isInObj(original) && this.#possibleWriters.naming(input, target);
    return tool && this.#writes.compare(tool, copy) > 0
      ? alteredRoot(input, tool, this.#log.name(tool))
      : undefined;
  }

  /** `reader` is the step that took the file: the target, or a copy on the way to it. */
  ofNewer(file: string, target: NodeId, reader: NodeId, write?: Write): Root {
    const rivals = this.#writes.rivalsFor(file);
    if (rivals) return contestedRoot(file, rivals[1], describeRivals(this.#log, ...rivals));
    const fingerprint = fingerprintRoot(file, write?.node);
    if (fingerprint) return this.#clean.holds(target) ? this.cleanRoot : fingerprint;
    return write ? this.#written(file, target, write) : this.#guessed(file, target, reader);
  }

  #written(file: string, target: NodeId, { node, how }: Write): Root {
    const writer = this.#targetNameOf(node);
    if (how === "written-as-missing") return this.#missing(file, target);
    if (how === "coincident") return coincidentRoot(file, node, writer);
    if (how === "commanded") return commandedRoot(file, node, writer);
    return generatedRoot(file, node, writer, how === "written-if-different");
  }

  #guessed(file: string, target: NodeId, reader: NodeId): Root {
    const log = this.#log;
    const maker = upToDateMakerOf(log, file);
    if (maker) return builtEarlierRoot(file, fileName(log.name(maker)));
    const generator = this.#writes.generatorOf(file, reader);
    if (generator) return listedRoot(file, generator, log.name(generator));
    const suspect = this.#possibleWriters.of(file, reader);
    return suspect ? suspectedRoot(file, log.name(suspect)) : changedFileRoot(file, target);
  }

  /** The input is written again once the outputs are done, which the next build will take for a change. */
  #dirtied(target: NodeId, { input, output }: Reason): Root | undefined {
    const write = this.#writes.to(input).findLast(({ how }) => how === "written" || how === "commanded");
    if (!write) return undefined;
    const lastOutput = this.#writes.to(output).at(-1);
    if (lastOutput && this.#writes.compare(lastOutput.node, write.node) > 0) return undefined;
    return dirtiedRoot(input, write.node, this.#targetNameOf(write.node), this.#log.name(target));
  }

  #replaced(target: NodeId, reason: Reason): Root | undefined {
    const log = this.#log;
    const copy = replacementOf(log, this.#writes, target, reason);
    if (!copy) return undefined;
    if (this.#clean.holds(target)) return this.cleanRoot;
    // A target that copies only what is newer, as for PreserveNewest, does not make the output any older.
    if (this.#checked.has(log.enclosing(copy.node, Role.target))) return undefined;
    return replacedRoot(reason.output, copy.node, this.#targetNameOf(copy.node), log.name(target));
  }

  #targetNameOf(step: NodeId): string {
    return this.#log.name(this.#log.enclosing(step, Role.target) || step);
  }
}
