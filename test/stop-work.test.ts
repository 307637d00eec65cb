import { expect, test } from "vitest";
import { fixture, openLog } from "./support/logs.ts";

test("stopWork ends one viewer's analyses, and they can be asked for again", async () => {
  const viewer = await openLog(fixture("demo-clean"));
  const other = await openLog(fixture("demo-clean"));
  const stopped = viewer.outputs.copies();
  const untouched = other.outputs.copies();
  // The work starts a tick after it is asked for.
  await Promise.resolve();
  viewer.stopWork();

  await expect(stopped).rejects.toMatchObject({ name: "WorkStopped" });
  expect((await untouched).total).toBeGreaterThan(0);
  expect(await viewer.outputs.copies()).toEqual(await untouched);
});
