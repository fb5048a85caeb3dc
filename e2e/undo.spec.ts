import { answersFile, formulaRoute, metricRoute } from "../src/testing/command";
import { expect, test } from "./app";

test("a wrong import is shown, previewed and undone around a later correction, and the undo is undone @both-hosts", async ({
  page,
  app,
  server,
}) => {
  await server.save("Test+Half", "{{Core+Revenue}} / 2");
  await server.import(
    answersFile("Core+Revenue,Alder,2020,1,", "Core+Revenue,Birch,2020,2,", "Core+Revenue,Oak,2020,3,page 4"),
  );
  await server.correct("Core+Revenue", "Birch", 2020, 2200);
  await page.goto("/data?tab=activity");
  const entry = page.getByRole("row").filter({ has: app.button("Show: Imported a.csv") });
  await expect(entry).toContainText("2 changed and 1 added");
  await app.press("Show: Imported a.csv");
  await expect(app.dialog).toContainText(/Added 1 company: Oak.*Alder\s*2020\s*1,000\s*1/);
  await app.press("1 added");
  await expect(app.dialog).toContainText(/Oak\s*2020\s*3 page 4/);
  await page.keyboard.press("Escape");
  // The focus comes back a frame later, and would take the next key.
  await expect(app.button("Show: Imported a.csv")).toBeFocused();

  await app.press("Undo: Imported a.csv");
  await expect(app.dialog).toContainText(
    /1 answer has changed again.*2,200.*Removes 1 company: Oak.*Test\+Half: 1 changed and 1 removed/,
  );
  await expect(app.button("Undo it")).toBeDisabled();
  await page.getByLabel("Leave these as they are now").press("Space");
  await app.press("Undo it");
  await expect(entry).toContainText("undone in part");
  expect(await server.answers("Test+Half")).toEqual([
    ["Alder", 2020, 500],
    ["Birch", 2020, 1100],
  ]);

  await app.press("Undo: Undid: Imported a.csv");
  await app.press("Undo it");
  await expect(entry).not.toContainText("undone");
  expect((await server.answers("Core+Revenue")).map((row) => row[2])).toEqual([1, 2200, 3]);
});

test("the editor works on after an undo has removed a company from amid the others", async ({ app, server }) => {
  const { activity } = (await server.correct("Core+Revenue", "Aspen", 2020, 1)).body;
  await server.correct("Core+Revenue", "Oak", 2020, 6);
  await server.undo(activity);
  await app.start("{{Core+Revenue}} / 2");
  await app.expectRows(["Alder | 2020 | 1,000 | 500", "Birch | 2020 | 2,000 | 1,000", "Oak | 2020 | 6 | 3"]);
});

test("a correction questions a new option, shows its effect first, and keeps its reason in the history", async ({
  page,
  app,
  server,
}) => {
  await server.import(answersFile("Own+Policy,Alder,2020,Yes,", "Own+Policy,Birch,2020,No,"));
  await server.save("Test+Points", 'if {{Own+Policy}} == "No" then 0 else 10');
  await app.open("Own+Policy");
  await page.getByRole("row", { name: /Alder/ }).click();
  await app.press("Correct this answer");
  await page.getByLabel("Value", { exact: true }).fill("Noo");
  await expect(page.getByRole("alert")).toContainText('"Noo" is not among the options');
  await expect(app.button("Apply")).toBeDisabled();
  await app.press('Change to "No"');
  await expect(page.getByRole("region", { name: "Effect" })).toContainText(/From Yes\s+to No.*Test\+Points: 1 changed/);
  expect(await server.answers("Test+Points")).toContainEqual(["Alder", 2020, 10]);
  await page.getByLabel("Reason").fill("The policy lapsed");
  await app.press("Apply");
  await expect(page.getByRole("region", { name: "History of the answer" })).toContainText(
    /Yes\s+→ No.*The policy lapsed.*no answer\s+→ Yes.*Imported a\.csv/,
  );

  await app.press("Correct this answer");
  await page.getByLabel("Value", { exact: true }).fill("Partly");
  await page.getByLabel('Add "Partly" to the options').check();
  await app.press("Apply");
  await expect
    .poll(async () => (await server.get(metricRoute("Own+Policy"))).metric.options)
    .toEqual(["No", "Yes", "Partly"]);
});

test("a review says whose work it waits for, and an admin stops that under Activity", async ({
  page,
  app,
  server,
  scratch,
}) => {
  await server.import(
    answersFile(Array.from({ length: 20_000 }, (_, at) => `A+B,C${at},2020,${1 + at / 1e6},`).join("\n")),
  );
  await scratch.addUsers("author", "admin");
  const author = await server.signIn("author");
  await author.save("Test+Quick", "{{Core+Tier}}");
  const slow = author.send("PUT", formulaRoute("Test+Slow"), {
    text: "x = {{A+B}}\nx++ while x < 500000\nx",
    baseVersion: 0,
  });
  await page.goto("/reviews/1");
  await app.signIn("admin");
  await expect(page.getByText("Waiting for a change to Test+Slow, by author")).toBeVisible();
  await page.goto("/data?tab=activity");
  await app.press("Stop a change to Test+Slow");
  expect((await slow).body.message).toBe("admin stopped this. Nothing was changed.");
  await expect(page.getByRole("region", { name: "Work in progress" })).toBeHidden();
});

test("another value type shows its effect on formulas first", async ({ page, app, server }) => {
  await server.save("Test+Points", 'if {{Core+Policy}} == "Yes" then 10 else 0');
  await app.open("Core+Policy");
  await app.press("Properties");
  await page.getByLabel("Value type").selectOption("Multi-Category");
  await expect(page.getByRole("region", { name: "Effect" })).toContainText("Test+Points: 2 changed");
  expect(await server.answers("Test+Points")).toContainEqual(["Alder", 2020, 10]);
});

test("a deleted formula comes back with its renamed input, and an old version without its input does not", async ({
  page,
  app,
  server,
}) => {
  await server.save("Test+Tenth", "{{Core+Whole}} / 10");
  await server.save("Test+Tenth", "{{Core+Revenue}} / 10", 1);
  await server.save("Test+Double", "{{Core+Whole}} * 2");
  for (const name of ["Test+Tenth", "Test+Double", "Core+Whole"]) await server.ok("DELETE", metricRoute(name));
  await server.ok("POST", `${metricRoute("Core+Revenue")}/rename`, { name: "Core+Sales" });
  await server.import(answersFile("Core+Revenue,Birch,2020,140,", "Core+Whole,Birch,2020,1,"));
  await page.goto("/data?tab=activity");
  await app.press("Undo: Deleted the metric Test+Double");
  await expect(app.dialog).toContainText("The metric Core+Whole has been deleted, and another has its name now.");
  await expect(app.button("Undo it")).toBeDisabled();
  await page.keyboard.press("Escape");
  await expect(app.button("Undo: Deleted the metric Test+Double")).toBeFocused();

  await app.press("Undo: Deleted the metric Test+Tenth");
  await app.press("Undo it");
  await expect(app.dialog).toBeHidden();
  await app.open("Test+Tenth");
  await app.expectRows(["Alder | 2020 | 100", "Birch | 2020 | 200"]);
  await app.tab("History");
  await app.press("Restore version 1");
  await expect(app.dialog).toContainText(/Version 1 can't be restored.*Core\+Whole has been deleted/);
});
