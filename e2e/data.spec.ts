import { readFileSync } from "node:fs";
import { expect, test } from "./app";

const file = (name: string, text: string) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

test.describe("with no data", () => {
  test.use({ data: "none" });

  test("a dropped file is previewed, its questions are settled, and it is imported @both-hosts", async ({
    page,
    app,
  }) => {
    await page.goto("/");
    await expect(page.getByText("There are no metrics yet.")).toBeVisible();
    const text =
      '# https://wikirate.org/x.csv\n"# Licensed under CC BY 4.0"\n#\nMetric,Company,Year,Value,Source Page\nA+Staff,Oak,2020,"1,234",https://example.org/1\nA+Code,Oak,2020,7,\nA+Sales,Oak,2020,5,\nA+Sales,Elm,2020,n/a,';
    const dataTransfer = await page.evaluateHandle((content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], "answers.csv"));
      return transfer;
    }, text);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await expect(page.getByRole("region", { name: "Problems" })).toContainText(/answers\.csv, row 5.*1,234/);
    await expect(app.button("Import")).toBeDisabled();
    await app.press("The point is decimal: 1,234.5");
    await app.press("Read such text as Unknown");
    await page.getByLabel("Value type of A+Code").selectOption("Category");
    await expect(page.getByText("Ready: 4 new answers")).toBeVisible();
    await app.press("Import");
    await page.getByRole("link", { name: "See the metrics" }).click();
    await expect(page.getByRole("row", { name: /A\+\s?Code/ })).toContainText("Category");
    await app.open("A+Staff");
    await app.expectRows(["Oak | 2020 | 1,234 | example.org/1"], "Answers");
    await expect(page.getByText("Licensed under CC BY 4.0")).toBeVisible();
  });

  test("a dropped folder gives the files in it and below, and an empty one says so", async ({ page, app, scratch }) => {
    scratch.write("full/a.csv", "Metric,Company,Year,Value\nA+B,Oak,2020,1");
    scratch.write("full/formulas/A+C.coffee", "{{A+B}} * 2");
    scratch.write("bare/notes.txt", "Nothing to read");
    await page.goto("/");
    await expect(page.getByText("There are no metrics yet.")).toBeVisible();
    const browser = await page.context().newCDPSession(page);
    const data = { items: [], files: [scratch.path("full"), scratch.path("bare")], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"] as const)
      await browser.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    await expect(page.getByText("Ready: 1 new answer, 0 changed and 0 unchanged, with 2 new metrics")).toBeVisible();
    await expect(page.getByText("The folder bare has no CSV")).toBeVisible();
    await expect(app.button("Import")).toBeEnabled();
  });

  test("a wrong file is explained, and can be left out", async ({ page, app }) => {
    await page.goto("/data");
    await page
      .getByLabel("Choose files")
      .setInputFiles([file("report.csv", "%PDF-1.7"), file("own.csv", "Company;Year;Staff\nOak;2020;1,5")]);
    await expect(page.getByRole("region", { name: "Problems" })).toContainText("This is a PDF");
    await app.press("Leave out report.csv");
    await page.getByLabel("Designer").fill("My team");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("region", { name: "Metrics in the files" })).toContainText(/My team\+Staff.*1\.5/);
  });
});

test("answers, properties, groups and years are corrected, and formulas follow", async ({ page, app, server }) => {
  await server.save("Test+Sum", "{{Core+Revenue}} + SUM {{Core+Revenue | company: Pair}}");
  await app.open("Core+Revenue");
  await page.getByRole("row", { name: /Birch/ }).click();
  await app.press("Correct this answer");
  await page.getByLabel("Value", { exact: true }).fill("2,500");
  await app.press("Apply");
  await expect(page.getByText("Recalculated 1 formula.")).toBeVisible();
  await app.press("Add an answer");
  for (const [label, value] of [
    ["Company", "Oak"],
    ["Year", "2020"],
    ["Value", "1"],
  ])
    await app.dialog.getByLabel(label, { exact: true }).fill(value);
  await app.press("Apply");
  await app.expectRows(["Alder | 2020 | 1,000 | ", "Birch | 2020 | 2,500 | ", "Oak | 2020 | 1 | "], "Answers");
  await app.press("Properties");
  await page.getByLabel("Unit").fill("USD");
  await app.press("Apply");
  await expect(page.getByRole("definition").filter({ hasText: "USD" })).toBeVisible();

  await page.goto("/data?tab=groups");
  await app.press("Edit Pair");
  await page.getByRole("textbox", { name: "Companies" }).fill("Birch\nOka");
  await app.press("Apply");
  await expect(page.getByRole("alert")).toContainText('no company named "Oka"');
  await page.getByRole("textbox", { name: "Companies" }).fill("Birch\nOak");
  await app.press("Apply");
  await expect.poll(() => server.answers("Test+Sum")).toContainEqual(["Alder", 2020, 3501]);
  await app.tab("Years");
  await page.getByLabel("Known years").fill("2021-2022");
  await app.press("Apply");
  await expect.poll(() => server.answers("Test+Sum")).toEqual([]);
});

test("a rule from the form shows live in the preview, blocks a save, and is logged @both-hosts", async ({
  page,
  app,
}) => {
  await page.goto("/data?tab=rules");
  await app.press("New rule");
  for (const [label, value] of [
    ["Name", "Percent"],
    ["Unit", "%"],
    ["Lowest value", "0"],
    ["Highest value", "100"],
  ])
    await page.getByLabel(label, { exact: true }).fill(value);
  await app.press("Apply");
  await expect(page.getByText("For all metrics in %: at least 0, at most 100")).toBeVisible();

  await app.start("{{Core+Whole}} * 2.5");
  await page.getByLabel("Unit").fill("%");
  await app.press(/^2 results exceed 100/);
  await app.expectRows(["Alder | 2021 | 60 | 150", "Cedar | 2021 | 50 | 125"]);
  await app.save();

  await page.goto("/data?tab=validations");
  await expect(page.getByRole("row").nth(1)).toContainText(/warned.*Percent \(version 1\).*2 results exceed 100/);
  await app.tab("Rules");
  await app.press("Edit Percent");
  await page.getByLabel("When it is broken").selectOption("block");
  await app.press("Apply");
  await expect(page.getByRole("region", { name: "Stored answers that break the rule" })).toContainText(
    /2 stored answers break.*Test\+Formula.*Alder/,
  );
  await expect(app.dialog).toBeHidden();
  await app.open("Test+Formula", "/edit");
  await app.press("Save");
  await expect(page.getByRole("alert")).toContainText("150 exceeds 100");
  await expect(app.button("Confirm")).toBeDisabled();
});

test("results and the whole data set are downloaded @both-hosts", async ({ page, app, server }) => {
  const downloaded = async (name: string) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("link", { name }).click()]);
    return readFileSync(await download.path(), "utf8");
  };
  await server.save("Test+Half", "{{Core+Revenue}} / 2");
  await app.open("Test+Half");
  expect(await downloaded("CSV")).toBe(
    "Metric,Company,Year,Value,Source\nTest+Half,Alder,2020,500,\nTest+Half,Birch,2020,1000,\n",
  );
  expect(JSON.parse(await downloaded("JSON")).results[1]).toEqual({
    metric: "Test+Half",
    company: "Birch",
    year: 2020,
    value: 1000,
  });
  await page.goto("/data");
  expect(JSON.parse(await downloaded("Export everything")).metrics).toContainEqual(
    expect.objectContaining({ formula: "{{Core+Revenue}} / 2" }),
  );
});
