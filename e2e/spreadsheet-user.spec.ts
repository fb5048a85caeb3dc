// The editor as someone who knows spreadsheets meets it.
import { variedData, withInputs } from "../src/testing/varied-data";
import { expect, test } from "./app";

test("both readings are offered, and Fix all mends what leaves no choice in one step of undo", async ({
  app,
  page,
  server,
}) => {
  await server.import({ "varied.json": variedData(1) });
  const typed = withInputs('=if(policy = "Yse"; sum(a * 0,5; b); 0) + (b > 10.000)');
  await app.start(typed);
  await app.press("Fix all");
  const fixed = withInputs('IF(policy == "Yes", SUM(a * 0.5, b), 0) + (b > 10.000)');
  await app.expectText(fixed);
  await expect(app.problems.getByRole("button")).toHaveText(["Line 4", "Change to 10000", "Change to 10"]);
  await app.press("Save");
  await expect(app.dialog).toContainText("1 warningLine 4: A point marks decimals");
  await app.press("Go back");
  await app.formula.focus();
  await page.keyboard.press("ControlOrMeta+z");
  await app.expectText(typed);
});

test("a swallowed division by zero leads to its rows, and IF counts its branches", async ({ app }) => {
  await app.start('IF({{Core+Part}} / {{Core+Whole}} > 0.3, "High", "Low")');
  await expect(app.problems).toContainText(
    "In 1 row, {{Core+Part}} / {{Core+Whole}} is an error value or comes from a division by zero",
  );
  await expect(app.formula.locator(".branch").first()).toHaveAttribute("data-branch", "then: 2 rows");
  await app.press("Show the rows");
  await app.expectRows(["Birch | 2020 | 5 | 0 | High"]);
});

test("a filter ends with the failure that it shows", async ({ app }) => {
  await app.start("{{Core+Part}} / {{Core+Whole}}");
  await app.press("{{Core+Whole}} is 0 in 1 row (line 1)");
  await expect.poll(() => app.rows()).toHaveLength(1);
  await app.write("{{Core+Part}} * {{Core+Whole}}");
  await expect.poll(() => app.rows()).toHaveLength(5);
});

test("counts are marked as old while a slow run lasts, and mixed results get both charts", async ({ app, page }) => {
  await app.start('x = {{Core+Part}}\nif x > 9 then x else "low"');
  await expect(page.getByRole("figure", { name: "Histogram of the results" })).toBeVisible();
  await expect(page.getByRole("figure", { name: "The commonest results" })).toBeVisible();
  await expect(app.problems).toContainText("mix 2 numbers with 3 texts");
  await app.write("x = {{Core+Part}}\nx++ while true\nx");
  await expect(app.counts).toContainText("from before your last edit");
  await expect(app.problems).toContainText("time limit");
  await app.write("{{Core+Part}}");
  await expect(app.counts).not.toContainText("from");
});

test("after a completed metric, typing goes on behind it, with or without the closing braces", async ({
  app,
  page,
}) => {
  await app.start("");
  for (const [search, after] of [
    ["{{par", " / "],
    ["{{whol", "}} * 2"],
  ]) {
    await page.keyboard.type(search, { delay: 30 });
    await expect(page.getByRole("option", { selected: true })).toContainText(search === "{{par" ? "Part" : "Whole");
    await page.waitForTimeout(100);
    await page.keyboard.press("Enter");
    await page.keyboard.type(after);
  }
  await app.expectText("{{Core+Part}} / {{Core+Whole}} * 2");
  await app.write("{{Core+Part}}");
  await page.keyboard.type(" || 1");
  await app.expectText("{{Core+Part}} || 1");
});

test("with 40 references, company, year and result stay in view and every header can be read", async ({
  app,
  page,
  server,
}) => {
  const names = Array.from(
    { length: 40 },
    (_, index) => `Wide+Discloses its policy on working hours, part ${index + 1}`,
  );
  await server.import({
    "wide.json": { format: 1, answers: names.map((metric) => ({ metric, company: "Alder", year: 2020, value: 1 })) },
  });
  await app.start(`SUM [\n${names.map((name) => `  {{${name}}}\n`).join("")}]`);
  const header = (name: string) => page.getByRole("columnheader", { name, exact: true });
  const last = header("Discloses its policy on working hours, part 40");
  await expect(last).toBeAttached();
  await page.locator(".grid").evaluate((grid) => grid.scrollTo({ left: grid.scrollWidth }));
  for (const shown of [header("Company"), header("Year"), header("Result"), last])
    await expect(shown).toBeInViewport({ ratio: 0.99 });
  expect((await header("Company").boundingBox()).width).toBeLessThan(150);
  expect(await last.locator(".header-text").evaluate((text) => text.scrollHeight <= text.clientHeight)).toBe(true);
});

test("the split moves by mouse and keyboard and is remembered, and F6 goes through the panes", async ({
  app,
  page,
}) => {
  await app.start("{{Core+Part}} ^ 2");
  const splitter = page.getByRole("separator", { name: "Height of the code" });
  const height = async () => (await page.locator(".code-editor").boundingBox()).height;
  await expect(app.problems).toContainText("power");
  const before = await height();
  await splitter.hover();
  await page.mouse.down();
  await page.mouse.move(300, (await splitter.boundingBox()).y + 120);
  await page.mouse.up();
  await splitter.press("ArrowDown");
  const moved = await height();
  expect(moved).toBeGreaterThan(before + 130);
  await page.reload();
  await expect.poll(height).toBe(moved);

  await expect(app.sampleResult).toBeVisible();
  await app.formula.focus();
  const stops = [app.button("Line 1"), app.sample.locator("input").first(), page.getByRole("grid"), app.formula];
  for (const stop of stops) {
    await page.keyboard.press("F6");
    await expect(stop).toBeFocused();
  }
  await page.keyboard.press("Shift+F6");
  await expect(page.getByRole("grid")).toBeFocused();
});

test("a name without + is pointed out at once, and unnamed drafts show what they hold", async ({ app, page }) => {
  await app.start("part = {{Core+Part}}\npart * 2", "Share");
  const name = page.getByRole("textbox", { name: "Metric name" });
  await expect(name).toHaveAccessibleDescription(/Designer\+Title/);
  await name.fill("");
  await app.start("{{Core+Whole}} / 3 # a third", "");
  await page.goto("/");
  await expect(page.getByRole("region", { name: "Your drafts" }).getByRole("link")).toHaveText([
    "Untitled: Whole / 3",
    "Untitled: part * 2 (Part)",
  ]);
});

test("code that hides behind a comment is marked and coloured as code, also for those who only read it", async ({
  app,
  page,
}) => {
  await app.start("{{Core+Part}} # was:\u2028* 1000");
  await expect(app.formula).toContainText("U+2028");
  await expect(app.problems).toContainText("looks like a comment, but runs");
  await app.save();
  const shown = page.getByRole("region", { name: "Formula" });
  await expect(shown).toHaveText("{{Core+Part}} # was:U+2028* 1000");
  await expect(shown.locator(".token-comment")).toHaveText("# was:");
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 700 } });

  test("a stored answer shows its details where they can be seen", async ({ app, page }) => {
    await app.open("Core+Part");
    await page.getByRole("row").nth(1).click();
    await expect(page.getByRole("heading", { name: "Alder, 2020" })).toBeInViewport();
  });
});

test.describe("at 200% zoom", () => {
  test.use({ viewport: { width: 640, height: 360 } });

  test("the warning and the results are in sight while typing", async ({ app, page }) => {
    await app.start("{{Core+Part}} ^ 2");
    const glance = page.getByRole("region", { name: "At a glance" });
    await expect(glance.getByRole("button")).toHaveText([/For a power/, /^8 for Alder, 2020 · 6 results/]);
    await expect(glance).toBeInViewport({ ratio: 0.99 });
    await expect(app.formula.locator(".cm-line")).toBeInViewport();
    await glance.getByRole("button").last().click();
    await expect(app.counts).toBeInViewport();
  });
});
