import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "./app";

for (const release of readdirSync("e2e/fixtures/released")) {
  test(`a draft of release ${release} opens whole @server-only`, async ({ page, app }) => {
    const stored = JSON.parse(readFileSync(`e2e/fixtures/released/${release}/drafts.json`, "utf8"));
    await page.addInitScript((entries) => localStorage.length || Object.assign(localStorage, entries), stored);
    await page.goto("/");
    await page.getByRole("link", { name: "Test+Draft" }).click();
    await app.expectText("part = {{M0}}\npart * 2");
    await expect(app.sample).toContainText(/M0 Part.*1 of 1 pass/);
  });
}
