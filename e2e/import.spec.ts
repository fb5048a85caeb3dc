import { sampleFile } from "../src/testing/workbooks";
import { expect, test } from "./app";

const file = (name: string, content: string | Uint8Array) => ({
  name,
  mimeType: "text/csv",
  buffer: Buffer.from(content),
});

test.use({ data: "none" });

test("columns are given their roles, which the next file with that header gets too @both-hosts", async ({
  page,
  app,
  server,
}) => {
  await page.goto("/data");
  await page
    .getByLabel("Choose files")
    .setInputFiles(file("2020.csv", "Survey\nWho,Town,Heads\nOak,Leeds,10\nElm,York,12"));
  await expect(page.getByRole("region", { name: "First rows of 2020.csv" })).toContainText("Leeds");
  await expect(page.getByLabel("Header of 2020.csv")).toHaveValue("2");
  await page.getByLabel("Role of column A, Who").selectOption("Company");
  await page.getByLabel("Role of column B, Town").selectOption("Left out");
  await page.getByLabel("Metric of column C, Heads").fill("Own+Staff");
  await page.keyboard.press("Enter");
  await page.getByLabel("Year of 2020.csv").fill("2020");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Ready: 2 new answers")).toBeVisible();
  await expect(page.getByText('"Town" (column B), 2 cells')).toBeVisible();
  await app.press("Import");
  await expect(page.getByText("See the metrics")).toBeVisible();

  await page.reload();
  await page.getByLabel("Choose files").setInputFiles(file("2021.csv", "Who,Town,Heads\nOak,Leeds,11"));
  await expect(page.getByText("The choices made for the last table")).toBeVisible();
  await expect(page.getByLabel("Year of 2021.csv")).toHaveValue("2020");
  await expect(app.button("Import")).toBeDisabled();
  await page.getByLabel("Year of 2021.csv").fill("2021");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Ready: 1 new answer")).toBeVisible();
  await app.press("Import");
  await expect(page.getByText("See the metrics")).toBeVisible();
  expect(await server.answers("Own+Staff")).toEqual([
    ["Elm", 2020, 12],
    ["Oak", 2020, 10],
    ["Oak", 2021, 11],
  ]);
});

test("one sheet that disagrees does not hold up the others, and a hidden one can be chosen @both-hosts", async ({
  page,
  app,
}) => {
  await page.goto("/data");
  await page
    .getByLabel("Choose files")
    .setInputFiles(["sheets-1.xlsx", "hidden-sheet.xlsx"].map((name) => file(name, sampleFile(name))));
  await page.getByLabel(/^Year of .*Data.* and /).fill("2020");
  await page.keyboard.press("Enter");
  await expect(app.button("Keep the last row")).toBeVisible();
  await page.getByLabel("Read sheets-1.xlsx (Targets)").uncheck();
  await expect(page.getByText("Ready: 2 new answers")).toBeVisible();
  await app.press("Read this sheet");
  await expect(page.getByText("Ready: 3 new answers")).toBeVisible();
});

test("pasted rows are previewed, and look-alikes are accepted one by one or all at once", async ({
  page,
  app,
  server,
  context,
}) => {
  await server.import({ "a.csv": "Company,Year,A+Staff\nOak AG,2020,1\nElm Ltd,2020,2\nAsh plc,2020,3" });
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto("/data");
  await expect(app.button("Paste rows")).toBeVisible();
  await page.evaluate(() => navigator.clipboard.writeText("Company\tA+Staff 2021\nOak\t4\nElm Limited\t5\nAsh\t6\n"));
  await page.keyboard.press("Control+v");
  await expect(page.getByText(/Ready: .* 3 new companies/)).toBeVisible();
  await page.getByLabel("Read Oak as Oak AG").check();
  await expect(page.getByText(/Ready: .* 2 new companies/)).toBeVisible();
  await app.press("Accept all");
  await expect(page.getByText(/Ready: .* 0 new companies/)).toBeVisible();
  await page.getByLabel("Read Ash as Ash plc").uncheck();
  await expect(page.getByText(/Ready: .* 1 new company/)).toBeVisible();
  await app.press("Import");
  await expect(page.getByText("See the metrics")).toBeVisible();
  expect((await server.answers("A+Staff")).filter(([, year]) => year === 2021)).toEqual([
    ["Ash", 2021, 6],
    ["Elm Ltd", 2021, 5],
    ["Oak AG", 2021, 4],
  ]);

  await app.press("Paste rows");
  await app.dialog.getByLabel("Rows").fill("Company\tA+Staff 2022\nElm Limited\t7");
  await app.press("Preview");
  await expect(page.getByText(/Ready: 1 new answer.* 0 new companies/)).toBeVisible();
});

test("a correction that a file disagrees with is shown first, and kept unless that is changed", async ({
  page,
  app,
  server,
}) => {
  const rows = "Company,Year,A+Staff\nOak,2020,100\nElm,2020,20";
  await server.import({ "a.csv": rows });
  await server.correct("A+Staff", "Oak", 2020, 10, { reason: "A typo in the report" });
  await page.goto("/data");
  await page.getByLabel("Choose files").setInputFiles(file("a.csv", rows));
  await expect(page.getByRole("region", { name: "Corrected answers" })).toContainText("A typo in the report");
  await expect(page.getByLabel("Keep the corrections")).toBeChecked();
  await app.press("Import");
  await expect(page.getByText(/Imported .* 1 correction is kept/)).toBeVisible();
  expect(await server.answers("A+Staff")).toContainEqual(["Oak", 2020, 10]);

  await page.getByLabel("Choose files").setInputFiles(file("a.csv", rows));
  await page.getByLabel("Replace them with what the files say").check();
  await expect(page.getByText(/Ready: .* 1 changed .* 1 correction is replaced/)).toBeVisible();
  await app.press("Import");
  await expect(page.getByText("See the metrics")).toBeVisible();
  expect(await server.answers("A+Staff")).toContainEqual(["Oak", 2020, 100]);
});
