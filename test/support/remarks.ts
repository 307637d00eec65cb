import { fileName } from "../../src/format/paths.ts";
import { openLog } from "./logs.ts";

/** The likely causes of a log's errors, each after the name of its project. */
export async function remarksIn(log: Uint8Array) {
  const { errors } = (await openLog(log)).overview();
  return errors.flatMap(({ project, remark }) => (remark ? `${fileName(project!)}: ${remark}` : [])).sort();
}
