/** Which folder may import which. docs/architecture.md gives the reasons. */

import { isBuiltin } from "node:module";
import { posix } from "node:path";
import { parseSync, Visitor } from "vite";

/** From the bottom up: a layer may import itself and those before it. */
const ENGINE = ["nrbf", "format", "model", "search", "analysis", "rewrite", "viewer"];

/** The folders around the engine, with what each may import besides the engine and itself. */
const HOSTS = new Map([
  ["library", []],
  ["workers", []],
  ["cli", ["library"]],
]);

const QUERY_PARSER = "src/search/query/";
const PAGE_PACKAGES = /^(react|radix-ui|lucide-react|zustand|comlink|@codemirror\/|@tanstack\/)/;

interface Import {
  specifier: string;
  typeOnly: boolean;
}

function importsOf(file: string, code: string): Import[] {
  const { program, errors } = parseSync(file, code);
  if (errors.length > 0) throw new Error(`${file}: ${errors[0].message}`);

  const found: Import[] = [];
  // `import { type A }` still loads the module, so only `import type` counts as type-only.
  const add = (specifier: string, kind?: string | null) =>
    found.push({ specifier, typeOnly: kind === "type" });
  new Visitor({
    ImportDeclaration: (node) => add(node.source.value, node.importKind),
    ExportAllDeclaration: (node) => add(node.source.value, node.exportKind),
    ExportNamedDeclaration: (node) => node.source && add(node.source.value, node.exportKind),
    TSImportType: (node) => add(node.source.value, "type"),
    ImportExpression: (node) => node.source.type === "Literal" && add(String(node.source.value)),
  }).visit(program);
  return found;
}

function layerOf(path: string): string {
  const [top, second] = path.split("/");
  return top === "src" ? second : top;
}

function packageFault(layer: string, name: string): string | undefined {
  if (layer === "nrbf") return "nrbf imports nothing else";
  if (isBuiltin(name) && layer !== "cli") return "only cli may use Node's modules";
  if (ENGINE.includes(layer) && PAGE_PACKAGES.test(name)) return "the engine may not use the page's packages";
  return undefined;
}

function pageFault(target: string, { specifier, typeOnly }: Import): string | undefined {
  const layer = layerOf(target);
  if (target.startsWith(QUERY_PARSER)) return undefined;
  if (typeOnly && (layer === "viewer" || layer === "workers")) return undefined;
  // Vite turns this into the worker's address; none of its code runs on the page.
  if (layer === "workers" && specifier.includes("?worker")) return undefined;
  return "ui may import only types from viewer and workers, and the query parser";
}

function mayImport(from: string, to: string): boolean {
  const extras = HOSTS.get(from);
  if (extras) return ENGINE.includes(to) || extras.includes(to);
  return ENGINE.slice(0, ENGINE.indexOf(from)).includes(to);
}

function faultOf(file: string, imported: Import): string | undefined {
  const from = layerOf(file);
  if (!imported.specifier.startsWith(".")) return packageFault(from, imported.specifier);

  const target = posix.join(posix.dirname(file), imported.specifier);
  const to = layerOf(target);
  if (to === from) return undefined;
  if (target === "package.json" && (from === "cli" || from === "ui")) return undefined;
  if (from === "ui") return pageFault(target, imported);
  return mayImport(from, to) ? undefined : `${from} may not import ${to}`;
}

/** A line for each forbidden import. `file` is relative to the project's root, with forward slashes. */
export function importFaults(file: string, code: string): string[] {
  const layer = layerOf(file);
  if (!ENGINE.includes(layer) && !HOSTS.has(layer) && layer !== "ui") {
    return [`${file}: not in a known layer; add its folder to scripts/import-rules.ts`];
  }
  return importsOf(file, code).flatMap((imported) => {
    const fault = faultOf(file, imported);
    return fault ? [`${file}: "${imported.specifier}": ${fault}`] : [];
  });
}
