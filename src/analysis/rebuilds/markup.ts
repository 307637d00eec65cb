/**
 * WPF checks its XAML itself, in the task MarkupCompilePass1. What that decides sets off generated code, resources and
 * the build of a temporary twin of the project, none of which names the file that changed.
 */

import { fileName } from "../../format/paths.ts";
import { Field } from "../../format/plans.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { NO_NODE, type NodeId } from "../../model/node-table.ts";
import { isTemporaryProject } from "../../model/projects.ts";
import { Role } from "../../model/roles.ts";
import { targetNamed } from "../../model/targets.ts";
import { messagesOf, parameterPaths, taskName, tasksOf } from "../tasks.ts";
import type { StaleTarget } from "./checks.ts";
import type { Reason } from "./reason.ts";
import type { Writes } from "./writes.ts";

export interface MarkupCause {
  /** The MarkupCompilePass1 task. */
  task: NodeId;
  /** Whether a page changed. Otherwise it was code, a reference or a setting. */
  isPage: boolean;
  /** Undefined where the log does not tell. */
  file: string | undefined;
}

const FIRST_PASS = "MarkupCompilePass1";
const EITHER_PASS = /^MarkupCompilePass[12]$/;

export class Markup {
  readonly #log: BuildLog;
  readonly #writes: Writes;
  readonly #stale: Map<NodeId, StaleTarget>;

  constructor(log: BuildLog, writes: Writes, stale: StaleTarget[]) {
    this.#log = log;
    this.#writes = writes;
    this.#stale = new Map(stale.map((target) => [target.node, target]));
  }

  /** Undefined unless the target ran because markup was compiled. */
  causeOf(target: NodeId, reason: Reason): MarkupCause | undefined {
    const log = this.#log;
    const own = log.enclosing(target, Role.project);
    const isTwin = own !== NO_NODE && isTemporaryProject(log.name(own));
    if (!isTwin && !(reason.kind === "newer-input" && this.#isGenerated(reason.input, target)))
      return undefined;
    const project = isTwin ? log.enclosing(log.nodes.parent(own), Role.project) : own;
    const pass = project && targetNamed(log, project, FIRST_PASS);
    const task = pass && tasksOf(log, pass).find((each) => taskName(log, each) === FIRST_PASS.toLowerCase());
    return task ? this.#causeOfPass(task, project) : undefined;
  }

  #isGenerated(file: string, reader: NodeId): boolean {
    const generator = /\.(baml|g\.(i\.)?(cs|vb))$/i.test(file) && this.#writes.generatorOf(file, reader);
    return Boolean(generator && EITHER_PASS.test(this.#log.name(generator)));
  }

  /** The task's verdict and paths are arguments of its messages, and the same in every language. */
  #causeOfPass(task: NodeId, project: NodeId): MarkupCause | undefined {
    const log = this.#log;
    const said = messagesOf(log, task).flatMap((message) => {
      const [only, ...rest] = log.record(message).stringIds(Field.arguments);
      return only && rest.length === 0 ? log.strings.text(only) : [];
    });
    const verdicts = said.flatMap((text) => text.split(", "));
    if (verdicts.includes("NoRecompile")) return undefined;
    if (verdicts.includes("ModifiedPages")) return { task, isPage: true, file: modifiedPage(said) };
    const file = verdicts.includes("All") ? this.#rewrittenReference(task) : this.#changedCode(project);
    return { task, isPage: false, file };
  }

  /** WPF looks at the assemblies themselves, so a change that leaves the reference assembly alone counts too. */
  #rewrittenReference(task: NodeId): string | undefined {
    const writes = this.#writes;
    return parameterPaths(this.#log, task, "References").find((path) =>
      writes.to(path).some(({ node }) => writes.compare(node, task) < 0),
    );
  }

  /** The compiler's own check comes later, and names written sources before generated ones. */
  #changedCode(project: NodeId): string | undefined {
    const compile = targetNamed(this.#log, project, "CoreCompile");
    const input = this.#stale.get(compile)?.reasons.find(({ kind }) => kind === "newer-input")?.input;
    return input && !this.#isGenerated(input, compile) ? input : undefined;
  }
}

/** Pages that use the project's own types are always compiled along. Only the others get their BAML in this pass. */
function modifiedPage(said: string[]): string | undefined {
  const stemOf = (path: string) => fileName(path).slice(0, -".xaml".length);
  const pages = said.filter((text) => /\.xaml$/i.test(text));
  const finished = new Set(said.filter((text) => /\.baml$/i.test(text)).map(stemOf));
  return pages.length === 1 ? pages[0] : pages.findLast((page) => finished.has(stemOf(page)));
}
