/** MSB4006 for targets that depend on each other, here in Japanese. */

import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { sourcesByProject } from "./support/remarks.ts";

test("a circle among the SDK's targets leads to the user's target or property", async () => {
  expect(await sourcesByProject(fixture("target-cycles"), (source) => source?.remark ?? null)).toEqual({
    "Hooked.csproj":
      "The targets in that circle are the SDK's, except for Bundle at /src/circles/Hooked/Hooked.csproj(5).",
    "Listed.csproj":
      "BuildDependsOn has Publish, which closes the circle. That is set at /src/circles/Listed/Directory.Build.targets(3).",
    "Own.proj": null,
  });
});
