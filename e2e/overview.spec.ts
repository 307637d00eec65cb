import { context, logOf } from "../test/support/tree.ts";
import { expect, test, upload } from "./app.ts";

test("an error is shown with its place, and leads to its row", async ({ app, page }) => {
  await app.open("demo-changed");
  await expect(app.headline).toContainText("Build failed after");
  const card = page.locator("section", { has: page.getByRole("heading", { name: /CS0103/ }) });
  await expect(card.getByRole("listitem")).toHaveText(["App.csproj", "CoreCompile", "Csc"]);
  await card.getByRole("button", { name: "Show in tree" }).click();
  await expect(app.selectedRow).toContainText("CS0103");
  await expect(app.tree).toBeFocused();
});

test("an F# error reads as a sentence", async ({ app, page }) => {
  const message = "Expected type\x1d    'int list'    \x1dbut here has type\x1d    'string'";
  await app.choose(upload("f.binlog", logOf([{ kind: "Error", code: "FS0001", message }])));
  await expect(page.getByRole("heading", { name: "FS0001" })).toHaveText(
    "FS0001 Expected type 'int list' but here has type 'string'",
  );
});

test("only the first line of an error is its heading", async ({ app, page }) => {
  const message = "\x1b[31mThe task failed.\x1b[0m\r\nIOException: The disk is full\r\n   at Tool.Run()";
  await app.choose(upload("trace.binlog", logOf([{ kind: "Error", code: "MSB4018", message }])));
  const heading = page.getByRole("heading", { name: "MSB4018" });
  await expect(heading).toHaveText("MSB4018 The task failed.");
  await expect(page.locator("section", { has: heading })).toContainText("The disk is full at Tool.Run()");
});

test("a tool's error with no text has a heading, and the lines after it", async ({ app, page }) => {
  await app.open("tool-failures");
  const card = page.locator("section", { has: page.getByRole("heading", { name: "An error with no text" }) });
  await expect(card.getByText("[UNRESOLVED] Could not resolve ./cart.js")).toBeVisible();
  await app.expectAccessible();
});

test("an error that recurs in many projects is one card, which leads to each", async ({ app, page }) => {
  const error = { kind: "Error", code: "X1", file: "a.props" };
  const failing = (projectFile: string, index: number) => [
    { kind: "ProjectStarted", projectFile, context: context(index) },
    { ...error, message: `No /r/${index}/a.json`, line: 3, context: context(index) },
    { kind: "ProjectFinished", projectFile, context: context(index) },
  ];
  const projects = Array.from({ length: 8 }, (_, index) => failing(`/r/${index}/P${index}.proj`, index));
  const elsewhere = { ...error, message: "No a.json", line: 4 };
  await app.choose(upload("repeats.binlog", logOf([...projects.flat(), elsewhere])));
  await expect(page.getByRole("heading", { name: "X1 No" })).toHaveCount(2);
  await page.getByText("The same error 7 more times").click();
  await app.expectAccessible();
  const last = page.locator(".overview-repeats > div").last();
  await expect(last).toContainText("P7.proj");
  await last.getByRole("button", { name: "Show in tree" }).click();
  await expect(app.selectedRow).toContainText("X1");
});

test("an error that recurs for another reason has its own cause", async ({ app, page }) => {
  await app.open("unknown-names");
  await page.getByRole("button", { name: "Show more" }).click();
  const card = page.locator("section", { has: page.getByRole("heading", { name: "CS5001" }) });
  await card.getByText("The same error 1 more time").click();
  await expect(card.locator("p", { hasText: "Likely cause" })).toHaveText([
    /See that the sources are in the project's folder/,
    /EnableDefaultCompileItems is false\. That is set at .*Unlisted\.csproj:5/,
  ]);
  await app.expectAccessible();
});

test("an error that recurs for the same reason has its cause once", async ({ app, page }) => {
  await app.open("one-fault");
  await page.getByText("The same error 4 more times").click();
  await app.expectAccessible();
  await expect(page.getByText("The shell did not find a command")).toHaveCount(1);
});

test("a task's output is shown though its first error only repeats another's", async ({ app, page }) => {
  const shared = { kind: "Error", code: "X1", message: "Shared", file: "a.cs", line: 1 };
  const running = (id: number, events: object[]) =>
    [{ kind: "TaskStarted", taskName: "Exec" }, ...events, { kind: "TaskFinished" }].map((event) => ({
      ...event,
      context: context(1, 1, id),
    }));
  const exited = { kind: "Error", code: "MSB3073", message: "Exited" };
  const log = logOf([
    { kind: "ProjectStarted", projectFile: "/r/A.proj", context: context(1) },
    { kind: "TargetStarted", targetName: "Build", context: context(1, 1) },
    ...running(1, [shared]),
    ...running(2, [shared, { kind: "Message", message: "The disk is full" }, exited]),
  ]);
  await app.choose(upload("output.binlog", log));
  const card = page.locator("section", { has: page.getByRole("heading", { name: /MSB3073/ }) });
  await expect(card).toContainText("The disk is full");
});

test("warnings are grouped by code, and lead to their rows", async ({ app, page }) => {
  await app.open("demo-clean");
  await expect(app.headline).toContainText("Build succeeded");
  await expect(page.getByRole("button", { name: /CS0168/ })).toHaveAttribute("aria-expanded", "true");
  await page.getByRole("button", { name: "Invoice.cs:2:48" }).click();
  await expect(app.selectedRow).toContainText("The variable 'unused' is declared but never used");
});

test("a failure without an error leads to the task", async ({ app, page }) => {
  await app.open("failed-without-error");
  await page.getByRole("button", { name: "Show in tree" }).click();
  await expect(app.selectedRow).toContainText("Quiet");
});

test("a killed build says that it is cut, and what was running", async ({ app, page }) => {
  await app.open("killed");
  await expect(app.headline).toContainText("The log breaks off");
  await expect(page.getByRole("heading", { name: "About this log" })).toBeVisible();
  await page.getByRole("button", { name: "Show in tree" }).first().click();
  await expect(app.selectedRow).toContainText("unfinished");
});

test("a killed build says once that it may have got further", async ({ app, page }) => {
  const projects = [1, 2].flatMap((id) => [
    { kind: "ProjectStarted", projectFile: `${id}.proj`, context: context(id) },
    { kind: "TargetStarted", targetName: "Build", context: context(id, 1) },
  ]);
  await app.choose(upload("cut.binlog", logOf([{ kind: "BuildStarted" }, ...projects])));
  await expect(page.getByRole("heading", { name: "was running where the log ends" })).toHaveCount(2);
  await expect(page.getByText("it may have got further")).toHaveCount(1);
});

test("the Overview scrolls by key, and leads to the diagnostics that it has no room for", async ({
  app,
  page,
}) => {
  const errors = Array.from({ length: 6 }, (_, index) => ({
    kind: "Error",
    file: "CSC",
    message: `E${index}`,
  }));
  const warnings = Array(60).fill({ kind: "Warning", code: "W1", message: "Again" });
  await page.setViewportSize({ width: 1000, height: 400 });
  await app.choose(upload("many.binlog", logOf([...errors, ...warnings])));
  await expect(page.getByRole("heading", { name: "E5" })).toBeAttached();
  await expect(page.getByRole("button", { name: "CSC" })).toHaveCount(0);
  await app.press("End");
  await expect(page.getByRole("heading", { name: "Warnings" })).toBeInViewport();

  for (const left of [55, 30]) await page.getByRole("button", { name: `Show more (${left} left)` }).click();
  await page.getByRole("button", { name: "List all 60" }).click();
  await expect(app.resultTotal).toHaveText("60 results");
  await app.showView("Overview");
  await page.getByRole("button", { name: "6 errors" }).click();
  await expect(app.resultTotal).toHaveText("6 results");
});

test("a build that was cancelled while it hung leads to the task", async ({ app, page }) => {
  await app.open("hung-cancelled");
  await expect(page.getByText("was running when the build was cancelled")).toHaveText(/^Exec /);
  await expect(page.getByText("Waiting for the database", { exact: true })).toBeVisible();
});

test("a cancelled build is called cancelled, in the header too", async ({ app, page }) => {
  await app.open("cancelled");
  await expect(app.headline).toContainText("Build cancelled");
  await expect(page.getByRole("banner").getByRole("status")).toHaveText("Cancelled");
});

test("a long group of warnings without a code lists its own, and no others", async ({ app, page }) => {
  const warning = (target: number, code?: string) => ({
    kind: "Warning",
    code,
    message: `from ${target}`,
    context: context(1, target),
  });
  const log = logOf([
    { kind: "ProjectStarted", projectFile: "a.proj", context: context(1) },
    { kind: "TargetStarted", targetName: "Lint", context: context(1, 1) },
    ...Array.from({ length: 60 }, () => warning(1)),
    warning(1, "L1"),
    { kind: "TargetFinished", context: context(1, 1) },
    { kind: "TargetStarted", targetName: "LintDocs", context: context(1, 2) },
    warning(2),
  ]);
  await app.choose(upload("lint.binlog", log));
  await page.getByRole("button", { name: "No code from 1" }).click();
  await page.getByRole("button", { name: "55 left" }).click();
  await page.getByRole("button", { name: "30 left" }).click();
  await page.getByRole("button", { name: "List all 60" }).click();
  await expect(app.resultTotal).toContainText("60 ");
});

test("a missing file's card shows the line that lists it, and what was empty there", async ({
  app,
  page,
}) => {
  await app.open("missing-files");
  const card = page.locator("section", { has: page.getByRole("heading", { name: "codec.so" }) });
  await expect(card.locator("[aria-current]")).toContainText(
    '<None Include="$(MSBuildThisFileDirectory)native',
  );
  await expect(card).toContainText("Empty there: $(Arch)");
  await app.expectAccessible();
  await card.getByRole("button", { name: "native.props:3" }).click();
  await expect(page.getByRole("main")).toContainText("native\\$(Arch)\\codec.so");
  await expect(card).toBeHidden();
});

test("a target that does not exist gets its likely cause from the sources", async ({ app, page }) => {
  await app.open("missing-targets");
  const card = page.locator("section", { has: page.getByRole("heading", { name: "Pubish" }) });
  await expect(card).toContainText(
    "Likely cause: The name may be misspelt. The project has a target Publish.",
  );
});

test("an error of a restore shows the package's line, and links each line of its cause", async ({
  app,
  page,
}) => {
  await app.open("dependencies/refused-packages");
  await page.getByRole("button", { name: "Show more" }).click();
  const card = page.locator("section", { has: page.getByRole("heading", { name: "NU1605" }) });
  await expect(card).toContainText("The package is listed at /src/packages/Directory.Packages.props:8");
  await expect(card).toContainText('<PackageVersion Include="Acme.Core" Version="1.0.0" />');
  const cause = page.locator("p", { hasText: "Acme.Zip comes in through" });
  await expect(cause.getByRole("button")).toHaveText([
    /Audited\.csproj:4$/,
    /Directory\.Packages\.props:12$/,
  ]);
});

test("a likely cause leads to the line that it names", async ({ app, page }) => {
  await app.open("promoted-warnings");
  const cause = page.locator("p", { hasText: "TreatWarningsAsErrors makes an error" });
  await expect(cause).toContainText("That is set at /src/promoted/Strict/Directory.Build.props:4.");
  await app.expectAccessible();
  await cause.getByRole("button").click();
  await expect(page.getByRole("main")).toContainText("<TreatWarningsAsErrors>true");
});
