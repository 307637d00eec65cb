import { expect, test } from "vitest";
import { followTrail, trailTo } from "../workers/trail.ts";
import { fixture, openLog } from "./support/logs.ts";

test("a target is found again in the next build, and a task that no longer runs leads to its target", async () => {
  const [clean, noop] = [await openLog(fixture("demo-clean")), await openLog(fixture("demo-noop"))];
  await clean.search.run("$task Csc");
  const compilers = clean.search.hits(0, 10);
  expect(compilers).toHaveLength(5);

  for (const task of compilers) {
    const { path } = clean.tree.details(task.id)!;
    const target = followTrail(noop, trailTo(clean.tree, path.at(-1)!.id));
    const found = noop.tree.details(target.id)!;
    const projectOf = (crumbs: typeof path) => crumbs.findLast(({ kind }) => kind === "project")!.text;
    expect([target.isExact, found.line.text, projectOf(found.path)]).toEqual([
      true,
      "CoreCompile",
      projectOf(path),
    ]);
    expect(followTrail(noop, trailTo(clean.tree, task.id))).toEqual({ id: target.id, isExact: false });
    expect(followTrail(clean, trailTo(clean.tree, task.id))).toEqual({ id: task.id, isExact: true });
  }
});
