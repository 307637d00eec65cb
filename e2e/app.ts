import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expect, test as base, type Locator, type Page } from "@playwright/test";

export interface Upload {
  name: string;
  mimeType: string;
  buffer: Buffer;
}

export function upload(name: string, content: Uint8Array | string): Upload {
  return { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) };
}

export function fixturePath(name: string): string {
  return fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url));
}

export function fixture(name: string): Upload {
  return upload(name, readFileSync(fixturePath(name)));
}

/** Clear of a row's arrow and link, and of the edge between panes. */
const rowStart = { x: 2, y: 8 };

/** The page as a user meets it. */
export class App {
  readonly page: Page;
  readonly tree: Locator;
  readonly rows: Locator;
  readonly selectedRow: Locator;
  readonly inspector: Locator;
  readonly headline: Locator;
  readonly searchBox: Locator;
  readonly searchPanel: Locator;
  readonly results: Locator;
  readonly resultTotal: Locator;

  constructor(page: Page) {
    this.page = page;
    this.tree = page.getByRole("tree", { name: "Build" });
    this.rows = this.tree.getByRole("treeitem");
    this.selectedRow = this.tree.getByRole("treeitem", { selected: true });
    this.inspector = page.getByRole("region", { name: "Inspector" });
    this.headline = page.getByRole("heading", { level: 1 });
    this.searchBox = page.getByRole("searchbox");
    this.searchPanel = page.getByRole("region", { name: "Search", exact: true });
    this.results = page.getByRole("listbox", { name: "Results" }).getByRole("option");
    this.resultTotal = this.searchPanel.locator(".search-total");
  }

  /** Until the inflating worker has started, the other does its work, in another way. */
  async awaitWorkers(): Promise<void> {
    await this.page.waitForLoadState("networkidle");
  }

  /** Hands files to the page without waiting for what becomes of them. */
  async choose(...files: Upload[]): Promise<void> {
    await this.page.locator("input[type=file]").setInputFiles(files);
  }

  /** Opens `fixtures/NAME.binlog` and waits until it has loaded. */
  async open(name: string): Promise<void> {
    await this.choose(fixture(`${name}.binlog`));
    await this.expectLoaded(`${name}.binlog`);
  }

  async expectLoaded(name: string): Promise<void> {
    await expect(this.page).toHaveTitle(`${name} · Binlens`);
    await expect(this.page.getByRole("contentinfo")).toContainText("opened in");
  }

  /** Keeps the requests for a file of the site waiting, until the function that it returns is called. */
  async holdBack(url: string): Promise<() => void> {
    let release = () => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await this.page.route(url, (route) => released.then(() => route.continue()));
    return release;
  }

  async showView(name: string): Promise<void> {
    await this.page.getByRole("tablist", { name: "Views" }).getByRole("tab", { name, exact: true }).click();
  }

  async openTree(name: string): Promise<void> {
    await this.open(name);
    await this.showView("Tree");
    await expect(this.rows.first()).toBeVisible();
    await this.tree.focus();
  }

  /** The rows on screen whose own text is exactly this. */
  row(text: string | RegExp): Locator {
    const pattern = typeof text === "string" ? `^${text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$` : text;
    return this.rows.filter({ has: this.page.locator(".node-text", { hasText: new RegExp(pattern) }) });
  }

  async select(text: string | RegExp): Promise<void> {
    const row = this.row(text).first();
    await row.locator(".node-words").click({ position: rowStart });
    await expect(row).toHaveAttribute("aria-selected", "true");
  }

  /** Expands each row in turn, leaving the last one selected. */
  async expand(...path: (string | RegExp)[]): Promise<void> {
    for (const text of path) {
      await this.select(text);
      await this.press("ArrowRight");
      await expect(this.selectedRow).toHaveAttribute("aria-expanded", "true");
    }
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async chooseFromMenu(title: string): Promise<void> {
    await this.selectedRow.locator(".node-words").click({ button: "right", position: rowStart });
    await this.page.getByRole("menuitem", { name: title, exact: true }).click();
  }

  /** Types a query and waits for its answer. The focus stays in the box. */
  async search(query: string): Promise<void> {
    await this.searchBox.fill(query);
    await expect(this.searchPanel.locator('.search-bar[aria-busy="false"]')).toBeVisible();
  }

  /** Checks the page as it is now with axe, in both themes. */
  async expectAccessible(): Promise<void> {
    for (const colorScheme of ["dark", "light"] as const) {
      await this.page.emulateMedia({ colorScheme });
      // The legacy mode saves opening a page for each run. Only the colours differ between the themes.
      const axe = new AxeBuilder({ page: this.page }).setLegacyMode();
      if (colorScheme === "dark") axe.withRules(["color-contrast", "link-in-text-block"]);
      const { violations } = await axe.analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
    }
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

/** Starts each test on the landing page, and fails it if the page throws. */
export const test = base.extend<{ app: App }>({
  app: async ({ page }, provide) => {
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto("./");
    await provide(new App(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
