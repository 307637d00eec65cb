import { expect, test } from "vitest";
import { fixture } from "./support/logs.ts";
import { remarksIn } from "./support/remarks.ts";

test("a folder named like the executable is the cause, whichever comes first", async () => {
  const cause = (name) =>
    `${name}.csproj: The executable and a folder beside it are both called ${name}, as only on Windows it has an extension. Rename one, or set UseAppHost to false.`;
  expect(await remarksIn(fixture("blocked-output"))).toEqual([cause("Server"), cause("Tool")]);
});
