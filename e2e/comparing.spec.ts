// Comparing companies with no group made by hand. The expected values are counted from the answers themselves.
import { expect, test } from "./app";

test.use({ data: "demo" });

const BOARD = "Demo Research+Women on the board";
const SECTOR = "Demo Research+Sector";
const POLICY = "Demo Research+Human rights policy";

async function knownAmongPeers(server, metric, company, year) {
  const sectors = new Map((await server.answers(SECTOR)).map(([name, , sector]) => [name, sector]));
  const answers = await server.answers(metric);
  return answers.filter(
    ([name, at, value]) => at === year && value !== "Unknown" && sectors.get(name) === sectors.get(company),
  );
}

test("the options form turns a reference into the sector's list, and the sample shows the company's place", async ({
  page,
  app,
  server,
}) => {
  await app.start(`own = {{${BOARD}}}\npeers = {{${BOARD}}}\nRANK(own, peers)`);
  await expect(app.problems).toContainText("not a column");
  await page.getByRole("list", { name: "Legend" }).getByRole("button").nth(1).press("Enter");
  await app.dialog.getByLabel("Company").selectOption({ label: "companies in the same Sector" });
  await expect(app.dialog.getByLabel("When Unknown").locator("option:checked")).toHaveText("leave out Unknown");
  await app.press("Apply");
  await app.expectText(
    `own = {{${BOARD}}}\npeers = {{${BOARD} | company: Same[${SECTOR}]; only: known}}\nRANK(own, peers)`,
  );

  await expect(app.sample).toContainText("same Sector, known only");
  const [company, year] = (await app.sample.getByRole("heading").textContent()).split(", ");
  const peers = await knownAmongPeers(server, BOARD, company, Number(year));
  const own = peers.find(([name]) => name === company)[2];
  const rank = peers.filter(([, , value]) => value > own).length + 1;
  await expect(app.sampleResult).toHaveText(String(rank));
  await expect(app.sample).toContainText(
    new RegExp(`${peers.length} companies · this one is .*highest of ${peers.length}`),
  );
  await expect(app.sample.getByRole("textbox")).toHaveCount(1);

  await app.sample.getByRole("textbox").fill("101");
  await expect(app.sampleResult).toHaveText("1");
  await app.press("Keep as test");
  await expect(app.sample).toContainText("1 of 1 pass");
  await app.save();
  expect(await server.answers("Test+Formula")).toContainEqual([company, Number(year), rank]);
});

test("a recipe goes in at the cursor, and the author's text stays", async ({ page, app, server }) => {
  await app.start("");
  await app.press("Help");
  await page.locator("summary", { hasText: "Share of peers" }).press("Enter");
  await expect(page.getByLabel("Option")).not.toContainText("Partly");
  // The open form takes up the text's metric once that is read.
  await app.write(`own = {{${POLICY}}}\nif own == "No" then 0 else `);
  await page.getByLabel("Option").selectOption("Partly");
  await page.getByLabel("Among").selectOption({ label: "companies in the same Sector" });
  await app.press("Insert the recipe");
  await expect
    .poll(() => app.text())
    .toMatch(/^own = .*\nanswers = .*\n\nshare = COUNTIN.*\n\nif own == "No" then 0 else share$/);
  await app.save();
  const [company, year] = (await server.answers(POLICY)).find(([, , value]) => value === "Yes");
  const peers = await knownAmongPeers(server, POLICY, company, year);
  const share = (peers.filter(([, , value]) => value === "Partly").length / peers.length) * 100;
  expect(await server.answers("Test+Formula")).toContainEqual([company, year, share]);
});

test("a formula over all companies is led from its first mistake to a result, by one fix at a time", async ({
  app,
}) => {
  await app.start(`AVERAGE {{${BOARD} | company: all}}`);
  await expect(app.problems.getByRole("listitem")).toHaveCount(1);
  await app.press("Give a result to each company with an answer");
  await expect(app.problems.getByRole("listitem")).toHaveText([/results are Unknown, since one Unknown among/]);
  await app.press("Leave out Unknown");
  await expect(app.counts).toContainText("0 Unknown");
  await expect(app.problems.getByRole("listitem")).toHaveCount(0);
});
