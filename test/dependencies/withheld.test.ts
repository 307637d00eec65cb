/** Packages and projects that are referenced, and still do not reach the build. */

import { expect, test } from "vitest";
import { fixture, readLog } from "../support/logs.ts";
import { remarksIn } from "../support/remarks.ts";
import { logOf } from "../support/tree.ts";

const log = fixture("dependencies/withheld");

test("each project is told what withholds its reference, and one with a typo is not", async () => {
  expect(await remarksIn(log)).toEqual(
    [
      "Cache.csproj: The log has no restore, and the last one relied on /src/cache.",
      'Excluded.csproj: The reference to the package Acme.Json leaves out "compile" by its ExcludeAssets',
      "Fallback.csproj: The log has no restore, and the last one relied on /src/shared.",
      'Included.csproj: The reference to the package Acme.Json leaves out "compile" by its IncludeAssets',
      "Ordered.csproj: The reference to Schema.csproj sets ReferenceOutputAssembly to false",
      "Twin.csproj: NuGet knows both /src/withheld/Schema/Schema.csproj and /src/withheld/Twin/Twin.csproj by this name.",
    ].map((start) => expect.stringContaining(start)),
  );
});

test.each([
  "Le nom de type ou d'espace de noms 'Acme' est introuvable",
  "Nie można znaleźć nazwy typu lub przestrzeni nazw „Acme”",
  "命名空间“Acme”中不存在类型或命名空间名“Json”",
])("the name is found in %s", async (message) => {
  const { events } = await readLog(log);
  const translated = events.map((event) => (event.code === "CS0246" ? { ...event, message } : event));
  expect(await remarksIn(logOf(translated))).toContainEqual(expect.stringMatching(/^Included\.csproj/));
});
