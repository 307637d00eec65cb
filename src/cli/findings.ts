import type { Finding } from "../viewer/types/index.ts";
import type { Viewer } from "../viewer/viewer.ts";

/** What the Overview lists as worth a look, apart from secrets. */
export async function buildFindings(viewer: Viewer): Promise<Finding[]> {
  const { outputs, timing, dependencies } = viewer;
  return [
    ...viewer.outcomeFindings(),
    ...(await outputs.findings()),
    ...(await timing.findings()),
    ...(await dependencies.findings()),
  ];
}
