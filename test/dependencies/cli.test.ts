import { expect, test } from "vitest";
import { binlens } from "../support/cli.ts";
import { fixturePath } from "../support/logs.ts";

const packages = fixturePath("dependencies/packages");

test("packages lists versions, and as JSON says why a package is there", () => {
  expect(binlens(["packages", packages]).stdout).toContain("Beta   1.0.0, 2.0.0  (3 projects)\n");
  expect(JSON.parse(binlens(["packages", packages, "alpha", "--project", "App", "--json"]).stdout)).toEqual([
    {
      name: "Alpha",
      version: "1.0.0",
      project: "/src/packages/App/App.csproj",
      framework: "net10.0",
      requested: null,
      via: ["Lib"],
    },
  ]);
});

test("conflicts names the winner", () => {
  expect(binlens(["conflicts", fixturePath("conflict-v28")]).stdout).toContain(
    "Widget 1.0.0.0 won over 2.0.0.0",
  );
  const result = JSON.parse(binlens(["conflicts", fixturePath("conflict"), "--json"]).stdout);
  expect(Object.keys(result)).toEqual(["conflicts", "unresolved", "searchPaths"]);
});

test("graph prints cycles and drawings, and refuses an unknown project", () => {
  expect(binlens(["graph", fixturePath("cycle")]).stdout).toContain(
    "cycle: A.csproj -> B.csproj -> A.csproj",
  );
  expect(
    binlens(["graph", packages, "--project", "App", "--format", "svg"]).stdout.match(/<text /g),
  ).toHaveLength(2);
  expect(binlens(["graph", packages, "--project", "Nope"])).toMatchObject({
    status: 2,
    stderr: 'binlens: error: The log has no project "Nope".\n',
  });
});
