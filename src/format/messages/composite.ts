/** .NET's composite formatting, for arguments that are already strings. */

import { formatException } from "./format-exception.ts";

export interface Hole {
  index: number;
  /** Pads on the left if positive, and on the right if negative. */
  width: number;
}

/** `literals` has one more element than `holes`, and they alternate. */
export interface Template {
  literals: string[];
  holes: Hole[];
}

export type Arguments = readonly (string | null)[];

/** Far above any real use. A damaged width must not cost megabytes for each message. */
const MAX_WIDTH = 10_000;
/** A short template can repeat a long argument until no string could hold the result. */
const MAX_FORMATTED_LENGTH = 64 << 20;
const KEPT_TEMPLATES = 500;
const LONGEST_KEPT_TEMPLATE = 1000;
const HOLE = /\{0*(\d{1,7}) *(?:, *(-?0*\d{1,7}) *)?(?::[^{}]*)?\}/y;

/** Undefined if the template is malformed. */
export function parseTemplate(text: string): Template | undefined {
  const template: Template = { literals: [], holes: [] };
  const braces = /[{}]/g;
  let literal = "";
  let position = 0;
  for (let brace = braces.exec(text); brace; brace = braces.exec(text)) {
    literal += text.slice(position, brace.index);
    if (text[brace.index + 1] === brace[0]) {
      literal += brace[0];
      position = brace.index + 2;
    } else {
      HOLE.lastIndex = brace.index;
      const hole = HOLE.exec(text);
      if (!hole) return undefined;
      const width = Math.max(-MAX_WIDTH, Math.min(MAX_WIDTH, Number(hole[2] ?? 0)));
      template.literals.push(literal);
      template.holes.push({ index: Number(hole[1]), width });
      literal = "";
      position = HOLE.lastIndex;
    }
    braces.lastIndex = position;
  }
  template.literals.push(literal + text.slice(position));
  return template;
}

/** A million messages share a few dozen templates. */
const recentTemplates = new Map<string, Template | undefined>();

function templateOf(text: string): Template | undefined {
  if (text.length > LONGEST_KEPT_TEMPLATE) return parseTemplate(text);
  if (!recentTemplates.has(text)) {
    if (recentTemplates.size === KEPT_TEMPLATES) recentTemplates.clear();
    recentTemplates.set(text, parseTemplate(text));
  }
  return recentTemplates.get(text);
}

export function formatComposite(text: string, args: Arguments): string {
  const template = templateOf(text);
  if (!template || template.holes.some((hole) => hole.index >= args.length)) {
    return `"${text}"\n${formatException(text, args.length)}`;
  }
  let result = template.literals[0];
  for (let i = 0; i < template.holes.length; i++) {
    const { index, width } = template.holes[i];
    if (result.length > MAX_FORMATTED_LENGTH) return `${result}…`;
    const value = args[index] ?? "";
    result += (width < 0 ? value.padEnd(-width) : value.padStart(width)) + template.literals[i + 1];
  }
  return result;
}
