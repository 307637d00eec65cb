import { expect, test, vi } from "vitest";
import { nodeHost } from "../../src/cli/host.ts";
import type { Viewer } from "../../src/viewer/viewer.ts";
import { fixture, openLog } from "../support/logs.ts";

const analyses: Record<string, (viewer: Viewer) => Promise<unknown>> = {
  rebuilds: ({ outputs }) => outputs.rebuilds(),
  "double writes": ({ outputs }) => outputs.doubleWrites(),
  origin: ({ outputs }) => outputs.origin("no-such-file"),
  size: ({ outputs }) => outputs.size(),
  packages: ({ dependencies }) => dependencies.packages(),
  assemblies: ({ dependencies }) => dependencies.resolution(),
  "project graph": ({ dependencies }) => dependencies.drawing({ kind: "projects" }),
  "target graph": ({ dependencies }) => dependencies.graph({ kind: "targets" }),
};

test.each(Object.entries(analyses))("%s can be stopped, and is whole when asked again", async (_, ask) => {
  const expected = await ask(await openLog(fixture("demo-touched")));
  let onPause = () => {};
  const viewer = await openLog(fixture("demo-touched"), {
    host: { ...nodeHost, pause: async () => onPause() },
  });
  // A clock that leaps makes the work pause at its first chance, as it would in a large log.
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 1000));
  onPause = () => viewer.stopWork();
  await expect(ask(viewer).finally(() => clock.mockRestore())).rejects.toMatchObject({ name: "WorkStopped" });
  onPause = () => {};
  expect(await ask(viewer)).toEqual(expected);
});
