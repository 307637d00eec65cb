import type { Outline } from "../../src/viewer/types/dependencies.ts";
import type { Viewer } from "../../src/viewer/viewer.ts";

export function linesOf({ rows }: Outline): string[] {
  return rows.map(({ depth, text, badges = [], detail }) => {
    const parts = [text, ...badges.map((badge) => `[${badge}]`), detail];
    return "  ".repeat(depth) + parts.filter(Boolean).join(" ");
  });
}

/** A report's rows without their details. */
export async function report({ search }: Viewer, query: string) {
  const { total, notes } = (await search.run(query))!;
  const lines = search
    .rows(0, total, false)
    .rows.flatMap((row) =>
      row.type === "hit" ? "  ".repeat(row.depth!) + [row.line.text, ...row.line.badges].join(" ") : [],
    );
  return { lines, notes };
}
