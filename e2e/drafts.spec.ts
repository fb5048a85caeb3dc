// Several drafts at once: which of them a save takes along, and what they cost another tab.
import { answersFile, formulaRoute, metricRoute } from "../src/testing/command";
import { App, expect, test } from "./app";

const field = (page, name) => page.getByRole("textbox", { name, exact: true });
const offer = (app, name) => app.dialog.getByRole("group", { name, exact: true });
const tick = (app, name) => app.dialog.getByRole("checkbox", { name, exact: true });
const keptDrafts = (page) => page.getByRole("region", { name: "Your drafts" }).getByRole("link");

async function edit(app, name, text) {
  await app.open(name, "/edit");
  await app.press("Run");
  await app.write(text);
}

async function confirm(app) {
  await app.press("Confirm");
  await expect(app.dialog).toBeHidden();
}

test("a weight that was only tried is shown, can be left out, and stays a draft @both-hosts", async ({
  page,
  app,
  server,
}) => {
  await server.save("Us+Energy", "weighted [\n  [{{Core+Part}}, 1]\n  [{{Core+Whole}}, 1]\n]");
  await server.save("Us+Top", "weighted [[{{Us+Energy}}, 1]]");
  await server.save("Us+Double", "{{Us+Energy}} * 2");
  await app.open("Us+Top", "/edit?view=tree");
  await app.press("Run");
  await field(page, "Weight of Part").fill("3");
  await app.press("Close");

  await edit(app, "Us+Double", "{{Us+Energy}} * 4");
  await app.press("Save");
  await expect(app.dialog).toContainText("Save 2 formulas");
  await offer(app, "Us+Energy").getByText("Changes the weight of Part from 1 to 3").click();
  await expect(offer(app, "Us+Energy").locator(".cm-deletedChunk")).toContainText("[{{Core+Part}}, 1]");
  // Alder has 10 and 40 in 2020, so 25 by equal weights and 17.5 by the tried ones.
  await expect(app.dialog.getByRole("row", { name: /^Alder 2020 50 70\b/ })).toBeVisible();
  await expect(app.dialog).toContainText("Top");

  await tick(app, "Us+Energy").uncheck();
  await expect(offer(app, "Us+Energy")).toContainText("stays a draft");
  await expect(app.dialog.getByRole("row", { name: /^Alder 2020 50 100\b/ })).toBeVisible();
  await expect(app.dialog).not.toContainText("Top");
  await app.press("Go back");
  await app.press("Save");
  await expect(tick(app, "Us+Energy")).not.toBeChecked();
  await confirm(app);
  expect((await server.answers("Us+Double"))[0]).toEqual(["Alder", 2020, 100]);
  expect((await server.get(formulaRoute("Us+Energy"))).version).toBe(1);

  await page.goto("/");
  await expect(keptDrafts(page)).toHaveText(["Us+Energy"]);
  await keptDrafts(page).click();
  await app.save();
  expect((await server.answers("Us+Double"))[0]).toEqual(["Alder", 2020, 70]);
});

test("a draft is told that another metric has taken its input's name", async ({ page, app, server }) => {
  await server.import(answersFile("Us+Water,Alder,2020,20,"));
  await app.start("{{Us+Water}} * 2", "Us+Twice");
  await server.ok("POST", `${metricRoute("Us+Water")}/rename`, { name: "Us+Aqua" });
  await server.import(answersFile("Us+Water,Alder,2020,8000,"));
  await page.reload();
  await app.press("Save");
  await expect(app.dialog).toContainText('The metric that was named "Us+Water" is now "Us+Aqua"');
  await app.press("Go back");
  await app.press("Read Us+Aqua");
  await app.save();
  expect(await server.answers("Us+Twice")).toEqual([["Alder", 2020, 40]]);

  await server.save("Us+Meant", "{{Us+Water}} * 2");
  await edit(app, "Us+Meant", "{{Us+Water}} * 3");
  await app.press("Save");
  await expect(app.dialog).toContainText("24,000");
  await expect(app.dialog).not.toContainText("Us+Aqua");
});

test("a new draft can't be left out as long as a formula in the save reads it", async ({ page, app, server }) => {
  await server.save("Us+Low", "{{Core+Revenue}} + 1");
  await app.start("{{Core+Revenue}} * 2", "Us+Deep");
  await app.start("{{Core+Revenue}} * 3", "Us+Near");
  await app.start("{{Core+Revenue}} * 5", "Us+Aside");
  await app.start("{{Us+Aside}} + 7", "Us+Beside");
  await edit(app, "Us+Low", "{{Us+Deep}} + 1");
  await app.start("{{Us+Low}} + {{Us+Near}}", "Us+High");
  await app.press("Save");
  await expect(app.dialog).toContainText("Save 4 formulas");
  await expect(tick(app, "Us+Near")).toBeDisabled();
  await expect(tick(app, "Us+Near")).toHaveAccessibleDescription(/not stored yet, and is read by Us\+High/);
  await expect(tick(app, "Us+Deep")).toHaveAccessibleDescription(/is read by Us\+Low/);

  await tick(app, "Us+Low").uncheck();
  await expect(tick(app, "Us+Deep")).not.toBeChecked();
  await app.dialog.getByText("Your other drafts: 0 of 2").click();
  await tick(app, "Us+Beside").check();
  await expect(tick(app, "Us+Aside")).toBeChecked();
  await confirm(app);
  expect((await server.answers("Us+High"))[0]).toEqual(["Alder", 2020, 4001]);
  expect((await server.answers("Us+Beside"))[0]).toEqual(["Alder", 2020, 5007]);
  await page.goto("/");
  await expect(keptDrafts(page)).toHaveText(["Us+Low", "Us+Deep"]);
});

test("a draft that is refused or overtaken holds up no save that leaves it out", async ({ app, server }) => {
  await server.save("Us+Low", "{{Core+Revenue}} + 1");
  await edit(app, "Us+Low", "{{Core+Revenue}} + nothing");
  await app.start("low = {{Us+Low}}\n\nlow * 2", "Us+High");
  await expect(app.problems).toContainText('Line 1error: The draft "Us+Low"');
  await app.press("Save");
  await expect(app.dialog.getByRole("alert")).toContainText('Line 1: The draft "Us+Low"');
  await tick(app, "Us+Low").uncheck();
  await confirm(app);
  expect((await server.answers("Us+High"))[0]).toEqual(["Alder", 2020, 2002]);

  await app.open("Us+Low", "/edit");
  await app.write("{{Core+Revenue}} + 2");
  await edit(app, "Us+High", "{{Us+Low}} * 3");
  await app.press("Save");
  await expect(app.button("Confirm")).toBeEnabled();
  await server.save("Us+Low", "{{Core+Revenue}} + 10", 1);
  await app.press("Confirm");
  await app.press("Leave that draft out");
  await confirm(app);
  expect((await server.answers("Us+High"))[0]).toEqual(["Alder", 2020, 3030]);
});

test("failing rows are acknowledged anew for another choice of drafts", async ({ app, server }) => {
  await server.save("Us+Low", "{{Core+Revenue}} - 1000");
  await edit(app, "Us+Low", "{{Core+Revenue}} - 2000");
  await app.start("1 / {{Us+Low}}", "Us+High");
  await app.press("Save");
  const acknowledgement = app.dialog.getByRole("checkbox", { name: /I acknowledge that 1 failing row/ });
  await acknowledgement.check();
  await tick(app, "Us+Low").uncheck();
  await expect(acknowledgement).not.toBeChecked();
  await expect(app.button("Confirm")).toBeDisabled();
});

test("a formula that is left out of a revised proposal stays a draft", async ({ page, app, server, scratch }) => {
  await server.save("Us+Low", "{{Core+Revenue}} + 1");
  await scratch.addUsers("author");
  const author = await server.signIn("author");
  const { proposal } = await author.ok("PUT", "/api/formulas", {
    formulas: [
      { name: "Us+High", text: "{{Us+Low}} * 2", baseVersion: 0 },
      { name: "Us+Low", text: "{{Core+Revenue}} + 5", baseVersion: 1 },
    ],
  });
  await page.goto(`/reviews/${proposal}/edit`);
  await app.signIn("author");
  await app.press("Save");
  await tick(app, "Us+Low").uncheck();
  await expect(offer(app, "Us+Low")).toContainText("taken out of the proposal");
  await confirm(app);
  expect((await author.get(`/api/proposals/${proposal}`)).proposal).toMatchObject({ name: "Us+High", others: [] });
  await page.goto("/");
  await keptDrafts(page).click();
  await app.expectText("{{Core+Revenue}} + 5");
});

test("another tab reads only the drafts that have changed @server-only", async ({ page, app, context }) => {
  const COUNT = 300;
  await app.start("{{Core+Revenue}}", "Us+First");
  const list = await context.newPage();
  await list.goto("/");
  await expect(keptDrafts(list)).toHaveText(["Us+First"]);
  const editor = new App(await context.newPage());
  await editor.start(`{{Us+Draft ${COUNT}}}`, "Us+Reader");
  await expect(editor.problems).toContainText("There is no metric");
  const tabs = [list, editor.page];
  for (const tab of tabs)
    await tab.evaluate(() => {
      const { getItem } = Storage.prototype;
      window.reads = 0;
      Storage.prototype.getItem = function (key) {
        window.reads++;
        return getItem.call(this, key);
      };
    });

  await page.evaluate(async (count) => {
    const first = Object.values(localStorage).find((stored) => stored.includes("Us+First"));
    for (let number = 1; number <= count; number++) {
      const draft = { ...JSON.parse(first), path: `/new/${number}`, name: `Us+Draft ${number}` };
      localStorage.setItem(`formula-lab.draft::${draft.path}`, JSON.stringify(draft));
      // Some come together, and some apart.
      if (number % 10 === 0) await new Promise((resolve) => setTimeout(resolve, 40));
    }
  }, COUNT);
  await expect(list.getByRole("button", { name: `Show all ${COUNT + 2}` })).toBeVisible();
  await editor.expectRows(["Alder | 2020 | 1,000 | 1,000", "Birch | 2020 | 2,000 | 2,000"]);
  // A draft is looked for under its owner's key, and under the key from before there were accounts.
  for (const tab of tabs) expect(await tab.evaluate(() => window.reads)).toBeLessThan(3 * COUNT);

  await page.evaluate((count) => localStorage.removeItem(`formula-lab.draft::/new/${count}`), COUNT);
  await expect(list.getByRole("button", { name: `Show all ${COUNT + 1}` })).toBeVisible();
  await expect(editor.problems).toContainText("There is no metric");
  await page.evaluate(() => localStorage.clear());
  await expect(keptDrafts(list)).toHaveCount(0);
});
