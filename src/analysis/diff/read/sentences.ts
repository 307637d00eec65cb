/** Messages such as "Set Property: A=b". The same few recur in every project, and each is taken apart once. */

import { Field } from "../../../format/plans.ts";
import { textPropertyOf } from "../../../model/facts.ts";
import type { NodeId } from "../../../model/node-table.ts";
import { Flag } from "../../../model/roles.ts";
import { hashText, mix } from "../hashes.ts";
import type { Texts } from "./texts.ts";

interface Sentence {
  name: string;
  nameHash: number;
  text: string;
  /** 0 if the value is left out. */
  hash: number;
}

export class Sentences {
  readonly #texts: Texts;
  readonly #byContent = new Map<number | string, Sentence>();
  readonly #byNode = new Map<NodeId, Sentence>();

  constructor(texts: Texts) {
    this.#texts = texts;
  }

  of(node: NodeId): Sentence {
    const { log } = this.#texts;
    const stored = log.nodes.name(node);
    if (stored && !log.nodes.has(node, Flag.hasArguments)) return this.#withContent(stored, node);
    let sentence = this.#byNode.get(node);
    if (!sentence) {
      const content = `${stored || `@${node}`} ${log.record(node).stringIds(Field.arguments)}`;
      this.#byNode.set(node, (sentence = this.#withContent(content, node)));
    }
    return sentence;
  }

  #withContent(content: number | string, node: NodeId): Sentence {
    let sentence = this.#byContent.get(content);
    if (!sentence) this.#byContent.set(content, (sentence = this.#read(node)));
    return sentence;
  }

  #read(node: NodeId): Sentence {
    const texts = this.#texts;
    const { name, value = "" } = textPropertyOf(texts.log, node);
    const text = texts.text(value);
    const nameHash = hashText(name.toLowerCase());
    return { name, nameHash, text, hash: texts.ignores(name) ? 0 : mix(nameHash, hashText(text)) };
  }
}
