/**
 * XML as plain elements that know where they stand. Broken XML gives whatever could be read. It is a
 * scan for tags, since a full parser takes longer over the SDK's files than all the rest of an answer.
 */

export interface XmlElement {
  name: string;
  /** With entities decoded. */
  attributes: ReadonlyMap<string, string>;
  parent: XmlElement | undefined;
  children: XmlElement[];
  /** Offsets in the text: of the whole element, and of what lies between its tags. */
  from: number;
  to: number;
  contentFrom: number;
  contentTo: number;
}

/** A comment, CDATA or an instruction, which may hold anything; or else the start of a tag, with its name. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)|<(\/?[^\s<>/!]+)/gs;
const ATTRIBUTE = /\s*([^\s=<>/"']+)\s*=\s*(?:"([^"]*)"|'([^']*)')/y;
const REST_OF_TAG = /[^<>]*>?/y;
const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** The elements in document order, so the root comes first. */
export function parseElements(text: string): XmlElement[] {
  const elements: XmlElement[] = [];
  let open: XmlElement | undefined;
  MARKUP.lastIndex = 0;
  for (let markup = MARKUP.exec(text); markup; markup = MARKUP.exec(text)) {
    const name = markup[1];
    if (name === undefined) continue;
    const from = markup.index;
    const { attributes, end } = readTag(text, MARKUP.lastIndex);
    MARKUP.lastIndex = end;
    if (name.startsWith("/")) {
      if (!open) continue;
      open.contentTo = from;
      open.to = end;
      open = open.parent;
      continue;
    }
    const isEmpty = text.startsWith("/>", end - 2);
    // An element that is never closed runs to the end of the text.
    const to = isEmpty ? end : text.length;
    const element = {
      name,
      attributes,
      parent: open,
      children: [],
      from,
      to,
      contentFrom: end,
      contentTo: to,
    };
    open?.children.push(element);
    elements.push(element);
    if (!isEmpty) open = element;
  }
  return elements;
}

/** Reads on from the end of a tag's name. */
function readTag(text: string, start: number) {
  let attributes: Map<string, string> | undefined;
  let at = start;
  ATTRIBUTE.lastIndex = at;
  for (let match = ATTRIBUTE.exec(text); match; match = ATTRIBUTE.exec(text)) {
    attributes ??= new Map();
    attributes.set(match[1], decode(match[2] ?? match[3]));
    at = ATTRIBUTE.lastIndex;
  }
  REST_OF_TAG.lastIndex = at;
  REST_OF_TAG.test(text);
  return { attributes: attributes ?? NO_ATTRIBUTES, end: REST_OF_TAG.lastIndex };
}

const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function decode(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});/g, (whole, name: string) => {
    if (!name.startsWith("#")) return entities[name];
    const point = Number(`0${name.slice(1)}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

/** An element's value as MSBuild takes it: its text, or its inner XML if it has elements. */
export function valueOf(text: string, element: XmlElement): string {
  const content = text.slice(element.contentFrom, element.contentTo).replaceAll("\r\n", "\n");
  if (element.children.length > 0) return content;
  return content.replace(
    /<!--.*?(?:-->|$)|<!\[CDATA\[(.*?)(?:\]\]>|$)|([^<]+)/gs,
    (_, literal?: string, plain?: string) => literal ?? decode(plain ?? ""),
  );
}

/** Empty if it is not given. Unlike MSBuild's own attributes, a task's parameters can be in any case. */
export function parameterOf(task: XmlElement | undefined, name: string): string {
  const wanted = name.toLowerCase();
  return [...(task?.attributes ?? [])].find(([each]) => each.toLowerCase() === wanted)?.[1] ?? "";
}

/** The nearest element around this one that has the name. */
export function ancestorNamed(element: XmlElement, name: string): XmlElement | undefined {
  let at = element.parent;
  while (at && at.name !== name) at = at.parent;
  return at;
}
