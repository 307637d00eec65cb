/** The metadata that items had once targets had run. MSBuild does not log what a target sets, so it takes other evidence. */

import { pushTo } from "../../../format/collections.ts";
import type { ListId, StringId } from "../../../format/tables.ts";
import type { BuildLog } from "../../../model/build-log.ts";
import type { EmbeddedFiles } from "../../../model/embedded-files.ts";
import { openItems } from "../../../model/entries.ts";
import { placeOf } from "../../../model/facts.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Flag, Folder, Role } from "../../../model/roles.ts";
import { isSkipped } from "../../../model/targets.ts";
import { membersOf, updatesItems } from "../../history/target-elements.ts";
import { documentAt, type SourceDocument } from "../../sources/document.ts";
import type { XmlElement } from "../../sources/xml.ts";
import { tasksOf } from "../../tasks.ts";
import { hashText } from "../hashes.ts";
import type { LaterValues, MetadataName } from "../side.ts";
import type { Texts } from "./texts.ts";

interface Assignment {
  key: string;
  value: string;
}

const keyOf = (type: string, name: string) => `${type} ${name}`.toLowerCase();

function itemParametersOf(log: BuildLog, targets: NodeId[]): NodeId[] {
  const { nodes } = log;
  return targets
    .flatMap((target) => tasksOf(log, target))
    .flatMap((task) => log.inFolder(task, Folder.parameters))
    .filter((node) => nodes.has(node, Flag.hasItems) || nodes.role(node) === Role.scalarParameter);
}

/** What the ItemGroups of a target set on items that exist already. */
function assignmentsIn(texts: Texts, document: SourceDocument, target: XmlElement): Assignment[] {
  const updates = membersOf(target, "ItemGroup").filter(updatesItems);
  return updates.flatMap((item) => {
    const inChildren = item.children.map((child) => [child.name, document.valueOf(child)]);
    return [...item.attributes, ...inChildren].map(([name, value]) => ({
      key: keyOf(item.name, name),
      value: texts.text(value),
    }));
  });
}

export class LaterMetadata {
  readonly #texts: Texts;
  readonly #files: EmbeddedFiles;
  /** By the file and name of a target. Every project runs the same few hundred. */
  readonly #assignments = new Map<string, Assignment[]>();

  constructor(texts: Texts, files: EmbeddedFiles) {
    this.#texts = texts;
    this.#files = files;
  }

  async valuesOf(targets: NodeId[], wanted: MetadataName[]): Promise<LaterValues[]> {
    const texts = this.#texts;
    const { log } = texts;
    const lists = this.#listsGivenToTasks(targets, wanted);
    const assigned = await this.#assignedBy(targets.filter((target) => !isSkipped(log, target)));
    return wanted.map(({ type, spec, name }) => {
      const values = new Set([...lists.get(hashText(spec))!].map((list) => log.lists.find(list, name) ?? ""));
      return {
        given: [...values].filter(Boolean).map((value) => texts.text(value)),
        assigned: assigned.get(keyOf(type, name)) ?? [],
      };
    });
  }

  /** The lists of metadata, by the hash of their item's spec. */
  #listsGivenToTasks(targets: NodeId[], wanted: MetadataName[]): Map<number, Set<ListId>> {
    const texts = this.#texts;
    const given = new Map<number, Set<ListId>>(wanted.map(({ spec }) => [hashText(spec), new Set()]));
    for (const parameter of itemParametersOf(texts.log, targets)) {
      const { reader, count } = openItems(texts.log, parameter);
      for (let left = count; left > 0; left--) {
        const lists = given.get(texts.valueHash(reader.int() as StringId));
        const list = reader.int() as ListId;
        lists?.add(list);
      }
    }
    return given;
  }

  async #assignedBy(targets: NodeId[]): Promise<Map<string, string[]>> {
    const assigned = new Map<string, string[]>();
    for (const target of targets) {
      for (const { key, value } of await this.#assignmentsOf(target)) pushTo(assigned, key, value);
    }
    return assigned;
  }

  async #assignmentsOf(target: NodeId): Promise<Assignment[]> {
    const { log } = this.#texts;
    const { file } = placeOf(log, target);
    const name = log.name(target);
    const place = `${file}\n${name}`;
    if (!this.#assignments.has(place)) {
      const document = await documentAt({ log, files: this.#files }, file);
      const element = document && document.targetNamed(name);
      this.#assignments.set(place, element ? assignmentsIn(this.#texts, document, element) : []);
    }
    return this.#assignments.get(place)!;
  }
}
