/** Projects that build on Windows, and fail on Linux. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { remarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const log = fixture("from-windows");

test("each project is told what Linux minds, and a script that merely fails is not", async () => {
  expect(await remarksIn(log)).toEqual(
    [
      "Copies.csproj: The project has /src/linux/Copies/appsettings.json, which differs only in case.",
      "Embeds.csproj: The project has /src/linux/Embeds/Images/logo.png, which differs only in case.",
      "Endings.csproj: The shell did not find pack.sh, or something that it runs. A script with Windows line endings",
      "Refers.csproj: The reference to Schema.csproj is written ../schema/Schema.csproj, and the project is /src/linux/Schema/Schema.csproj.",
      "Runs.csproj: The project has /src/linux/Runs/Tools/pack.sh, which differs only in case.",
      "Signs.csproj: The project has /src/linux/Signs/Key.snk, which differs only in case.",
      "Windows.csproj: xcopy is for Windows.",
    ].map((start) => expect.stringContaining(start)),
  );
});

test.each(["/Users/dev/", "C:/src/"])("case is no cause under %s", async (root) => {
  const { events } = await readLog(log);
  const move = (text) => text?.replaceAll("/src/linux/", root);
  const moved = events.map((event) =>
    event.projectFile
      ? { ...event, projectFile: move(event.projectFile), message: move(event.message) }
      : event,
  );
  const remarks = await remarksIn(logOf(moved));
  expect(remarks).toContainEqual(expect.stringContaining("Refers.csproj: A reference was dropped"));
  expect(remarks.join()).not.toContain("case");
});
