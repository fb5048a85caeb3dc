// Walks through every view. With SCREENSHOTS set to a folder, it also keeps a picture of each.

import axe from "axe-core";
import { answersFile } from "../src/testing/command";
import { expect, test } from "./app";

const SHARE = "Demo+Renewable share";
const TEXT =
  "# CoffeeScript\nrenewable = {{Demo Research+Renewable energy}}\ntotal = {{Demo Standards+Total energy | unknown: 0}}\nif renewable < 0\n  0\nelse\n  renewable / total * 10 ^ 2";

async function seriousViolations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.map(({ id, nodes }) => `${id} at ${nodes[0].html.slice(0, 150)}`);
}

/** `look` waits for a text, and adds what is wrong with the view to `faults`. */
function tourOf(page, variant: string) {
  const faults: string[] = [];
  const look = async (view: string, shown: string | RegExp) => {
    await expect(page.getByText(shown).locator("visible=true").first()).toBeVisible();
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/${variant}-${view}.png` });
    faults.push(...(await seriousViolations(page)).map((violation) => `${view}: ${violation}`));
    const scrollsSideways = await page.evaluate(() =>
      [...document.querySelectorAll("html, main, .sheet")].some((box) => box.scrollWidth > box.clientWidth),
    );
    if (scrollsSideways) faults.push(`${view}: scrolls sideways`);
  };
  return { faults, look };
}

for (const [colorScheme, width] of [
  ["light", 1280],
  ["dark", 1280],
  ["light", 390],
  ["dark", 390],
] as const) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ data: "demo", colorScheme, viewport: { width, height: 800 } });

    test("what a slow run marks as old can still be read", async ({ page, app }) => {
      await app.start(TEXT);
      await expect(app.counts).toContainText("failed");
      // Each row stays under its time limit, so the run outlasts the look.
      await app.write(`i = 0\ni++ while i < 1e6\n${TEXT}`);
      const mark = page.getByText("from before your last edit");
      await expect(mark).toBeVisible();
      expect(await seriousViolations(page)).toEqual([]);
      await expect(mark).toBeVisible();
    });

    test("no view has a serious violation, or scrolls sideways", async ({ page, app, scratch, server }) => {
      test.slow();
      const { faults, look } = tourOf(page, `${colorScheme}-${width}`);
      const inDialog = async (view: string, button: string | RegExp, shown: string | RegExp) => {
        await app.press(button);
        await look(view, shown);
        await page.keyboard.press("Escape");
      };

      await app.open(SHARE);
      await page.getByRole("row").nth(2).click();
      await look("formula", "Total energy");
      await app.tab("Dependencies");
      await look("graph", "Used by");
      await app.open("Demo Research+Supplier code topics");
      await look("researched", "Child labour,");
      await inDialog("answer", "Add an answer", "One option a line");
      await page.getByRole("row").nth(2).click();
      await look("answer-history", "Imported the invented");
      await app.press("Correct this answer");
      await page.getByLabel("Value", { exact: true }).fill("Child labour");
      await look("correction", /results change/);
      await app.press("Apply");
      await expect(app.dialog).toBeHidden();
      await inDialog("properties", "Properties", "One a line");

      await app.open(SHARE, "/edit");
      await look("before-run", "Alder Energy");
      await app.press("Run");
      await app.write(TEXT);
      await look("editor", "works on the bits");
      await app.press("Change to **");
      await look("failures", "total is 0 in");
      for (const [tab, shown] of [
        ["Changes", "Against the stored"],
        ["Coverage", "Branches"],
        ["Tests", "passes"],
        ["JavaScript", "function ("],
        ["History", "Who and when"],
      ]) {
        await app.tab(tab);
        await look(tab.toLowerCase(), shown);
      }
      await inDialog("picker", "Add metric", "The first 30");
      await inDialog("options", /^Total energy options/, "When Unknown");
      await inDialog("save", "Save", "I acknowledge");
      await app.press("Help");
      await page.getByText("Benchmark").click();
      await look("recipes", "Insert the recipe");
      await app.tab("Functions");
      await look("functions", "Totals and averages");
      await app.formula.pressSequentially(" +");
      await look("broken", "from the last text");
      await app.formula.press("ControlOrMeta+z");
      await server.save(SHARE, TEXT.replace("10 ^ 2", "100"), 1);
      await inDialog("merge", "Save", "Your draft is kept");
      await app.open(SHARE, "?tab=history");
      await look("compare", "Who and when");
      await page.goto("/");
      await look("list", "Policy score");
      await app.start(
        "own = {{Demo Research+Employees}}\npeers = {{Demo Research+Employees | company: all; only: known}}\nRANK(own, peers) / {{Demo Research+Sector | company: all}}.length",
      );
      await look("peers", "this one is");

      await app.open("Demo+Responsibility index");
      await page.getByLabel("Filter by company").fill("Alder Foods");
      await page.getByRole("row", { name: /override;/ }).click();
      await look("hybrid", "was withdrawn");
      await page.getByRole("link", { name: "Tree" }).click();
      await look("tree-before-run", "As it is stored");
      await app.press("Run");
      await page.getByRole("textbox", { name: "Weight of Planet" }).fill("70");
      await app.press("Score of Climate target");
      await look("tree", /companies have moved/);
      await app.tab("Changes");
      await look("tree-changes", /ranks move/);
      await app.press("Form");
      await look("rating", "Equal weights");
      await app.press("Add inputs");
      await page.getByLabel("Search metrics").fill("grievance");
      await page.keyboard.press("Enter");
      await look("several", "Chosen:");
      await inDialog("rubric-for-several", "Take 1 metric", "Group them");
      await app.open("Demo Research+Women on the board+Demo", "/edit");
      await app.press("Bands");
      await look("bands", "The first band");

      await page.goto("/table");
      await look("league-start", "Or open a rating");
      await page.getByRole("link", { name: /Responsibility index/ }).click();
      await page.getByLabel("Year").selectOption("2022");
      await look("league", "have a number and a rank");
      await inDialog("keep-group", "Keep as a group", "does not follow later answers");
      await app.press("Filter by an answer");
      await page.getByLabel("Search metrics").fill("research sector");
      await page.keyboard.press("Enter");
      await app.dialog.getByLabel("Food").check();
      await look("league-filter", "any of these answers");
      await app.press("Apply");
      await app.tab("Summary");
      await look("summary", "Unknown is left out");
      await app.tab("Charts");
      await look("bars", "An override, in place");
      await page.getByLabel("Chart", { exact: true }).selectOption("scatter");
      await look("scatter", "Darker dots");
      await page.getByLabel("Chart", { exact: true }).selectOption("years");
      await look("lines", "breaks the line");
      await page.goto("/?q=alder");
      await look("found-companies", "Alder Energy");
      await page.getByRole("link", { name: "Alder Energy" }).click();
      await page.getByRole("grid").press("ArrowDown");
      await look("company", "Calculated from");
      await app.press("Close");
      await app.tab("Points");
      await look("points", "Each with all other answers");
      await page.getByRole("combobox", { name: "Compare with" }).fill("Alder Foods");
      await page.getByRole("option", { name: "Alder Foods" }).click();
      await look("points-compared", "Beside");
      await inDialog("rename-company", "Rename", "The old name stays");
      await app.press("Merge");
      await page.getByRole("combobox", { name: "The other company" }).fill("Alder Foods");
      await page.getByRole("option", { name: "Alder Foods" }).click();
      await look("merge-company", "answers disagree");

      await page.goto("/data");
      await page.getByLabel("Choose files").setInputFiles({
        name: "own.csv",
        mimeType: "text/csv",
        buffer: Buffer.from('Company,Year,Staff,Sales\nOak,2020,"1,234",5\nOak Ltd,2020,7,5'),
      });
      await look("import", "The point is decimal");
      for (const [tab, shown] of [
        ["Groups", "Demo leaders"],
        ["Years", "known years"],
        ["Validation log", "passed"],
        ["Activity", "Saved the formula"],
        ["Rules", "at most 100"],
      ]) {
        await app.tab(tab);
        await look(tab.toLowerCase().split(" ")[0], shown);
      }
      await inDialog("rule", "New rule", "Which metrics");
      await app.tab("Activity");
      await inDialog("entry", /^Show: Imported/, "After");
      await inDialog("undo", /^Undo: Imported/, "changed again since");

      // The static host gets no further.
      expect(faults).toEqual([]);
      await scratch.addUsers("author", "reviewer");
      await (await server.signIn("author")).save(SHARE, TEXT.replace("10 ^ 2", "100").replace("< 0", "< 40"), 2, {
        note: "Ignore tiny amounts",
      });
      await page.goto("/reviews");
      await look("sign-in", "Password");
      await app.signIn("reviewer");
      await look("reviews", "waiting for review");
      await page.getByRole("link", { name: /Renewable share/ }).click();
      await look("review", "1 test passes");
      await app.press("Run");
      await look("review-run", "total is 0 in");
      await page.goto("/account");
      await look("account", "API tokens");
      expect(faults).toEqual([]);
    });

    test.describe("on a static host", () => {
      test.use({ host: "static", data: "none" });

      test("nor has the empty page, or a view of the browser's storage", async ({ page, server }) => {
        const { faults, look } = tourOf(page, `${colorScheme}-${width}`);
        await look("empty", "stays in this browser");
        await server.import(answersFile("A+B,Alder,2020,1,"));
        await page.goto("/storage");
        await look("storage", "Last saved to a file");
        await page.getByLabel("Database file").setInputFiles("e2e/fixtures/released/5/store.sqlite");
        await look("open-file", "That is in no file");
        expect(faults).toEqual([]);
      });
    });
  });
}
