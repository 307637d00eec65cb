import { createHash } from "node:crypto";
import { parser } from "@lezer/xml";

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

function evened(text: string): string {
  return text
    .replace(/&#(x?[\da-f]+);/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)))
    .replace(/&(\w+);/g, (_, name: string) => ENTITIES[name])
    .replace(/\s+/g, " ")
    .trim();
}

/**
 * A line for each element, with its depth, name, attributes and text. Comments, white space and
 * namespaces are left out. It shares no code with the product's own reader of XML.
 */
export function outlineOf(xml: string): string[] {
  const elements: { depth: number; name: string; attributes: string[]; text: string }[] = [];
  const open: typeof elements = [];
  parser.parse(xml).iterate({
    enter({ name, from, to }) {
      if (name === "Element") {
        open.push({ depth: open.length, name: "", attributes: [], text: "" });
        elements.push(open.at(-1)!);
      }
      const element = open.at(-1);
      if (!element) return;
      if (name === "TagName") element.name ||= xml.slice(from, to);
      if (name === "Cdata" || name === "Text" || name.endsWith("Reference"))
        element.text += xml.slice(from, to);
      if (name !== "Attribute") return;
      const [, key, value] = /^([^\s=]+)\s*=\s*.(.*).$/s.exec(xml.slice(from, to))!;
      if (key !== "xmlns") element.attributes.push(`${key}=${evened(value)}`);
      return false;
    },
    leave: ({ name }) => void (name === "Element" && open.pop()),
  });
  return elements.map(({ depth, name, attributes, text }) =>
    JSON.stringify([depth, name, ...attributes, evened(text)]),
  );
}

export function digestOf(outline: string[]) {
  return { elements: outline.length, sha256: createHash("sha256").update(outline.join("\n")).digest("hex") };
}
