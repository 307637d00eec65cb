/**
 * A WebAssembly app ships each assembly under a name with a hash of its content. After every compile those outputs
 * are "missing", and the start script and the manifests that list them change too.
 */

import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { compilerOutputs } from "../compilers.ts";
import type { StaleTarget } from "./checks.ts";
import type { Reason } from "./reason.ts";

const HASHED_ASSET = /[\\/]_framework[\\/]([^\\/]+)\.[a-z\d]{10}\.(?:wasm|dll|pdb|js)(?:\.gz|\.br)?$/;
const START_SCRIPT = "dotnet";
export const WEB_ASSET_MANIFEST = /staticwebassets\.[\w.]*json$/i;

export class HashedAssets {
  readonly #log: BuildLog;
  /** By app, and then by name: the assemblies that it lacked and that this build compiled. */
  readonly #compiled = new Map<NodeId, Map<string, string>>();

  constructor(log: BuildLog, stale: StaleTarget[]) {
    this.#log = log;
    for (const { node, reasons } of stale) {
      for (const reason of reasons) this.#add(node, missingAssetOf(reason));
    }
  }

  /** The compiler's output that accounts for the reason, if one does. */
  assemblyBehind(target: NodeId, reason: Reason): string | undefined {
    const assemblies = this.#compiled.get(this.#log.enclosing(target, Role.project));
    if (!assemblies) return undefined;
    const name = missingAssetOf(reason);
    const [first] = assemblies.values();
    if (name === START_SCRIPT || WEB_ASSET_MANIFEST.test(reason.input)) return first;
    return name && assemblies.get(name);
  }

  #add(target: NodeId, name: string | undefined): void {
    const assembly = name && this.#log.memo(assembliesByName).get(name);
    if (!assembly) return;
    const app = this.#log.enclosing(target, Role.project);
    const assemblies = this.#compiled.get(app) ?? new Map<string, string>();
    this.#compiled.set(app, assemblies.set(name, assembly));
  }
}

function missingAssetOf({ kind, output }: Reason): string | undefined {
  return kind === "missing-output" ? HASHED_ASSET.exec(output)?.[1] : undefined;
}

function assembliesByName(log: BuildLog): Map<string, string> {
  const assemblies = log.memo(compilerOutputs).filter(({ path }) => path.endsWith(".dll"));
  return new Map(assemblies.map(({ path }) => [fileName(path).slice(0, -".dll".length), path]));
}
