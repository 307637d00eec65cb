import { withSources } from "../../src/cli/error-sources.ts";
import { fileName } from "../../src/format/paths.ts";
import { fixture, openLog } from "./logs.ts";

/** The likely causes of a log's errors, each after the name of its project. */
export async function remarksIn(log: Uint8Array) {
  const { errors } = (await openLog(log)).overview();
  return errors.flatMap(({ project, remark }) => (remark ? `${fileName(project!)}: ${remark}` : [])).sort();
}

/** What the sources add to each error of a log, by the name of its project. */
export async function sourcesByProject(log: Uint8Array, pick) {
  const viewer = await openLog(log);
  const told = {};
  for (const { id, project } of viewer.overview().errors)
    told[fileName(project!)] = pick(await viewer.sources.ofError(id));
  return told;
}

/** The likely causes that take the sources too, as the command line gives them. */
export async function allRemarksIn(log: Uint8Array) {
  const viewer = await openLog(log);
  const errors = await withSources(viewer, viewer.overview().errors);
  return errors.flatMap(({ project, remark }) => (remark ? `${fileName(project!)}: ${remark}` : []));
}

/** For many tests on one fixture, which is read when the first of them asks. */
export function lazyRemarksIn(name: string): () => Promise<string[]> {
  let found: Promise<string[]>;
  return () => (found ??= allRemarksIn(fixture(name)));
}
