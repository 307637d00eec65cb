import { expect, fixture, test, type App } from "./app.ts";

async function openHistory(app: App): Promise<void> {
  await app.choose({ ...fixture("history/history.binlog"), name: "history.binlog" });
  await app.expectLoaded("history.binlog");
}

/** The value has no element of its own: it starts right after the tag's closing bracket. */
async function hoverChannel({ page }: App): Promise<void> {
  await page.getByRole("button", { name: "Wrap long lines" }).click();
  const line = page.locator(".cm-line", { hasText: "$(Channel)-app" });
  const { x, y } = (await line.getByText(">", { exact: true }).first().boundingBox())!;
  await page.mouse.move(x + 20, y + 6, { steps: 3 });
}

async function selectHit(app: App, query: string): Promise<void> {
  await app.page.getByRole("searchbox").fill(query);
  await app.results.first().click();
}

test("an error shows the line that its cause names, where its own is the SDK's", async ({ app, page }) => {
  await app.open("target-cycles");
  const card = page.locator("section", { hasText: "Likely cause: BuildDependsOn" });
  await expect(card.getByRole("group", { name: "Source lines" }).locator("[aria-current]")).toHaveText([
    /<BuildDependsOn>/,
  ]);
});

test("an error shows its source lines, or says that the file is not embedded", async ({ app, page }) => {
  await openHistory(app);
  await expect(page.getByRole("group", { name: "Source lines" }).locator("[aria-current]")).toContainText(
    "Broken on purpose",
  );
  await app.expectAccessible();
  await app.open("demo-changed");
  await expect(page.getByText("This file is not embedded in the log")).toBeVisible();
});

test("a target says why it ran, and Enter goes to its source", async ({ app, page }) => {
  await app.open("demo-clean");
  await selectHit(app, '$target "CoreCompile" project(App.csproj)');
  await expect(
    app.inspector.getByRole("list", { name: "Chain of targets" }).getByRole("listitem"),
  ).toHaveText([/^Build entry/, /^CoreBuild/, /^Compile/, /^CoreCompile a dependency of Compile/]);
  await app.expectAccessible();
  await app.inspector.getByRole("tab", { name: "Source" }).click();
  await expect(app.inspector.locator(".cm-activeLine")).toContainText('Name="CoreCompile"');
  await app.tree.press("Enter");
  await expect(page.getByRole("heading", { name: "Microsoft.CSharp.Core.targets" })).toBeVisible();
  await page.getByRole("button", { name: "show its run" }).last().click();
  await expect(app.selectedRow).toContainText("CoreCompile");
});

test("an item's metadata has a history of its own, from the type's defaults on", async ({ app }) => {
  await app.open("history/definitions");
  await selectHit(app, "$metadata FAST");
  await app.inspector.getByRole("tab", { name: "History" }).click();
  await expect(
    app.inspector.getByRole("list", { name: "Changes to the item" }).getByRole("listitem"),
  ).toHaveText([
    /^Default set.*Toolset.props:6.*= WIN32$/,
    /^Default set.*App.proj:8.*= _DEBUG;WIN32$/,
    /^Added/,
    /^Metadata set.*App.proj:20.*= FAST;_DEBUG;WIN32$/,
  ]);
  await app.inspector.getByRole("tab", { name: "Source" }).click();
  await expect(app.inspector.locator(".cm-activeLine")).toContainText("FAST;%(PreprocessorDefinitions)");
});

test("a search for a target that left no trace is answered", async ({ app, page }) => {
  await app.open("demo-clean");
  await page.getByRole("searchbox").fill('$target "Sign"');
  const hint = page.getByRole("region", { name: "A target that left no trace" });
  await expect(hint.locator("mark")).toHaveText(["'$(Configuration)' == 'Release'", "'Debug' == 'Release'"]);
  await app.expectAccessible();
  await hint.getByRole("button").click();
  await expect(page.locator(".cm-activeLine")).toContainText('Name="Sign"');
  await expect(page.getByRole("region", { name: "Why a target ran" })).toContainText("runs after Build");

  await hoverChannel(app);
  await expect(page.getByRole("tooltip")).toContainText("On this line devAfter evaluation dev-app");
  await page.getByRole("button", { name: "History of Channel" }).click();
  await expect(page.getByRole("list", { name: "Assignments" }).getByRole("listitem")).toHaveText([
    /^devDirectory.Build.props:3inferred/,
    /^dev-appDirectory.Build.targets:3/,
  ]);
  await expect(page.getByRole("row", { name: /^dev-app/ })).toContainText("App.csproj");
  await app.expectAccessible();
});

test("a value stays shown when the file's notes come after it", async ({ app, page }) => {
  await app.open("demo-clean");
  const release = await page.evaluateHandle(() => {
    const post = Worker.prototype.postMessage;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (this: Worker, message: { path?: string[] }, transfer) {
      const send = () => post.call(this, message, transfer);
      if (message.path?.at(-1) === "annotations") held.push(send);
      else send();
    };
    return () => {
      Worker.prototype.postMessage = post;
      for (const send of held) send();
    };
  });
  await page.getByRole("searchbox").fill('$target "Sign"');
  await page.getByRole("region", { name: "A target that left no trace" }).getByRole("button").click();
  await hoverChannel(app);
  await expect(page.getByRole("tooltip")).toBeVisible();
  await release.evaluate((send) => send());
  await expect(page.locator(".cm-line").getByRole("button").first()).toBeVisible();
  await expect(page.getByRole("tooltip")).toBeVisible();
});

test("imports lead to their files, and the preprocessed text knows its chain", async ({ app, page }) => {
  await openHistory(app);
  await app.showView("Files");
  await page.getByRole("treeitem", { name: "history.proj" }).click();
  await page.getByRole("button", { name: "→ b.props" }).click();
  await expect(page.getByRole("heading", { name: "b.props" })).toBeVisible();
  await page.getByRole("button", { name: "Preprocess" }).click();
  await page.locator(".cm-line", { hasText: ">green<" }).click();
  await expect(page.getByRole("navigation", { name: "Import chain" }).getByRole("button")).toHaveText([
    "history.proj:5",
    "a.props:4",
  ]);
  await app.expectAccessible();

  await page.getByRole("button", { name: "history.proj:5" }).click();
  await page.getByRole("button", { name: "not imported" }).click();
  await expect(app.inspector.locator("mark").first()).toHaveText("Exists('absent.targets')");
  await app.selectedRow.dblclick();
  await expect(page.getByRole("heading", { name: "/src/history/history.proj" })).toBeVisible();
  await expect(page.locator(".cm-activeLine")).toContainText("absent.targets");
});

test("an item has a history", async ({ app }) => {
  await openHistory(app);
  await selectHit(app, "$item apple");
  await app.inspector.getByRole("tab", { name: "History" }).click();
  await expect(app.inspector).toContainText("Removed by target Paint");
  await expect(app.inspector).toContainText("Added by task CreateItem in Paint");
});

test("a slow answer can be cancelled, and asked for again", async ({ app, page }) => {
  await openHistory(app);
  // Holds the first such question back until Cancel is on its way, however quick the machine is.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    let held: unknown;
    Worker.prototype.postMessage = function (this: Worker, message: { path?: string[] }, transfer) {
      const call = message.path?.at(-1);
      if (call === "targetAt") return void (held = message);
      if (call === "stopWork") {
        Worker.prototype.postMessage = post;
        post.call(this, held);
      }
      post.call(this, message, transfer);
    };
  });
  await selectHit(app, '$target "Paint"');
  await expect(app.inspector.getByRole("progressbar")).toBeVisible();
  await app.inspector.getByRole("button", { name: "Cancel" }).click();
  await app.expectAccessible();
  await app.inspector.getByRole("button", { name: "Try again" }).click();
  await expect(app.inspector).toContainText("It ran.");
});
