import type { Finding } from "../viewer/types/index.ts";
import type { Viewer } from "../viewer/viewer.ts";

/** What the Overview lists as worth a look, apart from secrets. */
export async function buildFindings({ outputs, timing, dependencies }: Viewer): Promise<Finding[]> {
  return [...(await outputs.findings()), ...(await timing.findings()), ...(await dependencies.findings())];
}
