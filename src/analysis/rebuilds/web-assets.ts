/**
 * The web SDK puts a hash of each asset's content into file names and manifests. So one edit leaves outputs "missing"
 * and generated files "newer", and none of those checks names the asset that changed.
 */

import { pushTo } from "../../format/collections.ts";
import { fileName } from "../../format/paths.ts";
import type { BuildLog } from "../../model/build-log.ts";
import type { NodeId } from "../../model/node-table.ts";
import { Role } from "../../model/roles.ts";
import { instanceOf } from "../../model/targets.ts";
import { compilerOutputs, type CompilerOutput } from "../compilers.ts";
import { baseFolderOf, fileKey, fullPath } from "../copies/files.ts";
import { messagesOf, tasksNamed } from "../tasks.ts";
import type { StaleTarget } from "./checks.ts";
import type { Reason } from "./reason.ts";

export const WEB_ASSET_MANIFEST = /staticwebassets\.[\w.]*json$/i;
const COMPRESSED_OR_START_SCRIPT = /[\\/](compressed[\\/](publish[\\/])?[^\\/]+\.(gz|br)|dotnet\.js)$/;
const HASHED_ASSET = /[\\/]_framework[\\/]([^\\/]+)\.[a-z\d]{10}\.(?:wasm|dll|pdb|js)(?:\.gz|\.br)?$/;
/** The task speaks English everywhere. */
const COMPRESSING = /^Compressing '(.*?)' because/;
const IN_WWWROOT = /(^|[\\/])wwwroot[\\/]/;

/** For each reason that only reflects a changed asset: that asset, or the file that it is made from. */
export function findChangedAssets(log: BuildLog, stale: StaleTarget[]): Map<Reason, string> {
  const assets = new Map<Reason, string>();
  const affected = stale.filter(({ reasons }) => reasons.some(isOfAllAssets));
  // A changed hash always makes a manifest newer. Without that, the outputs were only deleted.
  if (!affected.some(({ reasons }) => reasons.some(({ kind }) => kind === "newer-input"))) return assets;
  const changes = firstChangeByInstance(log, stale);
  // A project also copies the manifests of those that it references, which got there first.
  const byInput = new Map<string, string>();
  for (const { node, reasons } of affected) {
    const derived = reasons.filter(isOfAllAssets);
    const inherited = (reason: Reason) => byInput.get(fileKey(reason.input));
    const first = changes.get(instanceAround(log, node)) ?? derived.map(inherited).find(Boolean);
    if (!first) continue;
    for (const reason of derived) {
      assets.set(reason, inherited(reason) ?? first);
      if (reason.input) byInput.set(fileKey(reason.input), assets.get(reason)!);
    }
    for (const reason of reasons) {
      const assembly = assemblyBehind(log, node, reason);
      if (assembly) assets.set(reason, assembly);
    }
  }
  return assets;
}

/** Whether the file is one that a change to any asset can affect. */
function isOfAllAssets(reason: Reason): boolean {
  const { kind, input } = reason;
  if (kind === "newer-input") return WEB_ASSET_MANIFEST.test(input) || COMPRESSED_OR_START_SCRIPT.test(input);
  return missingAssetOf(reason) === "dotnet";
}

function missingAssetOf({ kind, output }: Reason): string | undefined {
  return kind === "missing-output" ? HASHED_ASSET.exec(output)?.[1] : undefined;
}

function instanceAround(log: BuildLog, step: NodeId): number {
  return instanceOf(log, log.enclosing(step, Role.project));
}

/** An assembly of a WebAssembly app, a component's style sheet, or a file in wwwroot. */
function firstChangeByInstance(log: BuildLog, stale: StaleTarget[]): Map<number, string> {
  const changes = new Map<number, string>();
  const add = (step: NodeId, file: string | undefined) => {
    if (!file) return;
    const instance = instanceAround(log, step);
    if (!changes.has(instance)) changes.set(instance, file);
  };
  for (const { node, reasons } of stale) {
    for (const reason of reasons) add(node, assemblyBehind(log, node, reason));
    if (log.name(node) === "_ProcessScopedCssFiles") add(node, reasons[0].output);
  }
  for (const task of tasksNamed(log, ["GZipCompress"])) add(task, firstRecompressed(log, task));
  return changes;
}

/** The assembly that this build had compiled, and that the target found missing under its hashed name. */
function assemblyBehind(log: BuildLog, target: NodeId, reason: Reason): string | undefined {
  const name = missingAssetOf(reason);
  const outputs = name ? log.memo(compilerOutputsByName).get(`${name}.dll`) : undefined;
  return outputs?.findLast(({ task }) => log.startMs(task) < log.startMs(target))?.path;
}

function compilerOutputsByName(log: BuildLog): Map<string, CompilerOutput[]> {
  const byName = new Map<string, CompilerOutput[]>();
  for (const output of log.memo(compilerOutputs)) pushTo(byName, fileName(output.path), output);
  return byName;
}

/** A task that skipped nothing had no earlier output, which says nothing about edits. */
function firstRecompressed(log: BuildLog, task: NodeId): string | undefined {
  const said = messagesOf(log, task).map((message) => log.message(message));
  if (!said.some((text) => text.startsWith("Skipping '"))) return undefined;
  const source = said
    .flatMap((text) => COMPRESSING.exec(text)?.[1] ?? [])
    .find((path) => IN_WWWROOT.test(path));
  return source && fullPath(baseFolderOf(log, task), source);
}
