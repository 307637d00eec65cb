/** Errors that name a file which is not there, or a path that went wrong, and not the reason. */

import { describe, expect, test } from "vitest";
import { fileName } from "../src/format/paths.ts";
import { binlens } from "./support/cli.ts";
import { fixture, fixturePath, openLog, readLog } from "./support/logs.ts";
import { remarksIn } from "./support/remarks.ts";
import { logOf } from "./support/tree.ts";

const log = fixture("missing-files");
const { events } = await readLog(log);

function withErrors(fields: object) {
  return logOf(events.map((event) => (event.kind === "Error" ? { ...event, ...fields } : event)));
}

describe("the sources", () => {
  test("give the line that lists a file, and the properties that were empty at that time", async () => {
    const viewer = await openLog(log);
    const told = {};
    for (const { id, project } of viewer.overview().errors) {
      const source = await viewer.sources.ofError(id);
      const place = source?.listedAt && `${fileName(source.listedAt.file)}:${source.listedAt.line}`;
      if (place || source?.emptyProperties.length)
        told[fileName(project)] = [place, ...source.emptyProperties];
    }
    expect(told).toEqual({
      "Basic.vbproj": ["Basic.vbproj:3"],
      "Data.csproj": ["Data.csproj:7", "Region"],
      "Deploy.csproj": [null, "RepoRoot"],
      "Native.csproj": ["native.props:3", "Arch"],
      "Orphan.csproj": ["Orphan.csproj:6", "Libraries"],
      "Settings.csproj": ["Settings.csproj:4"],
      "Shared.csproj": ["Shared.csproj:3", "SharedDir"],
    });
  });

  test("are in the summary, without the copies that went well", () => {
    const { stdout } = binlens(["summary", fixturePath("missing-files")]);
    expect(stdout).toContain(
      "  The file is listed at /src/unfound/native.props(3)\n  Empty there: $(Arch)\n",
    );
    expect(stdout).not.toContain("Copying file");
  });

  test("are in the report, with paths from the build's folder", () => {
    const path = fixturePath("missing-files");
    expect(binlens(["report", path]).stdout).toContain(
      ". The file is listed at `native.props(3)`. Empty there: `$(Arch)`\n",
    );
    const { items } = JSON.parse(binlens(["report", path, "--json"]).stdout).errors;
    const errorIn = (name: string) => items.find(({ project }) => project === name);
    expect(errorIn("Native.csproj").listedAt).toEqual({ file: "native.props", line: 3 });
    expect(errorIn("Deploy.csproj")).toMatchObject({ listedAt: null, emptyProperties: ["RepoRoot"] });
  });

  test("say nothing where the log does not hold them", async () => {
    const viewer = await openLog(logOf(events));
    const native = viewer.overview().errors.find(({ message }) => message.includes("codec.so"));
    expect(await viewer.sources.ofError(native.id)).toBeNull();
  });
});

describe("a file that the SDK's wildcard fits too", () => {
  const lineOf = ({ file, line }) => `${fileName(file)}:${line}`;

  test("is listed at the user's line that includes it, and not at one that updates it", async () => {
    const viewer = await openLog(fixture("listed-twice"));
    const sources = await Promise.all(viewer.overview().errors.map(({ id }) => viewer.sources.ofError(id)));
    expect(sources.map(({ listedAt }) => lineOf(listedAt))).toEqual([
      "Directory.Build.props:3",
      "Gone.csproj:4",
      "Late.csproj:4",
    ]);
  });

  test("was added by that wildcard only if it exists", async () => {
    const { history, sources } = await openLog(fixture("listed-twice"));
    const addsOf = async (name: string, spec: string) => {
      const { evaluation } = sources.evaluations().find(({ project }) => project.endsWith(name));
      const answer = await history.itemAt(evaluation, { type: "Compile", spec });
      return answer.history.filter(({ action }) => action === "added").map(lineOf);
    };
    const wildcard = "Microsoft.NET.Sdk.DefaultItems.props:36";
    expect(await addsOf("Early.csproj", "A.cs")).toEqual(["Directory.Build.props:3", wildcard]);
    expect(await addsOf("Gone.csproj", "B.cs")).toEqual(["Gone.csproj:4"]);
  });
});

describe("the likely cause", () => {
  const passedOn = "all.proj: It only passes on that Basic.vbproj failed. Mend the other errors first.";

  test("is a missing solution, a project below another, or a build that was skipped", async () => {
    const skipped = expect.stringMatching(/^Tool\.csproj: NoBuild is true.* for Release, net10\.0\. /);
    expect(await remarksIn(log)).toEqual([
      expect.stringMatching(/^Plugin\.csproj: The project was built without its solution/),
      expect.stringMatching(/^Shop\.csproj: The file belongs to Checks\.csproj.* the folder Checks from/),
      skipped,
      skipped,
      passedOn,
    ]);
  });

  test("is none of those for a file that is the project's own, and no output", async () => {
    const fields = { message: 'Could not copy the file "notes.txt"', file: "Checks2/Own.cs" };
    expect(await remarksIn(withErrors(fields))).toEqual([passedOn]);
  });

  test("is a skipped build only with NoBuild, in whichever way the path is spelt", async () => {
    const message = "Soubor obj\\Release\\net10.0\\A.dll nebo obj\\Debug\\net10.0\\A.dll nebyl nalezen.";
    const remarks = await remarksIn(withErrors({ code: "MSB3030", message, file: "a.targets" }));
    expect(remarks.map((remark) => remark.split(" is true")[0])).toEqual([
      "Tool.csproj: NoBuild",
      "Tool.csproj: NoBuild",
    ]);
  });
});
