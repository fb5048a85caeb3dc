// League tables and company pages, by keyboard.
import { readFileSync } from "node:fs";
import { answersFile, metricRoute } from "../src/testing/command";
import { expect, test, viewAddress } from "./app";

const TABLE = "League table";
const RATING = {
  "Core+Policy+Me": 'rubric {{Core+Policy}},\n  "Yes": 10\n  "Partly": 5\n  "No": 0',
  "Core+Part+Me": "answer = {{Core+Part}}\nMAX(0, MIN(10, (answer - 0) / (20 - 0) * 10))",
  "Me+Index": "weighted [\n  [{{Core+Policy+Me | unknown: 0}}, 60]\n  [{{Core+Part+Me}}, 40]\n]",
};

async function saveRating(server) {
  await server.ok("PUT", "/api/formulas", {
    formulas: Object.entries(RATING).map(([name, text]) => ({ name, text, baseVersion: 0 })),
  });
}

async function pick(page, words: string) {
  await page.getByLabel("Search metrics").fill(words);
  await page.keyboard.press("Enter");
}

async function downloaded(page, control) {
  const [download] = await Promise.all([page.waitForEvent("download"), control.press("Enter")]);
  return readFileSync(await download.path());
}

test("a rating's table is ranked, filtered, kept and taken out, and runs no formula @both-hosts", async ({
  page,
  app,
  server,
  context,
}) => {
  await saveRating(server);
  const sandbox = app.watchForSandbox();
  await page.goto("/");
  await page.getByRole("link", { name: TABLE }).press("Enter");
  await page.getByRole("link", { name: "Me+Index" }).press("Enter");
  await app.expectRows(["1 | Alder | 10 | = | 10 | 10"], TABLE);
  await page.getByLabel("Year").press("ArrowDown");
  await app.expectRows(
    ["1 | Alder | 8.00 | 10 | 5.00", "2 | Cedar | 1.60 | Unknown | 4.00", "3 | Birch | 1.00 | 0 | 2.50"],
    TABLE,
  );

  await app.press("Add columns");
  await pick(page, "revenue");
  await expect(app.button("Add columns")).toBeFocused();
  await page.getByLabel("Ranked").press("ArrowDown");
  await page.getByLabel("Its inputs").press("Space");
  await app.expectRows(["1 | Birch | 1.00 | 2,000", "2 | Cedar | 1.60 | –", "3 | Alder | 8.00 | 1,000"], TABLE);
  await app.press(/^Revenue EUR/);
  await app.expectRows(["3 | Alder | 8.00 | 1,000", "1 | Birch | 1.00 | 2,000", "2 | Cedar | 1.60 | –"], TABLE);

  await app.press("Filter by an answer");
  await pick(page, "core policy");
  for (const option of ["Yes", "Unknown"]) await app.dialog.getByLabel(option).press("Space");
  await app.press("Apply");
  await expect(app.button("Filter by an answer")).toBeFocused();
  const filtered = ["2 | Alder | 8.00 | 1,000", "1 | Cedar | 1.60 | –"];
  await app.expectRows(filtered, TABLE);
  await app.press("Keep as a group");
  await app.dialog.getByLabel("Name").fill("Kept");
  await app.press("Keep it");
  await expect(app.button("Keep as a group")).toBeFocused();
  await expect(page.getByLabel("Group", { exact: true })).toContainText("Kept");
  expect(await server.get("/api/groups")).toContainEqual({ name: "Kept", companies: ["Alder", "Cedar"] });

  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await app.press("Copy");
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^Rank\tCompany\tIndex\tRevenue \(EUR\)\n2\tAlder\t8\t1000\n1\tCedar\t1.6\t\n\n.*Me\+Index, version 1/s,
  );
  expect(String(await downloaded(page, page.getByRole("link", { name: "Download CSV" })))).toMatch(
    /lowest first.*\n2,Alder,8,1000\n1,Cedar,1.6,\n$/s,
  );
  expect((await downloaded(page, page.getByRole("link", { name: "Download .xlsx" }))).subarray(0, 2).toString()).toBe(
    "PK",
  );

  const grid = page.getByRole("grid", { name: TABLE });
  for (const key of ["End", "Enter"]) await grid.press(key);
  await expect(page.getByRole("region", { name: "Result of Cedar" })).toContainText("1.60 of 10");
  await page.goBack();
  for (const _ of ["after Back", "after a reload"]) {
    await app.expectRows(filtered, TABLE);
    await expect(page.getByRole("row", { selected: true })).toContainText("Cedar");
    await expect(grid).toBeFocused();
    await page.reload();
  }
  expect(sandbox).toEqual([]);
});

test("a summary gives shares by category and year", async ({ page, app }) => {
  await page.goto("/table?metric=Core%2BPart");
  await page.getByRole("tab", { name: "Table" }).press("ArrowRight");
  await page.getByLabel("Show").press("ArrowUp");
  await app.press("By a category");
  await pick(page, "topics");
  const rows = page.getByRole("region", { name: "Summary" }).getByRole("row");
  await expect(rows).toHaveText([
    "Topics20202021",
    "Water100.0% 1 of 1100.0% 1 of 1",
    "Wages100.0% 1 of 10.0% 0 of 1",
    "Korea, Republic of100.0% 1 of 1100.0% 1 of 1",
    "Not researched100.0% 1 of 1100.0% 1 of 1",
    "All100.0% 3 of 366.7% 2 of 3",
  ]);
  await expect(page.getByText("Topics is taken from another year for 2 answers")).toBeVisible();
  await page.getByLabel("Show").press("ArrowDown");
  await expect(rows.last()).toHaveText("All7.67 of 315.00 of 2");
});

test.describe("in the dark", () => {
  test.use({ colorScheme: "dark" });
  test("each chart is saved with its credits, dark on white, and names stay text", async ({ page, app, server }) => {
    const NAME = "<img src=x> \u0001 R&D";
    await server.import({
      "a.csv": `# Licence: invented, CC0\n${answersFile(`Core+Part,${NAME},2020,20`, `Core+Policy,${NAME},2020,Partly`)["a.csv"]}`,
    });
    await saveRating(server);
    await page.goto("/table?metric=Me%2BIndex&year=2020&tab=chart");
    const svg = async () =>
      page.evaluate(
        (text) => {
          const picture = new DOMParser().parseFromString(text, "image/svg+xml");
          const all = (selector) => [...picture.querySelectorAll(selector)];
          return {
            faults: all("parsererror, img, [style]").length + Number(/currentColor|var\(/.test(text)),
            text: all("text")
              .map((each) => each.lastChild?.nodeValue ?? each.firstChild.textContent)
              .join("|"),
            widths: all("g rect").map((bar) => Number(bar.getAttribute("width"))),
            dots: all("circle title").map((title) => title.textContent),
          };
        },
        String(await downloaded(page, app.button("Download SVG"))),
      );
    const bars = await svg();
    expect(bars.faults).toBe(0);
    expect(bars.text).toMatch(
      /^Index, 2020.*Policy \(60%\)\|Part \(40%\).*2\. <img src=x> \ufffd R&D.*Licence: invented, CC0.*Me\+Index, version 1/,
    );
    expect(bars.widths.map((width) => (6 * width) / bars.widths[0])).toEqual(
      [6, 2, 3, 4, 0, 1.6, 0, 1].map((points) => expect.closeTo(points, 3)),
    );
    const png = await downloaded(page, app.button("Download PNG"));
    expect([png.subarray(1, 4).toString(), png.readUInt32BE(16)]).toEqual(["PNG", 1800]);

    await page.getByLabel("Chart", { exact: true }).press("ArrowDown");
    await page.getByLabel("Against", { exact: true }).press("ArrowDown");
    await expect(page.getByRole("figure")).toContainText("Index against Part");
    expect((await svg()).dots).toContain("Cedar: 1.6 against 4");
    await page.getByLabel("Chart", { exact: true }).press("ArrowDown");
    await app.press("Remove Birch");
    await expect(page.getByRole("figure")).not.toContainText("Birch");
    await page.getByRole("combobox", { name: "Add a company" }).pressSequentially("bir");
    await expect(page.getByRole("option", { name: "Birch" })).toBeVisible();
    for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
    await expect(page.getByRole("figure")).toContainText("Birch");
    expect((await svg()).dots).toEqual(expect.arrayContaining(["Alder, 2020: 8", "Alder, 2021: 10", "Birch, 2020: 1"]));
    await app.press("Alder, 2020: 8");
    await expect(page.getByRole("region", { name: "Result of Alder" })).toContainText("8.00");
  });
});

test("a company is found, compared, and taken apart down to an answer, which is then corrected", async ({
  page,
  app,
  server,
}) => {
  await saveRating(server);
  await page.goto("/");
  await page.getByLabel("Search metrics and companies").fill("birch");
  await page.getByRole("link", { name: "Birch" }).press("Enter");
  await page.getByLabel("Search the answers").fill("policy 2020");
  await app.expectRows(["PolicyCore | 2020 | No  | ", "Policy+MeScoreCore | 2020 | 0  | Calculated"], "Answers");
  await page.getByRole("combobox", { name: "Compare with" }).pressSequentially("ald");
  await page.keyboard.press("Enter");
  await app.expectRows(["PolicyCore | 2020 | No  | Yes ", "Policy+MeScoreCore | 2020 | 0  | 10 "], "Answers");
  await app.press("Stop comparing");

  await page.getByRole("tab", { name: "Answers" }).press("ArrowRight");
  await expect(page.getByRole("link", { name: "Rank 3 of 3 companies" })).toBeVisible();
  await expect(page.getByRole("region", { name: "Points by input" }).locator("tbody tr")).toHaveText([
    /^Index1 of 10\s*100.0%1.009.00$/,
    /^PolicyNo\s*0 of 10\s*60.0%06.00$/,
    /^Part5 GJ\s*2.5 of 10\s*40.0%1.003.00$/,
  ]);
  const gains = page.getByRole("region", { name: "Largest gains" });
  await expect(gains).toContainText("+6.00PolicyNo → Yes+3.00Part5 → at least 20 GJ");
  await gains.getByRole("link", { name: "Policy" }).press("Enter");
  await expect(page.getByRole("region", { name: "Chosen answer" })).toContainText("Birch, 2020");
  await server.correct("Core+Policy", "Birch", 2020, "Yes");
  await page.goBack();
  await expect(page.getByRole("region", { name: "Result of Birch" })).toContainText("7.00 of 10");
});

test("a stored table and the editor keep their place in the address, and an input leads to its own year @both-hosts", async ({
  page,
  app,
  server,
}) => {
  await server.save("Me+Third", "{{Core+Part | year: -1}} / 3");
  await app.open("Me+Third");
  await app.press("Decimals");
  await app.dialog.getByLabel("Decimals to show").selectOption("1");
  await app.press("Apply");
  await expect(app.button("Decimals")).toBeFocused();
  for (const _ of ["ascending", "descending"]) await app.press("Result");
  const sorted = ["Alder | 2021 | 3.3", "Cedar | 2021 | 2.7", "Birch | 2021 | 1.7"];
  await app.expectRows(sorted);
  expect(await server.answers("Me+Third")).toContainEqual(["Alder", 2021, 10 / 3]);
  for (const _ of ["Alder", "Cedar"]) await page.getByRole("grid").press("ArrowDown");
  const panel = page.getByRole("region", { name: "Chosen answer" });
  await panel.getByRole("link", { name: "Core+Part" }).press("Enter");
  await expect(panel.getByRole("heading")).toHaveText("Cedar, 2020");
  await page.getByLabel("Filter by company").fill("");
  await page.getByLabel("Year").selectOption("2021");
  await app.expectRows(["Alder | 2021 | 30 | ", "Birch | 2021 | Unknown | ", "Cedar | 2021 | 0 | "], "Answers");
  await page.goBack();
  await app.expectRows(sorted);
  await expect(panel.getByRole("heading")).toHaveText("Cedar, 2021");

  await app.start("{{Core+Part}} * 2");
  await page.getByLabel("Filter by company or year").fill("2020");
  await app.press("Result");
  const rows = ["Birch | 2020 | 5 | 10", "Cedar | 2020 | 8 | 16", "Alder | 2020 | 10 | 20"];
  await app.expectRows(rows);
  await page.getByRole("grid").press("ArrowUp");
  await expect(app.sample.getByRole("heading")).toHaveText("Cedar, 2020");
  await page.getByRole("grid").press("Enter");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Cedar");
  await page.goBack();
  await app.expectRows(rows);
  await expect(app.sample.getByRole("heading")).toHaveText("Cedar, 2020");
});

test("a link opens on a row far down, a held key loses no row, and a % in a name survives @both-hosts", async ({
  page,
  server,
}) => {
  const name = (index: number) => `50%41 of ${index}`;
  await server.import(
    answersFile(...Array.from({ length: 6000 }, (_, index) => `Big+Many,${name(index)},2020,${index}`)),
  );
  const chosen = page.getByRole("row", { selected: true });
  await page.goto(`/table?${new URLSearchParams({ metric: "Big+Many", row: name(1000) })}`);
  await expect(chosen).toHaveText(`5,000${name(1000)}1,000`);
  await expect(chosen).toBeInViewport();
  await page.getByRole("grid").press("End");
  await expect(chosen).toHaveText(`6,000${name(0)}0`);
  for (let step = 0; step < 120; step++) await page.keyboard.press("ArrowUp");
  await expect(chosen).toContainText(name(120));
  await expect.poll(() => viewAddress(page).searchParams.get("row")).toBe(name(120));
  await page.goto(
    `${metricRoute("Big+Many").replace("/api", "")}?${new URLSearchParams({ row: `2020:${name(999)}` })}`,
  );
  await expect(chosen).toContainText(name(999));
  await expect(chosen).toBeInViewport();
});
