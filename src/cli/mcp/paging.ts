/** Keeps answers small, since each one takes room in the assistant's context. Sizes are characters of JSON. */

import { z } from "zod";

export const ANSWER_SIZE = 24_000;
/** The rest is for what an answer says besides its page. */
const PAGE_SIZE = 16_000;
const LONGEST_TEXT = 1000;
const LONGEST_LIST = 32;

export const offset = z.int().min(0).default(0);

export const paging = {
  offset: offset.describe("Where to start: the nextOffset of the page before."),
  limit: z
    .int()
    .min(1)
    .max(200)
    .default(30)
    .describe("The most items to give. Large items make a page shorter."),
};

export interface Paging {
  offset: number;
  limit: number;
}

const sizeOf = (value: unknown) => JSON.stringify(value).length;

/** Cuts long texts and lists at any depth, and says so in their place. */
function abridged(value: unknown, share: number): unknown {
  const longestText = Math.ceil(LONGEST_TEXT * share);
  const longestList = Math.floor(LONGEST_LIST * share);
  const json = JSON.stringify(value, (_key, part: unknown) => {
    if (typeof part === "number") return Math.round(part * 100) / 100;
    if (typeof part === "string" && part.length > longestText)
      return `${part.slice(0, longestText)}… (${part.length - longestText} more characters)`;
    if (Array.isArray(part) && part.length > longestList)
      return [...part.slice(0, longestList), `… (${part.length - longestList} more)`];
    return part;
  });
  return JSON.parse(json);
}

/** The value, cut ever harder until it is no larger than `size`. */
export function fitted<T extends object>(value: T, size: number): object {
  let result = abridged(value, 1);
  for (let share = 1 / 2; sizeOf(result) > size && share >= 1 / (2 * LONGEST_LIST); share /= 2)
    result = abridged(value, share);
  return result as object;
}

/** `items` start at `start`. A page has at least one of them, so that paging always gets on. */
export function pageAt(items: object[], start: number, total: number) {
  const page: object[] = [];
  let size = 0;
  for (const item of items) {
    const shown = fitted(item, PAGE_SIZE - 1);
    size += sizeOf(shown) + 1;
    if (size > PAGE_SIZE && page.length > 0) break;
    page.push(shown);
  }
  const end = start + page.length;
  return { total, nextOffset: end < total ? end : null, items: page };
}

export function pageOf(all: object[], { offset: start, limit }: Paging) {
  return pageAt(all.slice(start, start + limit), start, all.length);
}

/** A stretch of a text, exactly as it is. */
export function textPage(whole: string, start: number) {
  let text = whole.slice(start, start + PAGE_SIZE);
  while (sizeOf(text) > PAGE_SIZE) text = text.slice(0, Math.floor(text.length * 0.9));
  // Half of a surrogate pair is not a character, and some clients refuse it.
  if (text.length > 1) text = text.replace(/[\ud800-\udbff]$/, "");
  const end = start + text.length;
  return { length: whole.length, nextOffset: end < whole.length ? end : null, text };
}
