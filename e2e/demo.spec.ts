import { expect, test } from "./app";

test.use({ data: "none" });

test("the demo is tried, edited and cleared, and own files take its place @both-hosts", async ({
  page,
  app,
  server,
}) => {
  test.slow();
  const metrics = page.getByRole("table", { name: "Metrics" });
  await page.goto("/");
  await expect(page.getByText("The demo's data is invented")).toBeVisible();
  await app.press("Try the demo");
  await expect(metrics).toContainText("Responsibility index", { timeout: 120_000 });
  await expect(page.getByText("The demo is loaded.")).toBeVisible();

  await server.correct("Demo Research+Employees", "Alder Foods", 2020, 7);
  await server.save("Me+Thousands", "{{Demo Research+Employees}} / 1000");
  await page.goto("/");
  await app.press("Clear the demo");
  await expect(app.dialog.getByRole("region", { name: "What goes" })).toContainText("Removes 200 companies");
  await expect(app.dialog.getByRole("region", { name: "What stays" })).toContainText("Your formula Me+Thousands");
  await expect(app.dialog.getByRole("region", { name: "Edits that go too" })).toContainText("Alder Foods in 2020");
  await expect(app.button("Clear it")).toBeDisabled();
  await app.dialog.getByLabel("Clear the demo with these edits").check();
  await server.correct("Demo Research+Employees", "Elm Foods", 2020, 8);
  await app.press("Clear it");
  await expect(app.dialog).toContainText("has been edited since you opened this");
  await expect(app.dialog.getByRole("region", { name: "Edits that go too" })).toContainText("Elm Foods in 2020");
  await app.dialog.getByLabel("Clear the demo with these edits").check();
  await app.press("Clear it");
  await expect(page.getByText("Part of the demo was kept")).toBeVisible();
  await expect(metrics.getByRole("link")).toHaveText([/Thousands/, /Employees/]);
  expect(await server.answers("Demo Research+Employees")).toEqual([]);

  await server.ok("DELETE", `/api/metrics/${encodeURIComponent("Me+Thousands")}`);
  await app.press("Clear the demo");
  await app.press("Clear it");
  await expect(app.button("Try the demo")).toBeEnabled();

  const buffer = Buffer.from("Metric,Company,Year,Value\nMe+Staff,Oak,2020,5");
  await page.getByLabel("Choose files").setInputFiles({ name: "own.csv", mimeType: "text/csv", buffer });
  await app.press("Import");
  await page.getByRole("link", { name: "See the metrics" }).click();
  await expect(metrics.getByRole("link")).toHaveText([/Staff/]);
  await expect(app.button(/the demo/)).toHaveCount(0);
});
