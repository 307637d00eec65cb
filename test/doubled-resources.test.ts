/** Errors that do not name the files or the settings behind them. The log is in German. */

import { expect, test } from "vitest";
import { lazyRemarksIn } from "./support/remarks.ts";

const remarks = lazyRemarksIn("doubled-resources");
const at = (project: string, line: number) =>
  `That is set at /src/resources/${project.split(".")[0]}/${project}(${line}).`;

test.each([
  ["Forms.csproj", "New/Main.resx and Old/Main.resx both get that name."],
  ["Named.csproj", "sql/a/init.sql and sql/b/init.sql both get that name."],
  ["Dotted.csproj", "a.b.txt and a/b.txt both get that name."],
  ["Again.csproj", "data.txt is embedded twice."],
  [
    "Cased.csproj",
    "The project has /src/resources/Cased/Res/note.txt, which differs only in case. On Linux that is another file.",
  ],
  [
    "Dropped.csproj",
    "The name may be in a project that was dropped with only a warning. MSB9008: Das referenzierte Projekt ../Gone/Gone.csproj ist nicht vorhanden.",
  ],
  [
    "Symbols.csproj",
    `IncludeSymbols is true. ${at("Symbols.csproj", 4)} DebugType is embedded. ${at("Symbols.csproj", 5)}`,
  ],
  ["Numeric.proj", `Level is high. ${at("Numeric.proj", 3)}`],
  ["Truth.proj", `Ship is maybe. ${at("Truth.proj", 3)}`],
  ["Argument.proj", `Count is many. ${at("Argument.proj", 3)}`],
])("%s is told its cause", async (project, cause) => {
  expect(await remarks()).toContain(`${project}: ${cause}`);
});
