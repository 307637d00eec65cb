/** XML as plain elements that know where they stand. Broken XML gives whatever could be read. */

import type { Parser } from "@lezer/common";

export interface XmlElement {
  name: string;
  /** With entities decoded. */
  attributes: Map<string, string>;
  parent: XmlElement | undefined;
  children: XmlElement[];
  /** Offsets in the text: of the whole element, and of what lies between its tags. */
  from: number;
  to: number;
  contentFrom: number;
  contentTo: number;
}

/** The elements in document order, so the root comes first. */
export function parseElements(parser: Parser, text: string): XmlElement[] {
  const elements: XmlElement[] = [];
  let open: XmlElement | undefined;
  let attribute = "";
  const cursor = parser.parse(text).cursor();
  do {
    const { name, from, to } = cursor;
    while (open && from >= open.to) open = open.parent;
    if (name === "Element") {
      const element: XmlElement = {
        name: "",
        attributes: new Map(),
        parent: open,
        children: [],
        from,
        to,
        contentFrom: to,
        contentTo: to,
      };
      open?.children.push(element);
      elements.push(element);
      open = element;
    } else if (!open) continue;
    else if (name === "OpenTag") open.contentFrom = to;
    else if (name === "CloseTag") open.contentTo = from;
    else if (name === "TagName") open.name ||= text.slice(from, to);
    else if (name === "AttributeName") attribute = text.slice(from, to);
    else if (name === "AttributeValue") open.attributes.set(attribute, decode(text.slice(from + 1, to - 1)));
  } while (cursor.next());
  return elements;
}

const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function decode(text: string): string {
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

/** The nearest element around this one that has the name. */
export function ancestorNamed(element: XmlElement, name: string): XmlElement | undefined {
  let at = element.parent;
  while (at && at.name !== name) at = at.parent;
  return at;
}
