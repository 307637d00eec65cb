/** Writes a log without its secrets, and scans the result before anybody gets it. */

import { keyOfValue, type Secret } from "../analysis/secrets/collector.ts";
import { SecretLocator } from "../analysis/secrets/locator.ts";
import { chunksOf, type ByteSource, type Chunks } from "../format/byte-source.ts";
import type { OpenedLog } from "../format/container/open-container.ts";
import { entryNameOf } from "../format/container/zip-writer.ts";
import { BinlogError } from "../format/errors.ts";
import { pathOfEntry } from "../format/paths.ts";
import { openSingleLog } from "../format/read-events.ts";
import { encodeText } from "../format/text-file.ts";
import { rebuildArchive, type ArchivedFile } from "./archives.ts";
import { inspectableText, takeInventory } from "./inventory.ts";
import { Redactor, type RedactionPlan } from "./redaction-plan.ts";
import { replay } from "./replay.ts";
import type { Work } from "./work.ts";

export interface RedactionChoices {
  /** The findings to leave as they are, by their replacements. */
  spared?: string[];
  /** Keeps the files that are not text, unless a known secret shows in their bytes. Otherwise they are emptied. */
  keepBinary?: boolean;
}

/** Stores a file out of the user's reach, and gives it back to be read. */
export type Store = (part: "log" | "sidecar", chunks: Chunks) => Promise<ByteSource>;

export interface RedactionResult {
  /** The binary files that are empty in the result. */
  emptiedFiles: string[];
}

export async function writeRedacted(
  source: { log: OpenedLog; sidecars: ByteSource[] },
  plan: RedactionPlan,
  choices: RedactionChoices,
  store: Store,
  work: Work,
): Promise<RedactionResult> {
  const spared = new Set(choices.spared);
  const isRemoved = ([{ kind }, replacement]: [Secret, string]) =>
    !spared.has(replacement) && !plan.rules.keep?.includes(kind);
  const removed = new Map([...plan.replacements].filter(isRemoved));
  const redactor = new Redactor(removed);
  const emptiedFiles: string[] = [];

  function replace({ name, bytes }: ArchivedFile): ArchivedFile {
    const path = pathOfEntry(name);
    const newPath = redactor.redact(path);
    // The path is what the events hold, but a secret may also be spelled as the entry has it.
    const newName = redactor.redact(newPath === path ? name : entryNameOf(newPath));
    const decoded = inspectableText(bytes);
    if (decoded) {
      const text = redactor.redact(decoded.text);
      return {
        name: newName,
        bytes: text === decoded.text ? bytes : encodeText(text, decoded.encoding, bytes),
      };
    }
    if (choices.keepBinary && !showsSecret(bytes, redactor.locator)) return { name: newName, bytes };
    emptiedFiles.push(newPath);
    return { name: newName, bytes: new Uint8Array(0) };
  }

  work.step = "Writing";
  const redacted = replay(source.log, work, {
    dropsUnknown: plan.hasUnknownRecords,
    replaceString: redactor.redact,
    replaceArchive: (archive) => rebuildArchive([archive], work, { replace }),
  });
  const log = await store("log", work.deflate(redacted));
  const sidecars: ByteSource[] = [];
  if (source.sidecars.length > 0) {
    sidecars.push(await store("sidecar", chunksOf(await rebuildArchive(source.sidecars, work, { replace }))));
  }
  work.step = "Checking the result";
  await assertClean(log, sidecars, plan, removed, work);
  return { emptiedFiles };
}

/** Without their zeros, UTF-16 and UTF-32 of Western text read as Latin-1 does. */
function showsSecret(bytes: Uint8Array, locator: SecretLocator): boolean {
  const squeezed = bytes.filter((byte) => byte !== 0);
  return ["utf-8", "latin1"].some(
    (encoding) => locator.locate(new TextDecoder(encoding).decode(squeezed)).length > 0,
  );
}

/** Reads the result as a stranger would: with every detector, and for every value that was to go. */
async function assertClean(
  source: ByteSource,
  sidecars: ByteSource[],
  plan: RedactionPlan,
  removed: Map<Secret, string>,
  work: Work,
): Promise<void> {
  const log = await openSingleLog({ name: "redacted", source }, work.platform);
  const inventory = await takeInventory(log, sidecars, { ...plan.rules, secrets: [] }, work);
  const keyOf = ({ kind, value }: Secret) => keyOfValue(kind, value);
  const known = new Set([...plan.replacements.keys()].map(keyOf));
  const locator = new SecretLocator([
    ...removed.keys(),
    ...inventory.secrets.filter((each) => !known.has(keyOf(each))),
  ]);
  const left = new Set<string>();
  await inventory.eachText((text) => {
    for (const { secret } of locator.locate(text)) left.add(removed.get(secret) ?? `a new ${secret.kind}`);
  });
  if (left.size === 0) return;
  throw new BinlogError(
    `The redacted log still held secrets when it was scanned again (${[...left].join(", ")}), so it was discarded.`,
  );
}
