/** Why a project asks for a package that the restore refuses, or for that version of it. */

import { pathKey } from "../../format/paths.ts";
import type { DiagnosticFacts } from "../../model/facts.ts";
import { propertiesIn } from "../conditions/references.ts";
import type { FrameworkAssets, Library } from "../dependencies/assets-file.ts";
import { isOutdatedAssetsFile } from "../dependencies/outdated-assets.ts";
import { chainsOf, describeChain, readPackages } from "../dependencies/packages.ts";
import type { InstanceFacts } from "../history/instance-facts.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { falseConditionOf } from "./false-conditions.ts";
import {
  isAboutVersion,
  lineOfPackage,
  lineOfReference,
  lineOfVersion,
  packageNamedIn,
  referencedIds,
  VERSION,
  type PackageLine,
} from "./package-lines.ts";
import { chosenStepOf } from "./setting-origins.ts";
import { describeSetting, joined } from "./wording.ts";

const NO_CENTRAL_VERSION = "NU1010";
/** Their messages have the chain already. */
const DOWNGRADES = ["NU1109", "NU1605"];

export async function explainPackage(from: LogWithFiles, error: DiagnosticFacts) {
  const id = packageNamedIn(error.message, referencedIds(from.log, error.file));
  if (!id) return DOWNGRADES.includes(error.code) ? undefined : explainIndirect(from, error);
  const isLeftOut = error.code === NO_CENTRAL_VERSION;
  if (!isLeftOut && !isAboutVersion(error.code)) return undefined;
  const line = await lineOfPackage(from, error);
  if (!line) return undefined;
  return isLeftOut ? explainLeftOutVersion(line.facts, id) : explainVersionProperty(line);
}

function explainLeftOutVersion(facts: InstanceFacts, id: string): string | undefined {
  for (const located of facts.sources.named("PackageVersion")) {
    const { document, element } = located;
    const isWanted = element.attributes.get("Include")?.toLowerCase() === id.toLowerCase();
    const condition = isWanted && falseConditionOf(facts, located);
    if (!condition) continue;
    const { file, line } = document.placeOf(element);
    return `The PackageVersion at ${file}(${line}) is left out, as its condition is false: ${condition}`;
  }
  return undefined;
}

/** Large repositories keep their versions in properties, in yet another file. */
function explainVersionProperty({ facts, type, place }: PackageLine): string | undefined {
  const document = facts.sources.documentOf(place.file);
  const elements = document?.namedOnLine(type, place.line) ?? [];
  if (!document || elements.length !== 1) return undefined;
  const [{ attributes, children }] = elements;
  const metadata = [...attributes, ...children.map((child) => [child.name, document.valueOf(child)])];
  const versions = metadata.flatMap(([name, text]) => (VERSION.test(name) ? text : []));
  const sentences = propertiesIn(versions.join(" ")).flatMap((name) => {
    const step = chosenStepOf(facts, name);
    return step ? describeSetting(name, step) : [];
  });
  return joined(sentences);
}

/** A package that is not found is in the assets file only as the dependency of another. */
function chainToDependent(framework: FrameworkAssets, message: string) {
  const libraries = [...framework.libraries.values()];
  const isProject = (id: string) => Boolean(framework.libraries.get(id)?.projectPath);
  const idsOf = ({ dependencies }: Library) => dependencies.map(({ name }) => name.toLowerCase());
  const id = packageNamedIn(message, new Set(libraries.flatMap(idsOf).filter((each) => !isProject(each))));
  if (!id || framework.direct.some(({ name }) => name.toLowerCase() === id.toLowerCase())) return undefined;
  const chainTo = chainsOf(framework);
  const chains = libraries
    .filter((each) => idsOf(each).includes(id.toLowerCase()))
    .map(({ name }) => chainTo(name));
  const chain = chains.filter(({ length }) => length > 0).sort((a, b) => a.length - b.length)[0];
  return chain && { id, chain };
}

async function explainIndirect(from: LogWithFiles, { code, message, file }: DiagnosticFacts) {
  const wanted = (project: string) => pathKey(project) === pathKey(file);
  const [assets] = (await readPackages(from.log, from.files, { wanted })).projects;
  const found = assets?.frameworks.map((framework) => chainToDependent(framework, message)).find(Boolean);
  if (!found) return undefined;
  const { id, chain } = found;
  // Only a project's references can be edited, so the last project on the way is the one to look at.
  const owner = chain.findLast(({ projectPath }) => projectPath)?.projectPath ?? file;
  const first = chain.find(({ projectPath }) => !projectPath)?.name;
  const line =
    first || isAboutVersion(code)
      ? await lineOfVersion(from, owner, first ?? id, message)
      : await lineOfReference(from, owner, id);
  const comes = isOutdatedAssetsFile(from.log, assets.file) ? "came in, at the last restore," : "comes in";
  const way = `${id} ${comes} through ${describeChain(file, chain)}.`;
  return line ? `${way} ${first ?? id} is listed at ${line.place.file}(${line.place.line}).` : way;
}
