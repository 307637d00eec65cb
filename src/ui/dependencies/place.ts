/** The view's state in a link. */

import { setPlace } from "../state/navigation.ts";
import { activeLog } from "../state/store.ts";

/** Changes to "Dependencies" with these parameters, in place of all its earlier ones. */
export function showDependencies(params: Record<string, string | undefined>): void {
  const others = Object.entries(activeLog()?.place.params ?? {}).filter(([name]) => !name.startsWith("deps"));
  const own = Object.entries(params).filter(([, value]) => value);
  setPlace({
    view: "dependencies",
    params: Object.fromEntries([...others, ...own]) as Record<string, string>,
  });
}
