import { formulaRoute } from "../src/testing/command";
import { App, expect, test } from "./app";

test.beforeEach(async ({ server }) => {
  await server.save("Test+Base", "{{Core+Revenue}} * 2");
  await server.save("Test+Top", "{{Test+Base}} + 1");
});

test("an author and a reviewer go from draft to approval", async ({ page, app, scratch, server, browser, baseURL }) => {
  await scratch.addUsers("author", "reviewer");
  await app.open("Test+Base", "/edit");
  await app.signIn("author");
  await app.press("Run");
  await app.write("{{Core+Revenue}} * 3");
  await app.tab("Changes");
  await app.expectRows(
    ["Birch | 2020 | 4,000 | 6,000 | +2,000 | 1 | =", "Alder | 2020 | 2,000 | 3,000 | +1,000 | 2 | ="],
    "Changes",
  );
  await app.press("Save");
  await expect(app.dialog).toContainText("Test+Top: 2 changed");
  await page.getByLabel("Reason for the change").fill("A new factor");
  await app.press("Confirm");
  await expect(page.getByText("waiting for review")).toBeVisible();
  await expect(app.button("Approve")).toBeHidden();

  const other = new App(await (await browser.newContext({ baseURL })).newPage());
  const loaded = other.watchForSandbox();
  await other.page.goto(page.url());
  await other.signIn("reviewer");
  await expect(other.page.locator(".cm-deletedChunk")).toHaveText("{{Core+Revenue}} * 2");
  await expect(other.page.getByRole("region", { name: "Impact" })).toContainText(
    /Test\+Base: 2 changed.*Test\+Top: 2 changed/,
  );
  await other.page.getByLabel("Your comment").fill("It should be 4.");
  await other.press("Request changes");
  await expect(other.page.getByText("changes requested", { exact: true })).toBeVisible();
  expect(loaded).toEqual([]);

  await page.reload();
  await expect(page.getByText("It should be 4.")).toBeVisible();
  await page.getByRole("link", { name: "Revise" }).click();
  await app.write("{{Core+Revenue}} * 4");
  await app.save();

  await other.press("Approve");
  await expect(other.page.getByText("has changed since you looked")).toBeVisible();
  await expect(other.page.locator(".cm-changedLine")).toHaveText(["{{Core+Revenue}} * 4", "{{Core+Revenue}} * 4"]);
  await other.press("Run");
  await other.expectRows(["Alder | 2020 | 1,000 | 4,000", "Birch | 2020 | 2,000 | 8,000"]);
  await other.press("Approve");
  await expect(other.page.getByText("reviewer approved")).toBeVisible();
  const client = await server.signIn("author");
  expect(await client.answers("Test+Top")).toEqual([
    ["Alder", 2020, 4001],
    ["Birch", 2020, 8001],
  ]);
  expect(await client.get(formulaRoute("Test+Base"))).toMatchObject({
    author: "author",
    approver: "reviewer",
    note: "A new factor",
  });

  await page.getByRole("link", { name: "author", exact: true }).click();
  await page.getByLabel("What it is for").fill("a script");
  await app.press("Make a token");
  await expect(page.getByText(/^fl_/)).toBeVisible();
  await app.press("Sign out");
  await expect(app.button("Sign in")).toBeVisible();
});

test("a stale save opens a merge view, and keeps the draft", async ({ page, app, server }) => {
  await app.open("Test+Base", "/edit");
  await app.write("{{Core+Revenue}} * 5");
  await server.save("Test+Base", "{{Core+Revenue}} * 7", 1, { unit: "kg" });
  await app.press("Save");
  await expect(page.getByRole("textbox", { name: "Version 2" })).toHaveText("{{Core+Revenue}} * 7");
  await expect(page.getByRole("textbox", { name: "Your draft" })).toHaveText("{{Core+Revenue}} * 5");
  await app.press("Continue with the right side");
  await app.save();
  expect(await server.get(formulaRoute("Test+Base"))).toMatchObject({
    version: 3,
    text: "{{Core+Revenue}} * 5",
    unit: "kg",
  });
});

test("any two versions are compared, and an old one is restored as a new one", async ({ page, app, server }) => {
  for (const version of [1, 2]) await server.save("Test+Base", `{{Core+Revenue}} * ${version + 2}`, version);
  await app.open("Test+Base", "?tab=history");
  await page.getByLabel("Compare").selectOption("Version 1");
  await expect(page.locator(".cm-deletedChunk")).toHaveText("{{Core+Revenue}} * 2");
  await app.press("Restore version 1");
  await app.press("Confirm");
  await app.expectRows(["Alder | 2020 | 2,000", "Birch | 2020 | 4,000"]);
  expect(await server.get(formulaRoute("Test+Base"))).toMatchObject({ version: 4, note: "Restored version 1" });
});

test("the graph and an answer's inputs lead down to researched answers", async ({ page, app }) => {
  await app.open("Test+Base", "?tab=links");
  await page.getByRole("link", { name: "Top" }).press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Test+Top");
  await app.tab("Results");
  await page.getByRole("row", { name: /Birch/ }).click();
  const panel = page.getByRole("region", { name: "Chosen answer" });
  await expect(panel).toContainText("Birch, 2020: 4,000");
  await app.press("Inputs");
  await expect(panel).toContainText("Core+RevenueBirch, 2020: 2,000 EUR");
});

test("a metric is renamed, and deleted only once nothing uses it; a loop shows as it is typed", async ({
  page,
  app,
}) => {
  await app.open("Test+Base", "/edit");
  await app.write("{{Test+Top}}");
  await expect(app.problems).toContainText("Test+Base → Test+Top → Test+Base");
  page.once("dialog", (dialog) => dialog.accept());
  await app.press("Discard");
  await app.press("Rename");
  await page.getByLabel("New name").fill("Test+Ground");
  await app.press("Rename it");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Test+Ground");
  await app.press("Delete");
  await expect(app.dialog).toContainText("used by Test+Top");
  await app.open("Test+Top");
  await expect(page.getByRole("region", { name: "Formula" })).toHaveText("{{Test+Ground}} + 1");
  await app.press("Delete");
  await app.press("Delete it");
  await expect(page.getByText("9 metrics")).toBeVisible();
});
