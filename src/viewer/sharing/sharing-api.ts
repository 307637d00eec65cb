import type { Secret } from "../../analysis/secrets/collector.ts";
import { blobSource, type ByteSource, type Chunks } from "../../format/byte-source.ts";
import { BinlogError } from "../../format/errors.ts";
import { resolveId } from "../../model/ids.ts";
import { StoredArchive } from "../../model/stored-archive.ts";
import type { Rules } from "../../rewrite/inventory.ts";
import { writeRedacted, type RedactionChoices, type Store } from "../../rewrite/redact.ts";
import { planRedaction, type RedactionPlan } from "../../rewrite/redaction-plan.ts";
import { sliceLog } from "../../rewrite/slice.ts";
import { Work, type Platform } from "../../rewrite/work.ts";
import type { CurrentSession } from "../session.ts";
import type { Finding } from "../types/findings.ts";
import type { RedactedLog, RedactionPreview, SharingProgress, SlicedLog } from "../types/sharing.ts";
import { archivesOf, secretsOf, secretsWithFilesOf } from "./log-secrets.ts";

const BLOB_PART_BYTES = 8 << 20;
const NOUNS = { privatekey: "private key", token: "token", password: "password or key" };
const PLURALS = { privatekey: "private keys", token: "tokens", password: "passwords or keys" };

/** Making the log fit to share. One job runs at a time: a new one cancels the last, which then gives null. */
export class SharingApi {
  readonly #session: CurrentSession;
  #running: { work: Work; controller: AbortController } | undefined;
  #plan: RedactionPlan | undefined;

  constructor(session: CurrentSession) {
    this.#session = session;
  }

  /** The values themselves, to mask a text with. It is static, so that no page can ask a worker for them. */
  static secretsOf(api: SharingApi): Promise<Secret[]> {
    return secretsWithFilesOf(api.#session());
  }

  /** Possible credentials. User names and addresses are in nearly every log, and are not worth a finding. */
  async findings(): Promise<Finding[]> {
    const secrets = await secretsOf(this.#session());
    const parts = (["privatekey", "token", "password"] as const).flatMap((kind) => {
      const count = secrets.filter((secret) => secret.kind === kind).length;
      return count === 0 ? [] : `${count.toLocaleString("en-US")} ${(count === 1 ? NOUNS : PLURALS)[kind]}`;
    });
    if (parts.length === 0) return [];
    const text = `The log seems to hold ${new Intl.ListFormat("en-US").format(parts)}. Redact it before you share it.`;
    return [{ title: "Possible secrets", text, command: "share.redact" }];
  }

  /** Reads the file again, with its sources, and says what `redact` would remove. */
  preview(rules: Rules): Promise<RedactionPreview | null> {
    this.#plan = undefined;
    return this.#run(async (work) => {
      const plan = await planRedaction(this.#session().container, await this.#sidecars(), rules, work);
      await work.breathe();
      this.#plan = plan;
      return plan.preview;
    });
  }

  /** Carries out the latest preview. */
  redact(choices: RedactionChoices): Promise<RedactedLog | null> {
    return this.#run(async (work) => {
      const plan = this.#plan;
      if (!plan) throw new Error("Redaction needs a preview first.");
      const { sourceOfBlob = blobSource } = this.#session().host;
      const blobs = new Map<string, Blob>();
      const store: Store = async (part, chunks) => {
        const blob = await blobOf(chunks, work.platform);
        blobs.set(part, blob);
        return sourceOfBlob(blob);
      };
      const source = { log: this.#session().container, sidecars: await this.#sidecars() };
      const result = await writeRedacted(source, plan, choices, store, work);
      return { ...result, log: blobs.get("log")!, sidecar: blobs.get("sidecar") ?? null };
    });
  }

  /** A log of every build and evaluation of the project file that this node belongs to. */
  slice(id: string): Promise<SlicedLog | null> {
    return this.#run(async (work) => {
      const { log, container } = this.#session();
      const ref = resolveId(log, id);
      const owner = ref && log.projectOrEvaluation(ref.node);
      if (!owner) throw new BinlogError("This node belongs to no project.");
      work.step = "Slicing";
      const project = log.name(owner);
      const { chunks, result } = sliceLog(container, await this.#sidecars(), [project], work);
      const blob = await blobOf(chunks, work.platform);
      return { log: blob, project, events: result.events, files: result.files };
    });
  }

  progress(): SharingProgress | null {
    const work = this.#running?.work;
    return work ? { step: work.step, share: work.share } : null;
  }

  cancel(): void {
    this.#running?.controller.abort();
  }

  async #run<T>(job: (work: Work) => Promise<T>): Promise<T | null> {
    this.cancel();
    const controller = new AbortController();
    const work = new Work(this.#session().host, controller.signal);
    this.#running = { work, controller };
    try {
      return await job(work);
    } catch (error) {
      if (controller.signal.aborted) return null;
      throw error;
    } finally {
      work.close();
      if (this.#running?.work === work) this.#running = undefined;
    }
  }

  async #sidecars(): Promise<ByteSource[]> {
    return (await archivesOf(this.#session())).filter((source) => !(source instanceof StoredArchive));
  }
}

/** In parts, which a browser can move to disk as the whole grows. */
async function blobOf(chunks: Chunks, { discard }: Platform): Promise<Blob> {
  const parts: Blob[] = [];
  const pending: Uint8Array[] = [];
  let pendingBytes = 0;
  for await (const chunk of chunks) {
    pending.push(chunk);
    pendingBytes += chunk.length;
    if (pendingBytes < BLOB_PART_BYTES) continue;
    parts.push(new Blob(pending as BlobPart[]));
    for (const copied of pending.splice(0)) discard?.(copied);
    pendingBytes = 0;
  }
  return new Blob([...parts, ...(pending as BlobPart[])]);
}
