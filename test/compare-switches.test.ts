/** What MSBuild was asked to do, from the command line in each log. */

import { expect, test } from "vitest";
import { rowsOf } from "./support/compared-builds.ts";
import { fixture, readLog } from "./support/logs.ts";
import { logOf } from "./support/tree.ts";

/** With null, the log has no command line. */
async function startedWith(switches, name = "warnaserror") {
  const { events } = await readLog(fixture(name));
  const edited = events.flatMap((event) => {
    if (!event.message?.includes("-maxcpucount")) return event;
    if (switches === null) return [];
    return { ...event, message: event.message.replace(/ -maxcpucount.*\w/, ` -bl ${switches}`) };
  });
  return logOf(edited);
}

test.each([
  ["", "--target:Rebuild", "-target: null > Rebuild"],
  ["/t:Clean /t:Build", '"-t:Clean;Pack"', "-target: Clean;Build > Clean;Pack"],
  ["-warnaserror", "", "-warnAsError: true > null"],
  ["-nowarn:MSB3277", "/WarnAsMessage:MSB3270", "-warnAsMessage: MSB3277 > MSB3270"],
  ["", "-graph", "-graphBuild: null > true"],
])("from %j to %j, the switch is the cause", async (before, after, row) => {
  expect(await rowsOf(await startedWith(before), await startedWith(after))).toEqual([
    `cause switch ${row} ×0`,
  ]);
});

test.each([
  ["-t:Clean,Pack", "/target:clean;pack"],
  ["", "-target:Build"],
  ["-m:1 -v:q -bl:a.binlog", '/t/App.csproj -p:Note="see -t:Pack"'],
  [null, "-t:Rebuild"],
])("%j and %j ask for the same, as far as the logs tell", async (before, after) => {
  expect(await rowsOf(await startedWith(before), await startedWith(after))).toEqual([]);
});

test.each(["cs", "es", "ja", "pl"])("the command line is found in the language %s", async (language) => {
  const [before, after] = await Promise.all(
    ["", "-t:Pack"].map((each) => startedWith(each, `lang-${language}`)),
  );
  expect(await rowsOf(before, after)).toEqual(["cause switch -target: null > Pack ×0"]);
});
