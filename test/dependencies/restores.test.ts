/** An assets file that is missing, or was restored for something else than the build. */

import { expect, test } from "vitest";
import { fileName } from "../../src/format/paths.ts";
import { binlens } from "../support/cli.ts";
import { fixture, openLog, readLog } from "../support/logs.ts";
import { remarksIn } from "../support/remarks.ts";
import { logOf } from "../support/tree.ts";

const log = fixture("dependencies/wrong-restores");
const { events } = await readLog(log);

const OTHER_FRAMEWORK = "The restore was for net10.0, and this build is for net10.0-windows.";
const shared = expect.stringContaining("Desktop.csproj: Server.csproj restores into the same file.");

function withRestoreNamed(taskName: string) {
  return logOf(events.map((event) => (event.taskName === "RestoreTask" ? { ...event, taskName } : event)));
}

test("each project is told how its restore differs from its build", async () => {
  expect(await remarksIn(log)).toEqual([
    "Cleaned.csproj: The target Wipe removed the file's folder after the restore.",
    shared,
    ...[
      `Extra.csproj: ${OTHER_FRAMEWORK} The project's value depends on a property`,
      `Forced.csproj: ${OTHER_FRAMEWORK} A global TargetFramework overrode`,
      `Imposed.csproj: ${OTHER_FRAMEWORK} That comes from a global property.`,
      "Moved.csproj: The restore wrote /src/assets/Moved/obj/project.assets.json instead.",
      "Never.csproj: The restore in this log left this project out.",
      `Release.csproj: ${OTHER_FRAMEWORK} The project's value depends on a property`,
      "Runtime.csproj: The restore had no RuntimeIdentifier, and this build is for linux-x64. That comes from",
      "Stale.csproj: The restore in this log left this project out.",
    ].map((start) => expect.stringContaining(start)),
  ]);
});

test("without a restore, a missing file needs no remark, and a framework from outside is suspect", async () => {
  expect(await remarksIn(withRestoreNamed("Other"))).toEqual([
    shared,
    ...[
      "Extra.csproj: The log has no restore, and the last one was not for net10.0-windows.",
      "Forced.csproj: The log has no restore",
      "Imposed.csproj: The build was asked for net10.0-windows, as with -f",
      "Release.csproj: The log has no restore",
      "Runtime.csproj: The log has no restore, and the last one was not for linux-x64.",
      "Stale.csproj: The log has no restore",
    ].map((start) => expect.stringContaining(start)),
  ]);
});

test("a static graph restore, which does not log its projects, is not blamed", async () => {
  expect(await remarksIn(withRestoreNamed("RestoreTaskEx"))).toEqual([shared]);
});

test.each([
  "demo-clean",
  "sdks/msbuild-restore",
  "sdks/sdk-10.0",
  "sdks/sdk-2.1",
  "sdks/sdk-3.1",
  "sdks/sdk-5.0",
  "sdks/sdk-6.0",
  "sdks/sdk-7.0",
  "sdks/sdk-8.0",
  "sdks/sdk-9.0",
  "sdks/terminal",
])("the sound restore of %s is not blamed", async (name) => {
  const all = (await readLog(fixture(name))).events;
  const template = events.find(({ kind }) => kind === "Error");
  const failing = all.flatMap((event) => {
    if (event.kind !== "TaskStarted" || event.taskName !== "ResolvePackageAssets") return event;
    const errors = ["NETSDK1004", "NETSDK1005", "NETSDK1047"];
    return [event, ...errors.map((code) => ({ ...template, code, context: event.context }))];
  });
  const { errors } = (await openLog(logOf(failing))).overview();
  expect(errors.map(({ task }) => task)).toContain("ResolvePackageAssets");
  expect(errors.flatMap(({ remark }) => remark ?? [])).toEqual([]);
});

test("errors that read alike count as repeats only if their cause is the same", async () => {
  const repeatsIn = async (bytes: Uint8Array) => {
    const { errors } = (await openLog(bytes)).overview();
    return errors.filter(({ repeatOf }) => repeatOf).map(({ project }) => fileName(project));
  };
  expect(await repeatsIn(log)).toEqual(["Extra.csproj"]);
  expect(await repeatsIn(withRestoreNamed("RestoreTaskEx"))).toEqual(
    ["Cleaned", "Forced", "Imposed", "Release", "Extra"].map((name) => `${name}.csproj`),
  );
});

test("a project with a framework beside its list is told so, unless that framework is global", async () => {
  const list = ["TargetFrameworks", "net9.0;net10.0"];
  const listing = events.map((event) =>
    event.kind === "ProjectEvaluationFinished"
      ? { ...event, properties: [list, ...event.properties] }
      : event,
  );
  const remarks = await remarksIn(logOf(listing));
  const both =
    "The project has both TargetFrameworks, which the restore takes, and the TargetFramework net10.0-windows";
  expect(remarks).toContainEqual(expect.stringContaining(`Release.csproj: ${both}`));
  expect(remarks).not.toContainEqual(expect.stringContaining(`Imposed.csproj: ${both}`));
});

test("the summary names the framework of an error where its project has several", () => {
  const { stdout } = binlens(["summary", "fixtures/dependencies/wrong-restores.binlog"]);
  expect(stdout).toContain("in /src/assets/Forced/Forced.csproj (net10.0-windows) ›");
  expect(stdout).toContain("in /src/assets/Never/Never.csproj ›");
});
