/** Which errors and warnings are new, and which are gone. */

import type { Both, Digest } from "../side.ts";
import type { ComparedDiagnostic, Comparison, Occurrence } from "../types.ts";
import type { Caveats } from "./caveats.ts";
import { difference } from "./differences.ts";
import { groupBy, mapBoth, matchBy } from "./match.ts";

/** One diagnostic, each time that a build reported it. */
type Reports = ComparedDiagnostic[];

/** NuGet reports under whatever was restored, and again in the build of each framework. Its file names the project. */
function reporterOf({ code, project, framework }: ComparedDiagnostic) {
  return /^NU\d/.test(code) ? { project: "", framework: "" } : { project, framework };
}

/** An edit further up moves a warning to another line, and it is still the same warning. */
export function compareDiagnostics(digests: Both<Digest>): Comparison["diagnostics"] {
  const isSameLanguage = digests[0].language.slice(0, 2) === digests[1].language.slice(0, 2);
  function identity(each: ComparedDiagnostic): string {
    const paths = `${each.file}\n${reporterOf(each).project}`.toLowerCase();
    return [each.severity, each.code, paths, isSameLanguage || !each.code ? each.message : ""].join("\n");
  }
  const place = (each: ComparedDiagnostic) => `${identity(each)}\n${each.line},${each.column}`;
  const placeInFramework = (each: ComparedDiagnostic) => `${place(each)}\n${reporterOf(each).framework}`;

  let rest: Both<Reports[]> = mapBoth(digests, ({ diagnostics }) => [
    ...groupBy(diagnostics, (each) => `${placeInFramework(each)}\n${each.message}`).values(),
  ]);
  for (const keyOf of [placeInFramework, place, identity])
    rest = matchBy(rest, ([first]) => keyOf(first)).rest;
  return { new: rest[1].flat(), fixed: rest[0].flat() };
}

export function diagnosticOccurrences(
  diagnostics: Comparison["diagnostics"],
  digests: Both<Digest>,
  caveats: Both<Caveats>,
): Occurrence[] {
  return [diagnostics.fixed, diagnostics.new].flatMap((list, side) => {
    const built = digests[1 - side].instances.filter(({ restore }) => !restore);
    const others = groupBy(built, ({ project }) => project);
    return list.map(({ severity, id, code, file, line, column, message, project, framework }) => {
      const other = others.get(project ?? "")?.at(-1)?.id;
      const ids: Both<string | undefined> = side === 0 ? [id, other] : [other, id];
      const context = line > 0 ? `${file}(${line},${column})` : file;
      const text = `${severity}${code && ` ${code}`}: ${message}`;
      const subject = { category: "diagnostic", name: code || severity, context, ids } as const;
      return {
        ...difference(subject, side === 0 ? [text, null] : [null, text]),
        caveat: caveats[side].get(id),
        project,
        framework,
        restore: false,
      };
    });
  });
}
