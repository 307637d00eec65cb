/** Follows each stale input back through the steps that wrote it. */

import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { fileKey } from "../copies/files.ts";
import type { Reason, StaleTarget } from "./checks.ts";
import type { CleanProjects } from "./clean-projects.ts";
import {
  changedFileRoot,
  dirtiedRoot,
  fingerprintRoot,
  generatedRoot,
  listedRoot,
  missingInputRoot,
  missingOutputRoot,
  type Root,
} from "./roots.ts";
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

export class Tracer {
  readonly #log: BuildLog;
  readonly #writes: Writes;
  readonly #clean: CleanProjects;
  readonly #cleanRoot: Root;
  readonly #traced = new Map<NodeId, Traced>();
  readonly #roots = new Map<string, Root>();

  constructor(log: BuildLog, writes: Writes, clean: CleanProjects) {
    this.#log = log;
    this.#writes = writes;
    this.#clean = clean;
    const reason = clean.isWholeBuild
      ? "There were no outputs from an earlier build."
      : `${clean.count} of ${clean.checked} project builds had no outputs from an earlier build.`;
    this.#cleanRoot = { kind: "clean-build", file: "", reason, family: "clean" };
  }

  /** Targets must come in the order that they started, so that whatever is upstream is known already. */
  trace({ node, reasons }: StaleTarget): Trace[] {
    const traces = reasons
      .filter((reason) => reason.kind !== "no-inputs")
      .map((reason) => ({ target: node, reason, ...this.#originOf(node, reason) }));
    const byOutput = new Map(traces.map((trace) => [fileKey(trace.reason.output), trace]));
    this.#traced.set(node, { first: traces[0], byOutput });
    return traces;
  }

  #originOf(target: NodeId, reason: Reason): Origin {
    const name = this.#log.name(target);
    if (reason.kind === "missing-input") return this.#startAt(missingInputRoot(reason.input, name));
    if (reason.kind === "newer-input") return this.#follow(target, reason);
    return this.#startAt(this.#missing(reason.output, target));
  }

  #missing(file: string, target: NodeId): Root {
    return this.#clean.holds(target) ? this.#cleanRoot : missingOutputRoot(file, this.#log.name(target));
  }

  #follow(target: NodeId, reason: Reason): Origin {
    let file = reason.input;
    let write = this.#lastWrite(file, target);
    if (!write) return this.#startAt(this.#dirtied(target, reason) ?? this.#rootOf(file, target, target));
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
    return this.#startAt(this.#rootOf(file, target, reader, write));
  }

  #lastWrite(file: string, before: NodeId): Write | undefined {
    return this.#writes.to(file).findLast((write) => this.#writes.compare(write.node, before) < 0);
  }

  /** `reader` is the step that took the file: the target, or a copy on the way to it. */
  #rootOf(file: string, target: NodeId, reader: NodeId, write?: Write): Root {
    const fingerprint = fingerprintRoot(file, write?.node);
    if (fingerprint) return this.#clean.holds(target) ? this.#cleanRoot : fingerprint;
    if (write?.how === "written-as-missing") return this.#missing(file, target);
    if (write)
      return generatedRoot(file, write.node, this.#targetNameOf(write), write.how === "written-if-different");
    const generator = this.#writes.generatorOf(file, reader);
    return generator ? listedRoot(file, generator, this.#log.name(generator)) : changedFileRoot(file, target);
  }

  /** The input is written again once the outputs are done, which the next build will take for a change. */
  #dirtied(target: NodeId, { input, output }: Reason): Root | undefined {
    const write = this.#writes.to(input).findLast(({ how }) => how === "written");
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
