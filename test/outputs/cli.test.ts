import { expect, test } from "vitest";
import { binlens } from "../support/cli.ts";
import { fixture, fixturePath } from "../support/logs.ts";

function json(command: string, name: string, ...args: string[]) {
  const { status, stdout } = binlens([command, fixturePath(name), ...args, "--json"]);
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

test("rebuilds", () => {
  const { causes } = json("rebuilds", "demo-touched");
  expect(causes).toMatchObject([
    { file: "/src/demo/Clock/Now.cs", reason: expect.stringContaining("newer") },
  ]);
  expect(causes[0].rebuilt[0]).toMatchObject({
    id: expect.any(String),
    project: "/src/demo/Clock/Clock.csproj",
    framework: "net10.0",
    target: "CoreCompile",
  });
  expect(binlens(["rebuilds", fixturePath("demo-touched")]).stdout).toContain(
    "Billing.csproj (net10.0) CoreCompile: ref/Clock.dll is newer than Billing.dll",
  );
});

test("double-writes and copies", () => {
  expect(json("double-writes", "lang-de")).toMatchObject([
    {
      destination: "/src/lang/out/site.css",
      sources: ["/src/lang/east/site.css", "/src/lang/west/site.css"],
    },
  ]);
  expect(json("copies", "outputs/links", "SHARED\\soft", "--project", "b.proj")).toMatchObject([
    { kind: "symbolic-link", source: "/src/links/b/one.txt", project: "/src/links/b/b.proj" },
  ]);
});

test("commands", () => {
  const commands = json("commands", "demo-clean", "--project", "clock");
  expect(commands.map((command) => command.framework).sort()).toEqual(["net10.0", "netstandard2.0"]);
  expect(commands[0].arguments).toContain("Now.cs");
  expect(json("commands", "outputs/dirties-input", "--task", "exec")[0].commandLine).toBe("sleep 0.05");
  expect(binlens(["commands", fixturePath("demo-noop")])).toMatchObject({
    status: 0,
    stdout: "",
    stderr: expect.stringContaining("No compiler task"),
  });
});

test("commands has F#'s, which is logged as a message with an argument on each line", () => {
  const [command, ...others] = json("commands", "outputs/fsharp");
  expect(others).toEqual([]);
  expect(command).toMatchObject({ task: "Fsc", project: "/src/fsharp/Lib.fsproj" });
  expect(command.arguments.slice(1, 3)).toEqual([
    expect.stringMatching(/^".*fsc\.dll"$/),
    '"-o:obj/Debug/net10.0/Two words.dll"',
  ]);
  expect(command.arguments.at(-1)).toBe('"My module.fs"');
});

test("stats reads standard input a second time", () => {
  const { status, stdout } = binlens(["stats", "-"], { input: fixture("demo-clean") });
  expect(status).toBe(0);
  expect(stdout).toMatch(/By task\n.*Csc/);
});
