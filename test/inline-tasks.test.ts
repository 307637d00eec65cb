/** Inline tasks that do not compile. Their errors name a temporary file. */

import { expect, test } from "vitest";
import { fixture, openLog } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";

const log = fixture("inline-tasks");
const UNCOMPILED = "It is an inline task, and could not be compiled.";

test("an error leads to its line of the code, or else to the task's declaration", async () => {
  const stamp = (project: string) => [
    `${project}: The fault is in the code of the inline task Stamp, at /src/inline/Tasks.targets(12).`,
    `${project}: The fault is in the code of the inline task Stamp, at /src/inline/Tasks.targets(13).`,
    `${project}: ${UNCOMPILED}`,
  ];
  expect(await allRemarksIn(log)).toEqual([
    ...stamp("Fragment.proj"),
    ...stamp("Again.proj"),
    "Class.proj: The fault is in the code of the inline task Count, at /src/inline/Class.proj(9).",
    `Class.proj: ${UNCOMPILED}`,
    "Using.proj: The fault is in the inline task Parse, which is declared at /src/inline/Using.proj(2).",
    `Using.proj: ${UNCOMPILED}`,
    "File.proj: The fault is in the inline task Read, which is declared at /src/inline/File.proj(2).",
    `File.proj: ${UNCOMPILED}`,
    "Old.proj: The fault is in the inline task Greet, which is declared at /src/inline/Old.proj(2). Use RoslynCodeTaskFactory, from Microsoft.Build.Tasks.Core.dll.",
    `Old.proj: ${UNCOMPILED}`,
    "Reference.proj: The fault is in the inline task Load, which is declared at /src/inline/Reference.proj(2).",
    `Reference.proj: ${UNCOMPILED}`,
  ]);
});

test("a task that two projects share is one fault, though each compiled it under another name", async () => {
  const { errors } = (await openLog(log)).overview();
  const inProject = (name: string) => errors.filter(({ project }) => project!.endsWith(name));
  const firstIds = inProject("Fragment.proj").map(({ id }) => id);
  expect(firstIds).toHaveLength(4);
  expect(inProject("Again.proj").map(({ repeatOf }) => repeatOf)).toEqual(firstIds);
});
