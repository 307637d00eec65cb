/** Rebuilds that pass through a tool with a check of its own, or with none. */

import { describe, expect, test } from "vitest";
import { BuildReason } from "../../src/format/enums.ts";
import { fixture } from "../support/logs.ts";
import { logOf } from "../support/tree.ts";
import { buildEvents, buildOf, compile, copy, stale, type Target } from "./build.ts";
import { outline, rebuildsOf } from "./causes.ts";

describe("WPF's generated code, resources and temporary project", () => {
  const cascade = ["CoreGenerateAssemblyInfo", "CoreCompile", "MainResourcesGeneration", "CoreCompile"];

  test.each([
    ["wpf-page", "Ui/Plain.xaml", ["newer-input", ...cascade]],
    ["wpf-code", "Ui/C.cs", ["newer-input", ...cascade]],
    ["wpf-reference", "Lib/C.cs", ["newer-input", "CoreCompile", ...cascade]],
  ])("in %s follow from %s alone", async (log, file, expected) => {
    expect(outline(await rebuildsOf(fixture(`outputs/${log}`)))).toEqual({ [`/src/desk/${file}`]: expected });
  });

  test("are not blamed on a page that was only compiled along", async () => {
    const report = await rebuildsOf(fixture("outputs/wpf-local-page"));
    expect(outline(report)).toEqual({ "/src/desk/Ui/Ui.csproj": ["changed-inputs", ...cascade] });
    expect(report.causes[0].reason).toMatch(/^A XAML page .* does not say which/);
  });
});

describe("an asset of a WebAssembly app with a hash in its name", () => {
  test("follows from the edit that changed its assembly, as do the manifests", async () => {
    expect(outline(await rebuildsOf(fixture("outputs/blazor-library")))).toEqual({
      "/src/web/Lib/C.cs": [
        "newer-input",
        "CoreCompile",
        "_BuildCopyStaticWebAssetsPreserveNewest",
        "_CopyOutOfDateSourceItemsToOutputDirectory",
      ],
    });
  });

  test("is missing for itself if this build did not compile its assembly", async () => {
    const asset = "bin/_framework/Other.rc2pxtle6n.wasm";
    const messages = ['Building target "Ship" completely.', `Output file "${asset}" does not exist.`];
    const targets = [
      stale("CoreCompile", "a.cs", "a.dll", compile("a.dll")),
      { name: "Ship", messages, tasks: [{ name: "Copy" }] },
      stale("List", "obj/staticwebassets.development.json", "bin/a.json"),
    ];
    expect(outline(await rebuildsOf(buildOf(["/p/a.csproj", targets])))).toEqual({
      "/p/a.cs": ["newer-input", "CoreCompile"],
      [`/p/${asset}`]: ["missing-output", "Ship"],
      "/p/obj/staticwebassets.development.json": ["changed-inputs", "List"],
    });
  });
});

test("a file that a task was told to write is generated and not edited, although its target has no check", async () => {
  const generate = { name: "AssemblyVersionInfo", parameters: { OutputFile: "obj/Version.cs.new" } };
  const version = { name: "Version", tasks: [generate, copy("obj/Version.cs.new", "obj/Version.cs")] };
  const report = await rebuildsOf(
    buildOf(["/p/a.csproj", [version, stale("CoreCompile", "obj/Version.cs", "a.dll")]]),
  );
  expect(outline(report)).toEqual({ "/p/obj/Version.cs.new": ["changed-inputs", "CoreCompile"] });
  expect(report.causes[0].writer!.target).toBe("Version");
});

describe("the manifests of static web assets", () => {
  const copying = "_CopyOutOfDateSourceItemsToOutputDirectory";

  test("follow from an edited style sheet or script, in whichever project copies them", async () => {
    expect(outline(await rebuildsOf(fixture("outputs/web-assets")))).toEqual({
      "/src/site/Parts/Box.razor.css": ["newer-input", "_ProcessScopedCssFiles", copying, copying],
      "/src/site/Site/wwwroot/site.js": ["newer-input", copying],
    });
  });

  test("are their own cause if every asset had to be compressed", async () => {
    const messages = ["Compressing 'wwwroot/a.js' because compressed file 'a.gz' does not exist."];
    const compress = { name: "Compress", tasks: [{ name: "GZipCompress", messages }] };
    const targets = [compress, stale(copying, "obj/staticwebassets.development.json", "bin/a.json")];
    expect(outline(await rebuildsOf(buildOf(["/p/a.csproj", targets])))).toEqual({
      "/p/obj/staticwebassets.development.json": ["changed-inputs", copying],
    });
  });
});

describe("a file that was removed and is newer all the same, as the trimmer's are", () => {
  const tasks = [{ name: "Delete", parameters: { Files: "obj/linked/b.dll" } }, { name: "ILLink" }];
  const publish = stale("Publish", "obj/linked/b.dll", "out/b.dll");
  const causesWith = async (...targets: Target[]) =>
    outline(await rebuildsOf(buildOf(["/p/a.csproj", targets])));

  test("follows from the rebuilt target that removed it", async () => {
    expect(await causesWith(stale("Trim", "a.dll", "obj/done", ...tasks), publish)).toEqual({
      "/p/a.dll": ["newer-input", "Trim", "Publish"],
    });
  });

  test("comes back on every build if that target has no check", async () => {
    expect(await causesWith({ name: "Trim", tasks }, publish)).toEqual({
      "/p/obj/linked/b.dll": ["rewritten-input", "Publish"],
    });
  });

  test("has no known writer if it is removed only afterwards", async () => {
    expect(await causesWith(publish, { name: "Trim", tasks })).toEqual({
      "/p/obj/linked/b.dll": ["newer-input", "Publish"],
    });
  });
});

test("a newer file in obj is not called an edit, as Azure Functions writes a project there unseen", async () => {
  const targets = [stale("Inner", "obj/Worker/Worker.csproj", "w.dll"), stale("Outer", "object.cs", "a.dll")];
  const { causes } = await rebuildsOf(buildOf(["/p/a.csproj", targets]));
  expect(Object.fromEntries(causes.map(({ file, reason }) => [file, reason]))).toEqual({
    "/p/obj/Worker/Worker.csproj": expect.stringMatching(
      /^The file is generated, .* does not show what wrote it/,
    ),
    "/p/object.cs": expect.stringMatching(/^The file changed/),
  });
});

test("a target without its output follows from a rebuilt target that calls it, and not from one that it hooks", async () => {
  const weave: Target = {
    name: "Weave",
    messages: ['Building target "Weave" completely.', 'Output file "woven" does not exist.'],
    tasks: [{ name: "Exec" }],
  };
  const causesWith = async (buildReason: number) => {
    const events = buildEvents([["/p/a.csproj", [stale("CoreCompile", "a.cs", "a.dll"), weave]]]);
    const caller = { parentTarget: "CoreCompile", buildReason };
    const called = events.map((event) => (event.targetName === "Weave" ? { ...event, ...caller } : event));
    return outline(await rebuildsOf(logOf(called)));
  };
  expect(await causesWith(BuildReason.none)).toEqual({ "/p/a.cs": ["newer-input", "CoreCompile", "Weave"] });
  expect(await causesWith(BuildReason.afterTargets)).toHaveProperty(
    ["/p/woven"],
    ["missing-output", "Weave"],
  );
});
