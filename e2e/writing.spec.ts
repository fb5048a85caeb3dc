import { SHARE } from "../src/testing/small-data";
import { expect, test } from "./app";

test("completion leads through a metric, an option, its value, a category's option and a function", async ({
  page,
  app,
}) => {
  const accept = async (typed: string, label: string) => {
    await page.keyboard.type(typed);
    await expect(page.getByRole("option", { selected: true })).toContainText(label);
    // CodeMirror ignores keys for a moment after its list opens.
    await page.waitForTimeout(300);
    await page.keyboard.press("Enter");
  };
  await app.start("policy = ");
  await expect(app.problems).not.toBeEmpty();
  await accept("{{poli", "Policy");
  await accept(" | ye", "year");
  await accept("lat", "latest");
  await page.keyboard.press("End");
  await accept("\nif pol", "policy");
  await accept(' == "pa', "Partly");
  await accept("\nroundu", "ROUNDUP");
  await page.keyboard.type("(1.5, ");
  await expect(page.getByRole("note", { name: "At the cursor" }).locator("b")).toHaveText("[digits]");
  await page.keyboard.type("0)\nelse\n0");
  await app.expectText('policy = {{Core+Policy | year: latest}}\nif policy == "Partly"\n  ROUNDUP(1.5, 0)\nelse\n  0');
});

test("a hover card tells of a metric, and keeps off the line being typed", async ({ page, app }) => {
  await app.start(SHARE);
  await expect(app.sampleResult).toHaveText("25");
  await app.formula.getByText("{{Core+Part}}").hover();
  const card = page.getByRole("tooltip");
  await expect(card).toContainText(/How much is renewable\?.*Number · GJ · 6 answers.*Here = 10/);
  const box = await card.boundingBox();
  const typed = await page.locator(".cm-line").last().boundingBox();
  expect(box.y + box.height).toBeLessThanOrEqual(typed.y);
});

test("the options form and the presets patch the text", async ({ page, app }) => {
  await app.start("{{Core+Part}}  +  {{Core+Whole}} # kept");
  await app.press(/^Part options/);
  await page.getByLabel("Year", { exact: true }).selectOption("previous year");
  await page.getByLabel("When Unknown").selectOption("use 0");
  await page.getByLabel("Company", { exact: true }).selectOption("one company…");
  await page.getByLabel("One company").fill("Cedar");
  await app.press("Apply");
  await app.expectText("{{Core+Part | year: -1; company: Cedar; unknown: 0}}  +  {{Core+Whole}} # kept");
  await expect(app.sampleResult).toHaveText("68");
  await app.press("Presets");
  await page.getByRole("menuitem", { name: "Any input researched" }).press("Enter");
  await app.expectText(
    "{{Core+Part | year: -1; company: Cedar; unknown: Unknown; not_researched: Unknown}}  +  {{Core+Whole | unknown: Unknown; not_researched: Unknown}} # kept",
  );
});

test("a fix and a rename are each one step, and can be undone", async ({ page, app }) => {
  await app.start("s1 = {{Core+Part}}\ns10 = 2\n(s1 + s10) ^ 2");
  await app.press("Change to **");
  await expect(app.sampleResult).toHaveText("144");
  await page.keyboard.press("ControlOrMeta+Home");
  await page.keyboard.press("F2");
  await page.getByLabel("New name").fill("s10");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("already uses");
  await page.getByLabel("New name").fill("part");
  await page.keyboard.press("Enter");
  await app.expectText("part = {{Core+Part}}\ns10 = 2\n(part + s10) ** 2");
  await page.keyboard.press("ControlOrMeta+z");
  await app.expectText("s1 = {{Core+Part}}\ns10 = 2\n(s1 + s10) ** 2");
});

test("help stands beside the code, finds functions, and inserts working recipes", async ({ page, app }) => {
  await app.start("# CoffeeScript");
  await app.press("Help");
  const help = page.getByRole("region", { name: "Help" });
  const code = await app.formula.boundingBox();
  const drawer = await help.boundingBox();
  expect(code.x + code.width).toBeLessThanOrEqual(drawer.x);
  await expect(help.locator("summary")).toHaveCount(17);
  await help.locator("summary", { hasText: "Supplier total" }).press("Enter");
  await app.press("Insert the recipe");
  await app.expectRows(["Alder | 2020 | 5; 8 | 13"]);
  await app.tab("Functions");
  await page.getByLabel("Search functions").fill("middle number");
  await app.press(/^MEDIAN/);
  await page.keyboard.type("4");
  await expect(app.sampleResult).toHaveText("4");
  await app.tab("Language");
  await expect(help).toContainText("year: -2..0");
});

test("a formula is copied for Wikirate with its notes, and pasted back", async ({ page, app, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.start("# CoffeeScript\nlast = {{Core+Part | year: -1}}\n\nlast * 2\n");
  await expect(app.sampleResult).toHaveText("20");
  await app.press("Wikirate");
  await page.getByRole("menuitem", { name: "Copy for Wikirate" }).press("Enter");
  await expect(app.dialog).toContainText('{"metric":"~10","name":"last","year":"-1"}');
  await expect(app.dialog).toContainText("outside the known ones");
  await app.press("Copy both");
  await expect(app.button("Copied")).toBeVisible();
  await page.keyboard.press("Escape");
  await app.write("x");
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
  await app.expectText("# CoffeeScript\nlast = {{Core+Part | year: -1}}\n\nlast * 2\n");

  await app.press("Wikirate");
  await page.getByRole("menuitem", { name: "Paste from Wikirate" }).press("Enter");
  await page.getByLabel("Variables").fill('[{"metric": "~10", "name": "a"}]');
  await page.getByLabel("CoffeeScript").fill("a + 1");
  await app.press("Replace the text");
  await expect(app.sampleResult).toHaveText("11");
});
