/** Answers a comparison's questions about one log, under one set of rules. */

import { BinlogError } from "../../../format/errors.ts";
import type { ListId, StringId } from "../../../format/tables.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import type { EmbeddedFiles } from "../../../model/embedded-files.ts";
import { entryName, itemMetadata, openItems } from "../../../model/entries.ts";
import { idOfNode } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { propertiesOf, propertyOf } from "../../../model/projects.ts";
import { hasFailedRestore, isUnread, type ProjectAssets } from "../../dependencies/assets-file.ts";
import { isOutdatedAssetsFile } from "../../dependencies/outdated-assets.ts";
import { readPackages } from "../../dependencies/packages.ts";
import { selfTimesOf } from "../../timing/self-time.ts";
import type { Hashes } from "../hashes.ts";
import { isGenerated } from "../normalise.ts";
import type {
  Attempt,
  Details,
  Digest,
  InstanceDigest,
  ItemTexts,
  LaterValues,
  MetadataName,
  Packages,
  Rules,
  StepDetails,
  UsedPackage,
} from "../side.ts";
import { attemptOf } from "./attempts.ts";
import { buildFactsOf } from "./build-facts.ts";
import { instancesOf, type Instance } from "./instances.ts";
import { LaterMetadata } from "./later-metadata.ts";
import { SectionReader } from "./sections.ts";
import { StepReader } from "./steps.ts";
import { Texts } from "./texts.ts";

type Pause = () => Promise<void>;

/** A restore that failed leaves out a package that it could not get, though the project still asks for it. */
function usedPackagesOf(assets: ProjectAssets): Omit<UsedPackage, "project">[] {
  return assets.frameworks.flatMap(({ framework, libraries, direct }) => {
    const asked = new Map(direct.map((each) => [each.name.toLowerCase(), each]));
    const originOf = (name: string): UsedPackage["origin"] => {
      const reference = asked.get(name.toLowerCase());
      if (!reference) return "indirect";
      return reference.isImplicit ? "sdk" : "direct";
    };
    const restored = [...libraries.values()]
      .filter(({ projectPath }) => !projectPath)
      .map(({ name, version }) => ({ framework, name, version, origin: originOf(name) }));
    const missing = direct
      .filter(({ name }) => hasFailedRestore(assets) && !libraries.has(name.toLowerCase()))
      .map(({ name, requested }) => ({
        framework,
        name,
        version: `${requested} (not restored)`,
        origin: originOf(name),
      }));
    return [...restored, ...missing];
  });
}

export class LogReader {
  readonly #log: BuildLog;
  readonly #files: EmbeddedFiles;
  readonly #texts: Texts;
  readonly #steps: StepReader;
  readonly #sections: SectionReader;
  readonly #laterMetadata: LaterMetadata;
  readonly #instances: Instance[];

  constructor(log: BuildLog, files: EmbeddedFiles, rules: Rules) {
    this.#log = log;
    this.#files = files;
    this.#texts = new Texts(log, rules);
    this.#steps = new StepReader(this.#texts);
    this.#sections = new SectionReader(this.#texts, this.#steps);
    this.#laterMetadata = new LaterMetadata(this.#texts, files);
    this.#instances = instancesOf(log, this.#texts.normaliser);
  }

  async digest(pause: Pause): Promise<Digest> {
    const instances: InstanceDigest[] = [];
    for (const instance of this.#instances) {
      instances.push(this.#digestOf(instance));
      await pause();
    }
    selfTimesOf(this.#log);
    await pause();
    const embedded = await this.#files.list();
    const files = embedded
      .filter(({ path }) => !isOutdatedAssetsFile(this.#log, path))
      .map(({ path, entry }) => ({ name: this.#texts.normaliser.path(path), path, crc: entry.crc }));
    const hasOutdatedAssets = files.length < embedded.length;
    return { ...buildFactsOf(this.#texts), instances, files, hasOutdatedAssets };
  }

  sections(instance: number): Hashes {
    return this.#sections.hashesOf(this.#instances[instance]);
  }

  details(instance: number, keys: number[]): Details {
    return this.#sections.detailsOf(this.#instances[instance], new Set(keys));
  }

  laterMetadata(instance: number, wanted: MetadataName[]): Promise<LaterValues[]> {
    return this.#laterMetadata.valuesOf(this.#instances[instance].targets, wanted);
  }

  attempts(instances: number[], name: string): Attempt[] {
    const wanted = name.toLowerCase();
    return instances
      .flatMap((instance) => this.#instances[instance].targets)
      .filter((target) => this.#log.name(target).toLowerCase() === wanted)
      .map((target) => attemptOf(this.#log, target, this.#steps.stateOf(target)));
  }

  stepDetails(step: NodeId, keys: number[]): StepDetails {
    return this.#steps.detailsOf(step, new Set(keys));
  }

  outputs(step: NodeId): string[] {
    return this.#steps.outputSpecsOf(step);
  }

  items(list: NodeId): Hashes {
    const { reader, count } = openItems(this.#log, list);
    const hashes = new Int32Array(2 * count);
    for (let at = 0; at < hashes.length; at += 2) {
      hashes[at] = this.#texts.valueHash(reader.int() as StringId);
      hashes[at + 1] = this.#texts.listHash(reader.int() as ListId);
    }
    return hashes;
  }

  itemTexts(list: NodeId, specs: number[], metadata: number[]): ItemTexts {
    const texts = this.#texts;
    return {
      specs: specs.map((entry) => texts.value(entryName(this.#log, list, entry))),
      metadata: metadata.map((entry) => texts.settings(itemMetadata(this.#log, list, entry), `:${entry}.`)),
    };
  }

  /** In a file that somebody wrote, a changed id or date is an edit like any other. */
  async fileText(path: string): Promise<string | null> {
    const { normaliser, isExact } = this.#texts;
    const text = await this.#files.text(path).catch((error: unknown) => {
      if (!(error instanceof BinlogError)) throw error;
    });
    if (text === undefined || isExact) return text ?? null;
    const lines = text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
    return isGenerated(normaliser.path(path)) ? normaliser.generatedFile(lines) : normaliser.folders(lines);
  }

  async packages(pause: Pause): Promise<Packages> {
    const { projects, problems } = await readPackages(this.#log, this.#files, { pause });
    const packages: Packages = { projects: new Map(), used: [], failed: new Set(), problems };
    for (const assets of projects) {
      if (isUnread(assets) || isOutdatedAssetsFile(this.#log, assets.file)) continue;
      const project = this.#texts.normaliser.path(assets.project);
      const frameworks = assets.frameworks.map(({ framework }) => framework);
      packages.projects.set(project.toLowerCase(), { link: { file: assets.file }, frameworks });
      if (hasFailedRestore(assets)) packages.failed.add(project.toLowerCase());
      for (const used of usedPackagesOf(assets)) packages.used.push({ project, ...used });
    }
    return packages;
  }

  #digestOf(instance: Instance): InstanceDigest {
    const { project, framework, restore, globals, isBroken, state, requests } = instance;
    const hash = this.#sections.hashOf(instance);
    const hasEvaluatedState = Boolean(propertiesOf(this.#log, state));
    const id = idOfNode(this.#log, requests.at(-1) ?? state);
    const has = (name: string) => Boolean(propertyOf(this.#log, state, name));
    const isOuter = has("TargetFrameworks") && !has("TargetFramework");
    return { project, framework, restore, globals, isOuter, hasEvaluatedState, isBroken, id, hash };
  }
}
