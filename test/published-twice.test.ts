import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { remarksIn, sourcesByProject } from "./support/remarks.ts";

const log = fixture("published-twice");

test("a file that two projects publish leads to the reference between them", async () => {
  expect(await remarksIn(log)).toEqual([
    expect.stringMatching(/^Api.csproj: .* published too: Api.csproj → Data.csproj → Worker.csproj\. Set /),
  ]);
});

test("the options that a package's own project leaves empty are not suspected", async () => {
  expect(await sourcesByProject(log, (source) => source)).toEqual({
    "Api.csproj": null,
    "Helper.proj": null,
  });
});
