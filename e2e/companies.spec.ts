import { answersFile } from "../src/testing/command";
import { expect, test } from "./app";

test("a merge shows its effect and its conflicts first, and is undone from its notice", async ({
  page,
  app,
  server,
}) => {
  await server.save("Test+Half", "{{Core+Revenue}} / 2");
  await server.import(answersFile("Core+Revenue,Alder AG,2020,1200,report", "Core+Revenue,Alder AG,2021,1400,"));
  await page.goto("/companies/Alder%20AG");
  await app.press("Merge");
  await expect(page.getByRole("combobox", { name: "The other company" })).toBeFocused();
  await page.keyboard.type("alder");
  await page.keyboard.press("Enter");
  await expect(app.dialog).toContainText(/1 answer disagrees.*2020\s*1,200 report\s*1,000.*Moves 1 answer to Alder/);
  await expect(app.button("Merge them")).toBeDisabled();
  await page.getByLabel("Where they disagree, keep").selectOption("The answers of Alder AG");
  await expect(app.dialog).toContainText("Test+Half: 1 changed, 1 added and 2 removed");
  await app.press("Merge them");

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Alder");
  await expect(page.getByRole("region", { name: "Aliases and identifiers" })).toContainText("also Alder AG");
  expect((await server.answers("Test+Half")).map((row) => row[2])).toEqual([600, 700, 1000]);

  await app.press("Undo");
  await expect(app.dialog).toContainText("Adds 1 company: Alder AG");
  await app.press("Undo it");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Alder AG");
});

test("after a rename, the search and the editor know the old name", async ({ page, app }) => {
  await page.goto("/companies/Birch");
  await app.press("Rename");
  await page.getByLabel("New name").fill("Cedar");
  await expect(app.dialog).toContainText("If the two are one company, merge them.");
  await page.getByLabel("New name").fill("Yew");
  await expect(app.dialog).toContainText("Renames the company Birch to Yew");
  await app.press("Rename it");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Yew");

  await page.getByRole("combobox", { name: "Compare with…" }).fill("birch");
  await expect(page.getByRole("option")).toHaveText(["Yew also Birch"]);
  await app.start("{{Core+Revenue}} / {{Core+Revenue | company: Birch}}");
  await app.expectRows(["Alder | 2020 | 1,000 | 2,000 | 0.5", "Yew | 2020 | 2,000 | 2,000 | 1"]);
});

test("an identifier is added, and the alias by which the page was reached is removed", async ({
  page,
  app,
  server,
}) => {
  await server.ok("POST", "/api/companies/Alder/aliases", { alias: "Erle" });
  await page.goto("/companies/Erle");
  await app.press("Add an identifier");
  await app.dialog.getByLabel("Kind").fill("ISIN");
  await page.getByLabel("Identifier", { exact: true }).fill("XS0000000001");
  await app.press("Add it");
  await expect(app.button("Remove the ISIN XS0000000001")).toBeVisible();
  await app.press("Remove the alias Erle");
  await expect(page).toHaveURL(/\/companies\/Alder$/);
  await expect(page.getByRole("region", { name: "Aliases and identifiers" })).not.toContainText("Erle");
});
