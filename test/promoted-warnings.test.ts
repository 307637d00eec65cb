/** Warnings that a setting made errors. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const by = (setting) => `This is a warning that ${setting} makes an error.`;

async function remarksAfter(name, edit) {
  const { events } = await readLog(fixture(name));
  return allRemarksIn(logOf(events.map(edit)));
}

test("each project is told the setting and its line once, and those whose errors need no setting are not", async () => {
  expect(await allRemarksIn(fixture("promoted-warnings"))).toEqual([
    `Strict.csproj: ${by("TreatWarningsAsErrors")} That is set at /src/promoted/Strict/Directory.Build.props(4).`,
    `Listed.csproj: ${by("WarningsAsErrors")} That is set at /src/promoted/Listed/Listed.csproj(3).`,
    `Number.csproj: ${by("WarningsAsErrors")} That is set at /src/promoted/Number/Number.csproj(3).`,
    "Ruled.csproj: /src/promoted/Ruled/.editorconfig(2) sets the severity of CS0168 to error.",
    `Analyzed.csproj: ${by("CodeAnalysisTreatWarningsAsErrors")} That is set at /src/promoted/Analyzed/Analyzed.csproj(3).`,
    `Engine.proj: ${by("MSBuildTreatWarningsAsErrors")} That is set at /src/promoted/Engine.proj(2).`,
    `Coded.proj: ${by("MSBuildWarningsAsErrors")} That is set at /src/promoted/Coded.proj(2).`,
    "All.proj: It only passes on that Strict.csproj failed. Mend the other errors first.",
    `Global.csproj: ${by("TreatWarningsAsErrors")} That is a global property of this build.`,
    `Package.csproj: ${by("TreatWarningsAsErrors")} That is set at /src/promoted/Package/Package.csproj(3).`,
  ]);
});

test("without the sources, the setting is still named", async () => {
  const remarks = await remarksAfter("promoted-warnings", (event) => event);
  expect(remarks).toContain(`Engine.proj: ${by("MSBuildTreatWarningsAsErrors")}`);
});

test("a warning that is exempt is not put down to TreatWarningsAsErrors", async () => {
  const exempt = (event) =>
    event.kind === "ProjectEvaluationFinished"
      ? { ...event, properties: [["WarningsNotAsErrors", "CS0168;IDE0160"], ...event.properties] }
      : event;
  const remarks = await remarksAfter("promoted-warnings", exempt);
  expect(remarks.filter((remark) => remark.includes(" TreatWarningsAsErrors"))).toEqual([
    expect.stringMatching(/^Package/),
  ]);
});

test("what the SDK itself makes an error needs no remark", async () => {
  const { events } = await readLog(fixture("promoted-warnings"));
  const obsolete = events.map((event) =>
    event.code === "CS8618" ? { ...event, code: "SYSLIB0011" } : event,
  );
  expect((await allRemarksIn(logOf(obsolete))).join()).not.toContain("Listed");
});

test("a switch is found on the command line, and in a response file but not in its comments", async () => {
  expect(await allRemarksIn(fixture("warnaserror"))).toEqual([
    `Switch.proj: ${by("the switch -warnaserror:OWN1 on the command line")}`,
    `Switch.proj: ${by("the switch -warnaserror:OWN2 in /src/switch/Directory.Build.rsp")}`,
  ]);
});

test.each(["-warnaserror", "/WarnAsError", "--warnaserror", "-err"])(
  "%s takes every warning, and no error",
  async (typed) => {
    const retyped = (event) =>
      event.kind === "Message"
        ? { ...event, message: event.message.replace("-warnaserror:OWN1", typed) }
        : event;
    const remark = `Switch.proj: ${by(`the switch ${typed} on the command line`)}`;
    expect(await remarksAfter("warnaserror", retyped)).toEqual([remark, remark]);
  },
);
