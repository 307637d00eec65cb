import { pushTo } from "../collections.ts";
import { parseTemplate, type Template } from "./composite.ts";
import templates from "./templates.json";

export type TemplateName = keyof typeof templates;

export interface TemplateMatch<Name> {
  name: Name;
  /** The template in the language that matched. */
  template: string;
  /** By the index in the template, whatever order the language puts them in. */
  args: string[];
}

interface Pattern<Name> extends Template {
  name: Name;
  text: string;
}

/**
 * Recognises MSBuild's messages and recovers their arguments. It tries every language, since a log's
 * culture need not be the language of its messages.
 */
export class TemplateSet<Name extends TemplateName> {
  private readonly byFirstCharacter = new Map<string, Pattern<Name>[]>();
  private readonly startingWithHole: Pattern<Name>[] = [];

  constructor(names: readonly Name[]) {
    const patterns = names.flatMap((name) =>
      templates[name].map((text) => ({ name, text, ...parseTemplate(text)! })),
    );
    // Where two could match, the one with more fixed text is the better guess.
    patterns.sort((a, b) => b.literals.join("").length - a.literals.join("").length);
    for (const pattern of patterns) {
      const first = pattern.literals[0].charAt(0);
      if (first === "") this.startingWithHole.push(pattern);
      else pushTo(this.byFirstCharacter, first, pattern);
    }
  }

  /** False if no text that starts with this character can match. */
  mayStartWith(character: string): boolean {
    return this.startingWithHole.length > 0 || this.byFirstCharacter.has(character);
  }

  match(text: string): TemplateMatch<Name> | undefined {
    const candidates = this.byFirstCharacter.get(text.slice(0, 1));
    return (candidates && matchAny(candidates, text)) ?? matchAny(this.startingWithHole, text);
  }
}

function matchAny<Name>(patterns: Pattern<Name>[], text: string): TemplateMatch<Name> | undefined {
  for (const pattern of patterns) {
    const args = argumentsIn(text, pattern);
    if (args) return { name: pattern.name, template: pattern.text, args };
  }
  return undefined;
}

function argumentsIn(text: string, { literals, holes }: Template): string[] | undefined {
  if (holes.length === 0) return text === literals[0] ? [] : undefined;
  const ending = literals[holes.length];
  if (!text.startsWith(literals[0]) || !text.endsWith(ending)) return undefined;
  const args: string[] = [];
  let position = literals[0].length;
  for (const [i, hole] of holes.entries()) {
    const end =
      i === holes.length - 1 ? text.length - ending.length : text.indexOf(literals[i + 1], position);
    if (end < position) return undefined;
    args[hole.index] = text.slice(position, end);
    position = end + literals[i + 1].length;
  }
  return args;
}
