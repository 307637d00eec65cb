import type { LogWithFiles } from "../../analysis/sources/document.ts";
import { sourcesOf } from "../../analysis/sources/evaluation-sources.ts";
import type { Instance } from "../../analysis/sources/instances.ts";
import { targetNamed } from "../../model/targets.ts";

/** A quick test that parses nothing, since any word that is searched for may be asked about. */
export async function mayKnowTarget(from: LogWithFiles, instance: Instance, name: string): Promise<boolean> {
  const { visits } = await sourcesOf(from, instance);
  if (visits.some(({ document }) => document?.mayDefineTarget(name))) return true;
  return instance.projects.some((project) => targetNamed(from.log, project, name));
}
