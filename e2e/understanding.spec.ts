import { formulaRoute } from "../src/testing/command";
import { SHARE } from "../src/testing/small-data";
import { expect, test } from "./app";

test("lines show their values, and branches their rows", async ({ page, app }) => {
  await app.start('part = {{Core+Part}}\nif part > 1000\n  "huge"\nelse if part * 2 > 17\n  "large"\nelse\n  "small"');
  const notes = () =>
    page.locator(".cm-line").evaluateAll((lines) => lines.map((line) => getComputedStyle(line, "::before").content));
  await expect
    .poll(notes)
    .toEqual(['"10"', '"false"', '"did not run"', '"true"', '"\\"large\\""', "none", '"did not run"']);
  await expect(page.locator(".branch.untaken")).toHaveAttribute("data-branch", "then: no row");

  const line = await page.locator(".cm-line").nth(3).getByText("2", { exact: true }).boundingBox();
  await page.mouse.move(line.x - 12, line.y + 8);
  await expect(page.getByRole("tooltip")).toHaveText("part * 2 = 20");
  await page.keyboard.press("ControlOrMeta+Home");
  for (const key of ["ArrowDown", "End"]) await page.keyboard.press(key);
  await expect(page.getByRole("note", { name: "At the cursor" })).toHaveText(/1000 = 1,000|part > 1000 = false/);

  await page.locator('[data-branch="then: 2 rows"]').click();
  await app.expectRows(["Alder | 2020 | 10 | large", "Alder | 2021 | 30 | large"]);
  await app.tab("Coverage");
  await app.press("Line 6, else: 3 rows");
  await app.expectRows(["Birch | 2020 | 5 | small", "Cedar | 2020 | 8 | small", "Cedar | 2021 | 0 | small"]);
  await expect.poll(async () => (await notes())[4]).toBe('"did not run"');
  await app.press("large: 2 rows");
  await expect.poll(() => app.rows()).toHaveLength(2);
});

test("coverage says what is lost and why, and keeps it in one step", async ({ page, app }) => {
  await app.start(SHARE);
  await app.tab("Coverage");
  await expect(page.getByRole("table", { name: "Coverage" })).toContainText(
    /Part.*1 result made Unknown.*Whole1 company-year with no result/,
  );
  await page.getByLabel("Company", { exact: true }).fill("cedar");
  await page.getByLabel("Year", { exact: true }).fill("2020");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Explanation")).toHaveText(
    'Cedar, 2020: "Whole" is not researched, so there is no result.',
  );
  await app.press("Make the result Unknown when Whole is not researched");
  await app.expectText(SHARE.replace("Whole", "Whole | not_researched: result_unknown"));
  await expect(app.counts).toContainText("6 results: 3 known 2 Unknown");
});

test("failing rows are grouped by cause, and lead to their line and their rows", async ({ page, app }) => {
  await app.start(SHARE);
  await app.press("whole is 0 in 1 row (line 3)");
  await app.expectRows(["Birch | 2020 | 5 | 0 | whole is 0, so the result is Infinity"]);
  await expect(app.sample.getByRole("heading")).toHaveText("Birch, 2020");
  expect(await page.evaluate(() => String(getSelection()))).toBe("part / whole * 100");
});

test("the charts lead to bins, outliers and other years", async ({ page, app }) => {
  await app.start("{{Core+Part}} ** 2");
  await app.press("1 outlier beyond the chart");
  await app.expectRows(["Alder | 2021 | 30 | 900"]);
  await app.press("2020: 100");
  await expect(app.sampleResult).toHaveText("100");
  await app.button("0 to under 5: 1 row").press("ArrowRight");
  await page.keyboard.press("Enter");
  await app.expectRows(["Birch | 2020 | 5 | 25"]);
});

test("a kept test follows every edit, survives renames, and is enforced by the server", async ({
  page,
  app,
  server,
}) => {
  await app.start("total = ");
  await app.press("Add metric");
  await page.getByRole("option", { name: /Revenue/ }).click();
  await page.keyboard.type("\ntotal * 2");
  await expect(app.sampleResult).toHaveText("2,000");
  await app.sample.getByRole("textbox").fill("21");
  await expect(app.sampleResult).toHaveText("42");
  await app.press("Keep as test");
  await expect(app.sample).toContainText("1 of 1 pass");

  await app.write("sales = {{M0}}\nsales * 3");
  await app.tab("Tests");
  await expect(page.getByRole("table", { name: "Tests" })).toContainText("Expected 42, but the formula gives 63.");
  await app.press("Save");
  await expect(page.getByRole("alert")).toContainText('The test "Alder, 2020, changed" fails');
  await expect(app.button("Confirm")).toBeDisabled();
  await app.press("Go back");
  await app.press(/^Accept the new result/);
  await server.ok("POST", "/api/metrics/Core%2BRevenue/rename", { name: "Core+Sales" });
  await page.reload();
  await app.press(/^Open: /);
  await expect(app.sampleResult).toHaveText("63");
  await app.save();
  expect(await server.get(formulaRoute("Test+Formula"))).toMatchObject({
    text: "sales = {{Core+Sales}}\nsales * 3",
    tests: [{ inputs: [{ metric: "Core+Sales", value: 21 }], expected: 63 }],
  });
});
