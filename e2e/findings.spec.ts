import type { Page } from "@playwright/test";
import { expect, test } from "./app.ts";

const cardOf = (page: Page) => page.locator(".card", { hasText: "Worth a look" });

const findings = [
  { log: "lang-en", title: /double write/i, tab: "Double writes" },
  { log: "conflict", title: /conflict/i, tab: "Assemblies" },
  { log: "cycle", title: /cycle|circular/i, tab: "Project graph" },
];

for (const { log, title, tab } of findings) {
  test(`what is worth a look in ${log} leads to ${tab}`, async ({ app, page }) => {
    await app.open(log);
    await cardOf(page).getByRole("button", { name: title }).first().click();
    await expect(page.getByRole("tab", { name: tab })).toHaveAttribute("aria-selected", "true");
  });
}

test("a finding shows the whole build, whichever project was chosen before", async ({ app, page }) => {
  await app.open("conflict");
  const follow = () => cardOf(page).getByRole("button", { name: "Assembly conflict" }).click();
  const chooser = page.getByLabel("Project", { exact: true });
  await follow();
  await chooser.selectOption({ index: 1 });
  await app.showView("Overview");
  await follow();
  await expect(chooser).toHaveValue("");
});

test("secrets are worth a look, and lead to redaction", async ({ app, page }) => {
  await app.open("secrets");
  await expect(cardOf(page)).not.toContainText("ghp_");
  await cardOf(page)
    .getByRole("button", { name: /secret/i })
    .click();
  await expect(page.getByRole("dialog", { name: "Redact" })).toBeVisible();
});

test("an error that did not fail the build leads to the task that ignored it", async ({ app, page }) => {
  await app.open("ignored-errors");
  await cardOf(page).getByRole("button", { name: "Ignored error" }).nth(2).click();
  await expect(app.selectedRow).toContainText("CallTarget");
});
