// Every view has an address, whatever is in its names. On a static host the address stands after a "#".
import { readFileSync } from "node:fs";
import { answersFile } from "../src/testing/command";
import { App, expect, test, viewAddress } from "./app";

const TITLE = "50%41 #1? a/b & 100% 물";
const METRIC = `Odd+${TITLE}`;
const FORMULA = `Twice+${TITLE}`;
const COMPANY = "A/S #2? 5%25 & Co+";

test.beforeEach(async ({ server }) => {
  await server.import(answersFile(`${METRIC},${COMPANY},2020,7,`, `${METRIC},Oak,2020,3,`));
  await server.save(FORMULA, `{{${METRIC}}} * 2`);
});

test("names with %, #, ? and / last through links, reloads, Back and Forward @both-hosts", async ({ page, app }) => {
  const main = page.getByRole("main");
  const heading = page.getByRole("heading", { level: 1 });
  const chosenRow = page.getByRole("row", { selected: true });
  const views = [
    {
      async enter() {
        await page.goto("/");
        await page.getByLabel("Search metrics").fill("twice #1?");
      },
      check: () => expect(page.getByLabel("Search metrics")).toHaveValue("twice #1?"),
    },
    {
      async enter() {
        await main.getByRole("link", { name: /^Twice\+/ }).click();
        await page.getByRole("row", { name: COMPANY }).getByText("2020").click();
      },
      async check() {
        await expect(heading).toHaveText(FORMULA);
        await expect(chosenRow).toHaveText(`${COMPANY}202014`);
      },
    },
    {
      enter: () => main.getByRole("link", { name: "League table", exact: true }).click(),
      check: () => app.expectRows([`1 | ${COMPANY} | 14`, "2 | Oak | 6"], "League table"),
    },
    {
      enter: () => main.getByRole("link", { name: COMPANY }).click(),
      check: () => expect(heading).toHaveText(COMPANY),
    },
  ];
  for (const { enter, check } of views) {
    await enter();
    await check();
    await page.reload();
    await check();
  }
  expect(viewAddress(page).pathname).toBe(`/companies/${encodeURIComponent(COMPANY)}`);
  for (const { check } of views.toReversed().slice(1)) {
    await page.goBack();
    await check();
  }
  for (const { check } of views.slice(1)) {
    await page.goForward();
    await check();
  }
});

test("links with such names open in a new tab, and download @both-hosts", async ({ page, app, context }) => {
  await app.open(FORMULA);
  const inNewTab = async (link) => {
    const [tab] = await Promise.all([context.waitForEvent("page"), link.click({ modifiers: ["ControlOrMeta"] })]);
    return new App(tab);
  };
  const editor = await inNewTab(page.getByRole("link", { name: "Edit", exact: true }));
  await editor.press("Run");
  await editor.expectRows([`${COMPANY} | 2020 | 7 | 14`, "Oak | 2020 | 3 | 6"]);

  await page.getByRole("row", { name: COMPANY }).getByText("2020").click();
  const input = await inNewTab(page.getByRole("region", { name: "Chosen answer" }).getByRole("link", { name: METRIC }));
  await expect(input.page.getByRole("heading", { level: 1 })).toHaveText(METRIC);
  const address = input.page.url();
  const [file] = await Promise.all([
    input.page.waitForEvent("download"),
    input.page.getByRole("link", { name: "CSV" }).click(),
  ]);
  expect(file.suggestedFilename()).toMatch(/^Odd\+50.*물\.csv$/);
  expect(readFileSync(await file.path(), "utf8")).toContain(`\n${METRIC},${COMPANY},2020,7,\n`);
  expect(input.page.url()).toBe(address);
});

test("an address that is pasted over the open one leads there @both-hosts", async ({ page, app }) => {
  await app.open(METRIC);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(METRIC);
  const paste = (address: string) => page.evaluate((href) => location.assign(href), address);
  const first = page.url();
  await paste(first.replace("Odd", "Twice"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(FORMULA);
  await app.expectRows([`${COMPANY} | 2020 | 14`, "Oak | 2020 | 6"]);
  await paste(first.replace("/metrics/", "/nowhere/"));
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("There is no such page");
});
