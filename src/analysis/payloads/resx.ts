import type { SyntaxNode, Tree } from "@lezer/common";
import { parser } from "@lezer/xml";
import { BinlogError } from "../../format/errors.ts";
import type { StoredEntries } from "./file-kind.ts";

/** The last two date from before .NET 1.0, and MSBuild still reads them. The misspelling is theirs. */
const BINARY_TYPES = [
  "application/x-microsoft.net.object.binary.base64",
  "text/microsoft-urt/binary-serialized/base64",
  "text/microsoft-urt/psuedoml-serialized/base64",
];
const SOAP_TYPES = [
  "application/x-microsoft.net.object.soap.base64",
  "text/microsoft-urt/soap-serialized/base64",
];
const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

/** Finds the serialized `data` and `metadata` elements of a .resx. */
export function readResx(text: string): StoredEntries {
  const tree = parser.parse(text);
  const root = tree.topNode.getChild("Element");
  if (!root || tagName(text, root) !== "root") throw new BinlogError("This XML is not a .resx file.");
  const found: StoredEntries = { entries: [], plainEntries: 0, notices: [] };
  const lineAt = lineCounter(text);
  for (const element of root.getChildren("Element")) {
    if (!["data", "metadata"].includes(tagName(text, element))) continue;
    const attributes = attributesOf(text, element);
    const mimeType = attributes.get("mimetype")?.trim().toLowerCase() ?? "";
    const place = { name: attributes.get("name") ?? "", line: lineAt(element.from) };
    if (BINARY_TYPES.includes(mimeType)) found.entries.push({ ...place, ...bytesOf(text, element) });
    else if (SOAP_TYPES.includes(mimeType)) {
      found.entries.push({
        ...place,
        error: "The value was written by SoapFormatter, which is not supported.",
      });
    } else found.plainEntries++;
  }
  const fault = firstFault(tree);
  if (fault === undefined) return found;
  const problem = `The XML is damaged or cut at line ${lineCounter(text)(fault)}.`;
  if (found.entries.length === 0) throw new BinlogError(problem);
  return { ...found, notices: [`${problem} Entries may be missing.`] };
}

function firstFault(tree: Tree): number | undefined {
  const cursor = tree.cursor();
  while (cursor.next()) {
    if (cursor.type.isError || /^(Missing|Mismatched)CloseTag$/.test(cursor.name)) return cursor.from;
  }
  return undefined;
}

/** Gives the line of each offset, when asked in rising order. */
function lineCounter(text: string): (offset: number) => number {
  const breaks = /\r\n?|\n/g;
  let next = breaks.exec(text);
  let line = 1;
  return (offset) => {
    for (; next && next.index < offset; next = breaks.exec(text)) line++;
    return line;
  };
}

function sourceOf(text: string, node: SyntaxNode | null | undefined): string {
  return node ? text.slice(node.from, node.to) : "";
}

function tagName(text: string, element: SyntaxNode): string {
  return sourceOf(text, element.firstChild?.getChild("TagName"));
}

function attributesOf(text: string, element: SyntaxNode): Map<string, string> {
  const attributes = new Map<string, string>();
  for (const attribute of element.firstChild?.getChildren("Attribute") ?? []) {
    const quoted = sourceOf(text, attribute.getChild("AttributeValue"));
    attributes.set(sourceOf(text, attribute.getChild("AttributeName")), unescape(quoted.slice(1, -1)));
  }
  return attributes;
}

function unescape(text: string): string {
  return text.replace(/&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    if (!name.startsWith("#")) return ENTITIES[name];
    const point = Number(`0${name.slice(1)}`);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

function bytesOf(text: string, element: SyntaxNode): { bytes: Uint8Array } | { error: string } {
  // Old files put the text straight into the element.
  const holder = element.getChildren("Element").find((child) => tagName(text, child) === "value") ?? element;
  let base64 = "";
  for (let node = holder.firstChild; node; node = node.nextSibling) {
    if (node.name === "Cdata") base64 += sourceOf(text, node).slice("<![CDATA[".length, -"]]>".length);
    else if (/^Text$|Reference$/.test(node.name)) base64 += unescape(sourceOf(text, node));
  }
  let binary: string;
  try {
    binary = atob(base64.replace(/\s+/g, ""));
  } catch {
    return { error: "The value is not valid base64." };
  }
  if (binary === "") return { error: "The value is empty." };
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return { bytes };
}
