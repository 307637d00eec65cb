/** Compiler errors about code or options that are not where the error says. */

import { expect, test } from "vitest";
import { fixture, readLog } from "./support/logs.ts";
import { allRemarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const remarksWith = async (text: string) =>
  (await allRemarksIn(fixture("stray-code"))).filter((remark) => remark.includes(text)).sort();

test("a source that is there twice names its twin, unless they are called differently", async () => {
  expect(await remarksWith("also compiles")).toEqual([
    "Backup.csproj: The project also compiles /src/strays/Backup/Cart.cs. If one of the two is a copy, delete it.",
    "Copied.csproj: The project also compiles /src/strays/Copied/Program - Copy.cs. If one of the two is a copy, delete it.",
  ]);
});

test("a file that the error spells in another way is not its own twin", async () => {
  const { events } = await readLog(fixture("stray-code"));
  const mapped = events.map((event) => (event.code === "CS0101" ? { ...event, file: "/_/Cart.cs" } : event));
  const remarks = await allRemarksIn(logOf(mapped));
  expect(remarks.filter((remark) => remark.includes("also compiles"))).toEqual([
    expect.stringMatching(/^Copied/),
  ]);
});

test("an unknown name in a generated file leads to the item that took effect", async () => {
  expect(await remarksWith("is generated")).toEqual([
    "Attribute.csproj: That file is generated, and has Acme.TeamAttribute from the AssemblyAttribute item at /src/strays/Attribute/Attribute.csproj(6).",
    "Usings.csproj: That file is generated, and has Xunit from the Using item at /src/strays/Usings/Directory.Build.props(5).",
  ]);
});

test("an option that the compiler refuses leads to its property", async () => {
  expect(await remarksWith("That is set at")).toEqual([
    "Console.csproj: OutputType is Console. That is set at /src/strays/Console/Console.csproj(4).",
    "Mapped.csproj: PathMap is src. That is set at /src/strays/Mapped/Mapped.csproj(4).",
    "Public.csproj: PublicSign is true. That is set at /src/strays/Public/Public.csproj(4).",
    "Symbols.csproj: DebugType is yes. That is set at /src/strays/Symbols/Symbols.csproj(4).",
  ]);
});
