// Work that would take many minutes is stopped by the one user, and leaves nothing behind.
import { answersFile } from "../src/testing/command";
import { expect, test } from "./app";

/** Each row stays under its time limit. No two have the same input, so each must run. */
const SLOW = "x = {{A+B}}\nx++ while x < 500000\nx";
const MANY_ROWS = answersFile(Array.from({ length: 20_000 }, (_, at) => `A+B,C${at},2020,${1 + at / 1e6},`).join("\n"));
const STOPPED = "stopped this. Nothing was changed.";

test("an import is stopped, and the next one works @both-hosts", async ({ page, app, server }) => {
  await server.import(answersFile("A+B,Oak,2020,499999,"));
  await server.save("Test+Slow", SLOW);
  const choose = (name: string, text: string) =>
    page.getByLabel("Choose files").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(text) });
  await page.goto("/data");
  await choose("many.csv", MANY_ROWS["a.csv"]);
  await expect(page.getByText("Calculating Slow")).toBeVisible();
  await app.press("Stop a preview of the data, from many.csv");
  await expect(page.getByRole("alert")).toContainText(STOPPED);
  expect(await server.answers("A+B")).toEqual([["Oak", 2020, 499_999]]);

  await app.press("Cancel");
  await choose("one.csv", answersFile("A+B,Elm,2020,499999.5,")["a.csv"]);
  await app.press("Import");
  await expect(page.getByText("See the metrics")).toBeVisible();
  expect(await server.answers("Test+Slow")).toEqual([
    ["Elm", 2020, 500_000.5],
    ["Oak", 2020, 500_000],
  ]);
});

test("a save is stopped in its dialog, and a change under Activity @both-hosts", async ({ page, app, server }) => {
  await server.import(MANY_ROWS);
  await server.save("Test+Slow", "{{Core+Revenue}}");
  await app.open("Test+Slow", "/edit");
  await app.write(SLOW);
  await app.press("Save");
  await app.press("Stop a preview of Test+Slow");
  await expect(app.dialog).toContainText(STOPPED);
  await app.press("Go back");
  await app.expectText(SLOW);

  const saving = server.save("Test+Slow", SLOW, 1);
  await expect.poll(async () => (await server.get("/api/progress")).task).toBe("Calculating Slow");
  // In a browser every read now waits for the change, and the way to Stop must not.
  await page.getByRole("link", { name: "Data", exact: true }).click();
  await app.tab("Activity");
  await app.press("Stop a change to Test+Slow");
  expect((await saving).body.message).toContain(STOPPED);
  await expect(page.getByRole("region", { name: "Work in progress" })).toBeHidden();
  expect(await server.answers("Test+Slow")).toEqual([
    ["Alder", 2020, 1000],
    ["Birch", 2020, 2000],
  ]);
});
