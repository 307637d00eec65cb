/** Answers a comparison's questions about one log, under one set of rules. */

import { BinlogError } from "../../../format/errors.ts";
import type { ListId, StringId } from "../../../format/tables.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import type { EmbeddedFiles } from "../../../model/embedded-files.ts";
import { itemMetadata, openItems } from "../../../model/entries.ts";
import { idOfNode, resolveId } from "../../../model/ids.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { propertiesOf } from "../../../model/projects.ts";
import { Role } from "../../../model/roles.ts";
import { isOutdatedAssetsFile } from "../../dependencies/outdated-assets.ts";
import { readPackages } from "../../dependencies/packages.ts";
import { selfTimesOf } from "../../timing/self-time.ts";
import { isGenerated } from "../normalise.ts";
import type { Details, Digest, InstanceDigest, Items, Packages, Rules, Setting } from "../side.ts";
import { buildFactsOf } from "./build-facts.ts";
import { instancesOf, type Instance } from "./instances.ts";
import { SectionReader } from "./sections.ts";
import { mix, Texts } from "./texts.ts";

type Pause = () => Promise<void>;

export class LogReader {
  readonly #log: BuildLog;
  readonly #files: EmbeddedFiles;
  readonly #texts: Texts;
  readonly #sections: SectionReader;
  readonly #instances: Instance[];

  constructor(log: BuildLog, files: EmbeddedFiles, rules: Rules) {
    this.#log = log;
    this.#files = files;
    this.#texts = new Texts(log, rules);
    this.#sections = new SectionReader(this.#texts);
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

  sections(instance: number): Map<number, number> {
    return this.#sections.hashesOf(this.#instances[instance]);
  }

  details(instance: number, sections: number[]): Details {
    return this.#sections.detailsOf(this.#instances[instance], new Set(sections));
  }

  items(id: string): Items {
    const node = this.#nodeOf(id);
    if (this.#log.nodes.role(node) === Role.commandLine) {
      return { specs: this.#sections.steps.argumentsOf(node), metadataHashes: [] };
    }
    const items: Items = { specs: [], metadataHashes: [] };
    const { reader, count } = openItems(this.#log, node);
    for (let entry = 0; entry < count; entry++) {
      items.specs.push(this.#texts.value(reader.int() as StringId));
      items.metadataHashes.push(this.#texts.listHash(reader.int() as ListId));
    }
    return items;
  }

  metadata(id: string, entries: number[]): Setting[][] {
    const node = this.#nodeOf(id);
    return entries.map((entry) =>
      this.#texts.settings(itemMetadata(this.#log, node, entry), `${id}:${entry}.`),
    );
  }

  /** In a file that somebody wrote, a changed id or date is an edit like any other. */
  async fileText(path: string): Promise<string | null> {
    const { normaliser, isExact } = this.#texts;
    const text = await this.#files.text(path).catch((error: unknown) => {
      if (!(error instanceof BinlogError)) throw error;
    });
    if (text === undefined || isExact) return text ?? null;
    const lines = normaliser.folders(text).split(/\r\n?|\n/);
    if (!isGenerated(normaliser.path(path))) return lines.join("\n");
    return lines.map((line) => /^\s*/.exec(line)![0] + normaliser.text(line)).join("\n");
  }

  async packages(pause: Pause): Promise<Packages> {
    const { projects, problems } = await readPackages(this.#log, this.#files, { pause });
    const packages: Packages = { projects: new Map(), used: [], problems };
    for (const assets of projects.filter(({ file }) => !isOutdatedAssetsFile(this.#log, file))) {
      const project = this.#texts.normaliser.path(assets.project);
      packages.projects.set(project.toLowerCase(), { file: assets.file });
      for (const { framework, libraries, direct } of assets.frameworks) {
        const asked = new Set(direct.map(({ name }) => name.toLowerCase()));
        for (const [key, { name, version, projectPath }] of libraries) {
          if (!projectPath)
            packages.used.push({ project, framework, name, version, isDirect: asked.has(key) });
        }
      }
    }
    return packages;
  }

  #digestOf(instance: Instance): InstanceDigest {
    const { project, framework, restore, globals, state, requests } = instance;
    let hash = 0;
    this.#sections.hashesOf(instance).forEach((section, key) => (hash = (hash + mix(key, section)) | 0));
    const hasEvaluatedState = Boolean(propertiesOf(this.#log, state));
    const id = idOfNode(this.#log, requests.at(-1) ?? state);
    return { project, framework, restore, globals, hasEvaluatedState, id, hash };
  }

  #nodeOf(id: string): NodeId {
    const ref = resolveId(this.#log, id);
    if (!ref) throw new Error(`The log has no node ${id}.`);
    return ref.node;
  }
}
