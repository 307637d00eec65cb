/** NuGet's errors name a project and a package, but no line. The line is often in a file that many projects share. */

import { isToolsetFile } from "../../format/paths.ts";
import { DOTTED_NAME } from "../../format/patterns.ts";
import type { BuildLog } from "../../model/build-log.ts";
import { itemsOf } from "../../model/entries.ts";
import type { DiagnosticFacts, Place } from "../../model/facts.ts";
import { factsOf, type InstanceFacts } from "../history/instance-facts.ts";
import { itemHistory } from "../history/item.ts";
import type { LogWithFiles } from "../sources/document.ts";
import { instancesOfProject, propertyOfInstance, type Instance } from "../sources/instances.ts";
import { itemGroupOf } from "../sources/values.ts";

/** For these the reference itself is at fault. */
const OF_REFERENCE = /^NU(1010|1100|1101|1504|1510)$/;
/** For these its version is, or another version may help. */
const OF_VERSION = /^NU(1008|1011|1013|1015|110[239]|120[23]|160[13-58]|1701|190[1-4])$/;

const REFERENCES = ["PackageReference", "GlobalPackageReference"];
/** The metadata that gives a version. */
export const VERSION = /^Version(Override)?$/i;

export interface PackageLine {
  /** Of the project that has the line. */
  facts: InstanceFacts;
  type: string;
  place: Place;
}

/** An evaluated item. */
interface Listing {
  instance: Instance;
  type: string;
  id: string;
  version: string;
}

export function isAboutPackage(code: string): boolean {
  return OF_REFERENCE.test(code) || OF_VERSION.test(code);
}

export function isAboutVersion(code: string): boolean {
  return OF_VERSION.test(code);
}

/** In every language, the package at fault is the first that the message names. `ids` are in lower case. */
export function packageNamedIn(message: string, ids: Set<string>): string | undefined {
  const words = message.split("\n", 1)[0].match(DOTTED_NAME) ?? [];
  return words.find((word) => ids.has(word.toLowerCase()));
}

function listingsOf(log: BuildLog, instance: Instance, type: string): Listing[] {
  const group = itemGroupOf(log, instance, type);
  return (group ? itemsOf(log, group) : []).map(({ spec, metadata }) => {
    const version = log.lists.find(metadata, "VersionOverride") || log.lists.find(metadata, "Version");
    return { instance, type, id: spec.toLowerCase(), version: version ?? "" };
  });
}

function referencesIn(log: BuildLog, instance: Instance): Listing[] {
  return REFERENCES.flatMap((type) => listingsOf(log, instance, type));
}

function referencesOf(log: BuildLog, project: string): Listing[] {
  return instancesOfProject(log, project).flatMap((instance) => referencesIn(log, instance));
}

/** By id, the item that decides a package's version. */
function versionsOf(log: BuildLog, instance: Instance): Map<string, Listing> {
  const isOn = (name: string) => propertyOfInstance(log, instance, name)?.toLowerCase() === "true";
  const central = isOn("ManagePackageVersionsCentrally") ? listingsOf(log, instance, "PackageVersion") : [];
  const centralById = new Map(central.map((each) => [each.id, each]));
  const versions = new Map(isOn("CentralPackageTransitivePinningEnabled") ? centralById : []);
  for (const reference of referencesIn(log, instance))
    versions.set(reference.id, reference.version ? reference : (centralById.get(reference.id) ?? reference));
  return versions;
}

/** Those that the project's own files and the SDK ask for, in lower case. */
export function referencedIds(log: BuildLog, project: string): Set<string> {
  return new Set(referencesOf(log, project).map(({ id }) => id));
}

/** The line by which a project refers to a package. */
export async function lineOfReference(from: LogWithFiles, project: string, id: string) {
  const reference = referencesOf(from.log, project).find((each) => each.id === id.toLowerCase());
  return reference && lineOf(from, reference, false);
}

/** The line that gives a package its version in a project. Of several frameworks, the one whose version is in `message`. */
export async function lineOfVersion(from: LogWithFiles, project: string, id: string, message: string) {
  const listings = instancesOfProject(from.log, project).flatMap(
    (instance) => versionsOf(from.log, instance).get(id.toLowerCase()) ?? [],
  );
  const listing = listings.find(({ version }) => version && message.includes(version)) ?? listings.at(0);
  return listing && lineOf(from, listing, true);
}

/** The line behind an error about a package that the project refers to, or pins. */
export async function lineOfPackage(from: LogWithFiles, { code, message, file }: DiagnosticFacts) {
  const { log } = from;
  if (!isAboutVersion(code)) {
    const id = packageNamedIn(message, referencedIds(log, file));
    return id ? lineOfReference(from, file, id) : undefined;
  }
  const ids = instancesOfProject(log, file).flatMap((instance) => [...versionsOf(log, instance).keys()]);
  const id = packageNamedIn(message, new Set(ids));
  return id ? lineOfVersion(from, file, id, message) : undefined;
}

async function lineOf(
  from: LogWithFiles,
  { instance, type, id }: Listing,
  forVersion: boolean,
): Promise<PackageLine | undefined> {
  const facts = await factsOf(from, instance);
  const step = itemHistory(facts, type, id).findLast(({ action, origin, isCertain, metadata }) => {
    const setsVersion = forVersion && isCertain && metadata.some(({ name }) => VERSION.test(name));
    return origin === "evaluation" && (action === "added" || setsVersion);
  });
  if (!step?.file || !step.line || isToolsetFile(step.file)) return undefined;
  return { facts, type, place: { file: step.file, line: step.line, column: 0 } };
}
