import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { parseSync } from "vite";
import { expect, test } from "vitest";

const dependencies = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);

function importsOf(path: string): string[] {
  const code = readFileSync(path, "utf8");
  const { staticImports, dynamicImports } = parseSync(path, code).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => code.slice(start + 1, end - 1)),
  ];
}

function packagesImportedIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.(js|tsx?)$/.test(name))
    .flatMap((name) => importsOf(`${folder}/${name}`))
    .filter((name) => !name.startsWith(".") && !isBuiltin(name))
    .map((name) => /^(@[^/]+\/)?[^/]+/.exec(name)![0]);
}

test("the package depends on all that the command and the library import, and on nothing for the page alone", () => {
  const forNode = packagesImportedIn("dist/node");
  const forPageAlone = ["src/ui", "workers"]
    .flatMap(packagesImportedIn)
    .filter((name) => !forNode.includes(name));
  expect(forNode).toContain("commander");
  expect(forPageAlone).toContain("react");
  expect(forNode.filter((name) => !dependencies.includes(name))).toEqual([]);
  expect(forPageAlone.filter((name) => dependencies.includes(name))).toEqual([]);
});
