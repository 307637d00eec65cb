import { parseTemplate, type Template } from "../format/messages/composite.ts";
import { foldCase } from "./query/fold.ts";
import type { StringBits } from "./string-bits.ts";

/** What a message template says about a query before its arguments are known. */
export interface TemplateBits {
  /** Terms that a fixed part satisfies, or contains the text of. */
  inLiterals: number;
  /** Terms that could match across the edge of an argument, so that only the formatted text can tell. */
  straddling: number;
  /** By index: whether the argument is printed. */
  isUsed: boolean[];
}

export function templateBitsOf(text: string, strings: StringBits): TemplateBits {
  const parsed = parseTemplate(text);
  if (!parsed || parsed.holes.some((hole) => hole.width !== 0 || hole.index > 100)) {
    return { inLiterals: 0, straddling: strings.where(() => true), isUsed: [] };
  }
  const template = { ...parsed, literals: parsed.literals.map(foldCase) };
  const isUsed: boolean[] = [];
  for (const hole of template.holes) isUsed[hole.index] = true;
  return {
    inLiterals: strings.where(
      ({ needle }) => needle !== undefined && template.literals.some((literal) => literal.includes(needle)),
    ),
    straddling: strings.where(({ needle }) => needle === undefined || mayStraddle(needle, template)),
    isUsed,
  };
}

function mayStraddle(needle: string, { literals }: Template): boolean {
  if (needle.length < 2) return false;
  return literals.some((literal, index) => {
    const hasHoleBefore = index > 0;
    const hasHoleAfter = index < literals.length - 1;
    if (hasHoleBefore && hasHoleAfter && needle.includes(literal)) return true;
    for (let cut = 1; cut < needle.length; cut++) {
      if (hasHoleAfter && literal.endsWith(needle.slice(0, cut))) return true;
      if (hasHoleBefore && literal.startsWith(needle.slice(cut))) return true;
    }
    return false;
  });
}
