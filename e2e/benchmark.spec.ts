// Scores, ratings and overrides: built in forms, tried in the tree, and saved and reviewed as one.
import { readFileSync } from "node:fs";
import { formulaRoute, PASSWORD } from "../src/testing/command";
import { App, expect, test } from "./app";

const field = (page, name) => page.getByRole("textbox", { name, exact: true });

async function begin({ page }, kind, name) {
  await page.goto("/");
  await page.getByRole("button", { name: "New", exact: true }).click();
  await page.getByRole("menuitem", { name: new RegExp(`^${kind}`) }).click();
  await field(page, "Metric name").fill(name);
}

async function search({ page }, words) {
  await page.getByLabel("Search metrics").fill(words);
  await expect(page.getByRole("dialog").getByRole("option").first()).toContainText(new RegExp(words, "i"));
  await page.keyboard.press("Enter");
}

async function choose(app, button, ...searches) {
  await app.press(button);
  for (const words of searches) await search(app, words);
  await app.press(/^Take \d/);
}

async function fillIn(page, prefix, values) {
  for (const [name, value] of Object.entries(values)) await field(page, `${prefix} ${name}`).fill(String(value));
}

test.describe("on the demo", () => {
  test.use({ data: "demo" });

  test("the ten-minute page rebuilds the demo's index @both-hosts", async ({ page, app, server }) => {
    await begin(app, "Rating", "My team+Index");
    await choose(app, "Add inputs", "human rights policy", "living wage commitment");
    await fillIn(page, "Points for", { Yes: 10, Partly: 5, No: 0 });
    await field(page, "Group them in a new rating").fill("People");
    await app.press("Add them");
    await expect(app.dialog).toBeHidden();
    await choose(app, "Add inputs", "climate target", "report assurance");
    await fillIn(page, "Points for", {
      "Science-based": 10,
      Absolute: 6,
      Intensity: 3,
      Reasonable: 10,
      Limited: 6,
      None: 0,
    });
    await field(page, "Group them in a new rating").fill("Planet");
    await app.press("Add them");
    await expect(app.dialog).toBeHidden();
    await fillIn(page, "Weight of", { People: 60, Planet: 40 });

    await app.press("Tree");
    await app.press("Rating of People");
    await choose(app, "Add inputs", "women on the board");
    await expect(page.getByRole("region", { name: "Rating form" })).toContainText("on another scale");
    await app.press("Score Women on the board from 0 to 10");
    await field(page, "Weight of Women on the board+My team").fill("20");
    await page.getByLabel("Where an input is missing").selectOption("Weigh the rest");
    await app.press("Score of Women on the board");
    await fillIn(page, "Value for", { "0 points": 0, "10 points": 50 });
    await expect(page.getByRole("row", { name: /^Human rights policy/ })).toContainText("25.0%15.0%");

    await app.tab("Changes");
    await app.press("Compare with a metric");
    await search(app, "Responsibility index");
    await expect(page.getByLabel("Differences")).toContainText(/: 1 changed, [\d,]+ the same/);
    expect((await app.rows("Changes"))[0]).toMatch(/^Alder Foods \| 2022 \| 2 \|/);

    await app.tab("Ranking");
    await app.press("Measure from here");
    await page.getByRole("slider", { name: /Planet/ }).press("End");
    await expect(page.getByLabel("Moves")).toContainText(/\d+ companies have moved/);
    await field(page, "Weight of Planet").fill("40");
    await expect(page.getByLabel("Moves")).toContainText("No company has moved");

    await page.reload();
    await app.press("Save");
    await expect(app.dialog).toContainText("Save 8 formulas");
    await app.press("Confirm");
    await expect(page).toHaveURL(/metrics\/My%20team%2BIndex$/);
    const others = (rows) => rows.filter(([company, year]) => company !== "Alder Foods" || year !== 2022);
    expect(others(await server.answers("My team+Index"))).toEqual(
      others(await server.answers("Demo+Responsibility index")),
    );
    await page.goto("/");
    await expect(page.getByRole("heading", { name: "Metrics" })).toBeVisible();
    await expect(page.getByText("Your drafts")).toBeHidden();
  });
});

test("a form counts its answers, marks what lacks points, and keeps the text's comments", async ({
  page,
  app,
  server,
}) => {
  await server.save(
    "Core+Policy+Us",
    '# Agreed in May\nrubric {{Core+Policy | unknown: Unknown}},\n  "Yes": 10 # in full\n',
  );
  await app.open("Core+Policy+Us", "/edit");
  await expect(page.getByRole("row", { name: /^No no points/ })).toContainText("so 01");
  await app.press("Run");
  await fillIn(page, "Points for", { No: "2,5", Unknown: 1 });
  await app.expectRows([
    "Alder | 2020 | Yes | 10",
    "Alder | 2021 | Yes | 10",
    "Birch | 2020 | No | 2.5",
    "Cedar | 2020 | Unknown | 1",
  ]);
  await field(page, "Points for Partly").fill("half");
  await expect(page.getByRole("alert")).toHaveText("Write a number, such as 2.5.");
  await app.press("Text");
  await app.expectText(
    '# Agreed in May\nrubric {{Core+Policy | unknown: Unknown}},\n  "Yes": 10 # in full\n  "No": 2.5\n  "Unknown": 1\n',
  );

  await begin(app, "Score", "");
  await choose(app, "Choose what to score", "Whole");
  await expect(field(page, "Metric name")).toHaveValue("Core+Whole+My team");
  await app.press("Bands");
  await fillIn(page, "Limit of band", { 1: 50, 2: 20 });
  await expect(page.getByRole("table", { name: "Points" }).locator("td.muted")).toHaveText(["2", "2", "1", "0"]);

  await begin(app, "Descendant", "Us+Either");
  await choose(app, "Add inputs", "Revenue", "Whole");
  const supplied = page.getByRole("table", { name: "Inputs" }).locator("td.muted");
  await expect(supplied).toHaveText(["2", "3"]);
  await app.press("Move Whole up");
  await expect(supplied).toHaveText(["5", "0"]);
});

test("a saved formula between two drafts waits for Run, and a draft follows its input's new name @both-hosts", async ({
  page,
  app,
  server,
}) => {
  await server.save("Us+Low", "{{Core+Revenue}} + 1");
  await server.save("Us+Middle", "{{Us+Low}} * 2");
  await app.open("Us+Low", "/edit");
  await app.press("Run");
  await app.write("{{Core+Revenue}} + 5");
  await app.start("{{Us+Middle}} + 100", "Us+High");
  await expect(app.sample).toContainText('To follow your drafts, "Middle" must be calculated here.');
  await app.press("Run");
  await app.expectRows(["Alder | 2020 | 2,010 | 2,110", "Birch | 2020 | 4,010 | 4,110"]);

  await app.start("{{Us+High}} / 10", "Us+Top");
  await page.goto("/");
  await page.getByRole("link", { name: "Us+High" }).click();
  // A name that is taken is no reason to make its readers read something else.
  await field(page, "Metric name").fill("Core+Part");
  await page.keyboard.press("Tab");
  await expect(page.getByText("This name is taken")).toBeVisible();
  await field(page, "Metric name").fill("Us+Upper");
  await page.getByRole("link", { name: "Metrics" }).click();
  await page.getByRole("link", { name: "Us+Top" }).click();
  await app.expectText("{{Us+Upper}} / 10");
  await app.save();
  expect(await server.answers("Us+Top")).toEqual([
    ["Alder", 2020, 211],
    ["Birch", 2020, 411],
  ]);
});

test("Undo in the tree takes back a weight, and never what was typed in the text since", async ({ page, app }) => {
  const rating = (part, whole) => `weighted [[{{Core+Part}}, ${part}], [{{Core+Whole}}, ${whole}]]`;
  await app.start(rating(1, 1));
  await app.press("Tree");
  await field(page, "Weight of Part").fill("7");
  await app.press("Undo");
  await expect(field(page, "Weight of Part")).toHaveValue("1");

  await field(page, "Weight of Part").fill("7");
  await app.press("Text");
  await app.write(rating(7, 4));
  await app.press("Tree");
  await app.press("Undo");
  await expect(page.getByText("has changed in another way since")).toBeVisible();
  await expect(field(page, "Weight of Part")).toHaveValue("7");
  await expect(field(page, "Weight of Whole")).toHaveValue("4");
});

test("a weight deep in a saved tree goes through review, and the pages follow", async ({
  page,
  app,
  server,
  scratch,
  browser,
  baseURL,
}) => {
  await server.save("Us+Energy", "weighted [\n  [{{Core+Part}}, 1]\n  [{{Core+Whole}}, 1]\n]");
  await server.save("Us+Top", "weighted [[{{Us+Energy | year: 2020}}, 1]]");
  await server.correct("Core+Part", "Birch", 2020, 30);
  await scratch.addUsers("author", "reviewer");
  const loaded = app.watchForSandbox();
  await app.open("Us+Top");
  await app.signIn("author");
  await page.getByRole("link", { name: "Tree" }).click();
  await app.expectRows(["1 | Alder | 25 | =", "2 | Birch | 15 | ="], "Ranking");
  expect(loaded).toEqual([]);
  await app.press("Run");
  await field(page, "Weight of Whole").fill("8");
  await app.press("Undo");
  await field(page, "Weight of Whole").selectText();
  await page.keyboard.type("5/3");
  await page.keyboard.press("Tab");
  await expect(field(page, "Weight of Whole")).toHaveValue("1");
  await field(page, "Weight of Part").fill("3");
  await app.expectRows(["1 | Birch | 22.5 | ▲ 1", "2 | Alder | 17.5 | ▼ 1"], "Ranking");
  await app.save();

  const other = new App(await (await browser.newContext({ baseURL })).newPage());
  const othersLoaded = other.watchForSandbox();
  await other.open("Us+Energy");
  await other.signIn("reviewer");
  await expect(other.page.getByRole("link", { name: "Reviews 1" })).toBeVisible();
  await other.page.getByRole("region", { name: "Open proposals" }).getByRole("link").click();
  await expect(other.page.getByLabel("Differences")).toContainText("4 changed. 4 ranks move.");
  const [download] = await Promise.all([other.page.waitForEvent("download"), other.press("Download")]);
  expect(readFileSync(await download.path(), "utf8")).toContain("\nBirch,2020,15,22.5,7.5,2,1,1,\n");
  await other.page.getByLabel("Your comment").fill("Make it 4.");
  await other.press("Request changes");

  await expect(page.getByRole("link", { name: "Reviews 1" })).toBeVisible({ timeout: 15_000 });
  await app.open("Us+Top", "/edit?view=tree");
  await expect(page.getByText("Your proposed changes to Energy are not shown here.")).toBeVisible();
  await page.getByRole("link", { name: "Revise the proposal" }).click();
  await expect(page.getByRole("region", { name: "Comments" })).toContainText("Make it 4.");
  await expect(field(page, "Weight of Part")).toHaveValue("3");
  await field(page, "Weight of Part").fill("4");
  await app.save();
  await other.button("Show what is new").click({ timeout: 15_000 });
  await expect(
    other.page.getByRole("region", { name: "Since you last looked" }).locator(".cm-deletedChunk"),
  ).toContainText("3]");
  await other.press("Approve");
  await expect(page.getByText("approved", { exact: true }).first()).toBeVisible({ timeout: 15_000 });
  const client = await server.signIn("author");
  expect([
    othersLoaded,
    (await client.get(formulaRoute("Us+Top"))).version,
    (await client.answers("Us+Top"))[0],
  ]).toEqual([[], 1, ["Alder", 2020, 16]]);
});

test("an override is made on the metric's page, and is marked in the editor", async ({ page, app }) => {
  await app.start("{{Core+Revenue}} / 100", "Us+Hundreds");
  await app.press("Hybrid");
  await app.save();
  await page.getByRole("row", { name: /Alder/ }).click();
  await app.press("Override this answer");
  await page.getByLabel("Value", { exact: true }).fill("12");
  await page.getByLabel("Source").fill("page 7");
  await page.getByLabel("Reason").fill("Restated");
  await expect(app.dialog).toContainText("From 10 to 12");
  await app.press("Apply");
  await app.expectRows(["Alder | 2020 | override; formula: 1012 | page 7", "Birch | 2020 | 20 | "]);
  await app.press("Run");
  await app.write("{{Core+Revenue}} / 200");
  await app.expectRows(["Alder | 2020 | 1,000 | override; formula: 512", "Birch | 2020 | 2,000 | 10"]);
  await expect(app.sample).toContainText("The answer is 12, by an override. Restated");
});

test("pasted rows of the template become drafts, and a form is copied as its kind", async ({ page, app }) => {
  const wikirate = async (item) => {
    await app.press("Wikirate");
    await page.getByRole("menuitem", { name: item }).click();
  };
  await app.start("", "");
  await wikirate("Paste from Wikirate");
  const rows = [
    "Metric Type\tMetric Designer\tMetric Title\tScorer\tVariables\tRubric",
    'Rating\tUs\tTop\t\t[{"metric": "Core+Policy+Us", "weight": "60"}]\t',
    'Score\tCore\tPolicy\tUs\t\t{"Yes": 10, "No": "3"}',
  ];
  await page.getByLabel("Variables").fill(rows.join("\n"));
  await app.press("Replace the text");
  await expect(field(page, "Metric name")).toHaveValue("Us+Top");
  await expect.poll(() => app.rows()).toContain("Birch | 2020 | 3 | 3");
  await wikirate("Copy for Wikirate");
  await expect(app.dialog).toContainText(/is Rating.*\{"metric":"Core\+Policy\+Us","weight":"60"\}/s);
});

test("a new password ends another session, whose page says that the draft is safe", async ({
  page,
  app,
  scratch,
  browser,
  baseURL,
}) => {
  await scratch.addUsers("author");
  await page.goto("/");
  await app.signIn("author");
  await app.start("{{Core+Part}} * 7");
  const other = new App(await (await browser.newContext({ baseURL })).newPage());
  await other.page.goto("/account");
  await other.signIn("author");
  await other.page.getByLabel("Present password").fill(PASSWORD);
  for (const label of ["New password", "The new one again"])
    await other.page.getByLabel(label).fill("another password");
  await other.press("Change the password");
  await expect(page.getByRole("alert")).toContainText("Your draft is safe", { timeout: 15_000 });
  await page.getByLabel("Name").fill("author");
  await page.getByLabel("Password").fill("another password");
  await app.press("Sign in");
  await app.expectText("{{Core+Part}} * 7");
});
