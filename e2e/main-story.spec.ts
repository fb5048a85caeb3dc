import { formulaRoute } from "../src/testing/command";
import { SHARE } from "../src/testing/small-data";
import { App, expect, test } from "./app";

test("pick metrics, see every result, and save, by keyboard @both-hosts", async ({ page, app, server }) => {
  await page.goto("/");
  await page.getByRole("link", { name: "New formula" }).press("Enter");
  await expect(page.getByRole("textbox", { name: "Metric name" })).toBeFocused();
  await page.keyboard.type("Test+Share");
  await page.keyboard.press("Tab");
  await page.keyboard.type("%");
  await app.press("Add metric");
  await page.getByLabel("Search metrics").fill("renewable core");
  await expect(page.getByRole("option")).toHaveText([/Core\+Part.*Number · GJ · 6 answers · 2020–2021/]);
  await page.getByRole("option").click();
  await page.keyboard.type(" / ");
  await page.keyboard.press("Alt+m");
  await page.keyboard.type("whole", { delay: 60 });
  await page.keyboard.press("Enter");
  await page.keyboard.type(" * 100");
  await app.expectText("# CoffeeScript\n{{M0}} / {{M1}} * 100");
  await expect(page.getByRole("list", { name: "Legend" })).toHaveText(/M0 Core\+Part.*M1 Core\+Whole/);
  await expect(app.counts).toHaveText("5 results: 3 known 1 Unknown 0 empty 1 failed");
  expect(await app.rows()).toContain("Alder | 2020 | 10 | 40 | 25");

  await page.reload();
  await expect(app.counts).toContainText("3 known");
  await app.press("Save");
  await expect(app.dialog).toContainText("{{Core+Part}} / {{Core+Whole}} * 100");
  await expect(app.dialog).toContainText("5 results: 3 known, 1 Unknown, 0 empty, 1 failed");
  await expect(page.getByRole("checkbox")).toBeVisible();
  await expect(app.button("Confirm")).toBeDisabled();
  await page.getByRole("checkbox").press("Space");
  await app.press("Confirm");
  await app.expectRows(["Alder | 2020 | 25", "Alder | 2021 | 50", "Birch | 2021 | Unknown", "Cedar | 2021 | 0"]);
  expect(await server.get(formulaRoute("Test+Share"))).toMatchObject({
    text: "# CoffeeScript\n{{Core+Part}} / {{Core+Whole}} * 100",
    unit: "%",
  });

  await page.getByRole("link", { name: "Metrics" }).click();
  await page.getByLabel("Search metrics").fill("share");
  await expect(page.getByRole("row")).toHaveText([/Metric/, /Test\+Share Formula/]);
  await expect(page.getByRole("region", { name: "Your drafts" })).toBeHidden();
});

test("typing makes no request; broken text is underlined and leaves the last results, dimmed", async ({
  page,
  app,
}) => {
  await app.start("{{Core+Revenue}} + 1");
  await expect(page.getByText("2 answers would be added")).toBeVisible();
  await page.waitForLoadState("networkidle");
  const requests = [];
  page.context().on("request", (request) => /\/api\/(?!revision)/.test(request.url()) && requests.push(request.url()));
  await page.keyboard.type("23");
  await app.expectRows(["Alder | 2020 | 1,000 | 1,123", "Birch | 2020 | 2,000 | 2,123"]);
  await app.tab("JavaScript");
  await expect(page.getByRole("region", { name: "Compiled JavaScript" })).toContainText("+ 123;");
  await app.tab("Results");
  await app.formula.press("End");
  await page.keyboard.type(" * oops");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("oops");
  await expect(page.getByRole("region", { name: "All rows" })).toHaveCSS("filter", "grayscale(1)");
  await app.expectRows(["Alder | 2020 | 1,000 | 1,123", "Birch | 2020 | 2,000 | 2,123"]);
  expect(requests).toEqual([]);
  await app.press("Save");
  await expect(app.dialog).toContainText("oops is not defined");
  await expect(app.button("Confirm")).toBeDisabled();
});

test("the table sorts, filters and selects; the sample takes a what-if", async ({ page, app }) => {
  await app.start("SUM({{Core+Part | year: -1..0; not_researched: 0}}) + {{Core+Whole}}");
  await app.press("Result");
  await app.press("Result");
  await expect
    .poll(async () => (await app.rows()).map((row) => row.split(" | ")[4]))
    .toEqual(["100", "58", "50", "5", "Unknown"]);
  await page.getByLabel("Filter by company or year").fill("2021 ced");
  await app.expectRows(["Cedar | 2021 | 8; 0 | 50 | 58"]);
  await page.getByRole("grid", { name: "Results" }).press("ArrowDown");
  await expect(app.sample.getByRole("heading")).toHaveText("Cedar, 2021");

  await app.sample.getByRole("textbox", { name: /Part/ }).fill("1; 2; 3");
  await expect(app.sampleResult).toHaveText("56");
  await app.sample.getByRole("textbox", { name: /Whole/ }).fill("0");
  await expect(app.sampleResult).toHaveText("6");
  await app.press("Choose for Whole");
  await page.getByRole("menuitem", { name: "Unknown" }).click();
  await expect(app.sampleResult).toHaveText("Unknown");
  await app.press("Choose for Whole");
  await page.getByRole("menuitem", { name: "Not researched" }).click();
  await expect(app.sampleResult).toHaveText("No result");
  await app.press("Reset what-if");
  await expect(app.sampleResult).toHaveText("58");
});

test("applicability narrows the results", async ({ page, app }) => {
  await app.start("{{Core+Part}}");
  await app.press("Applies to all");
  await page.getByLabel("Companies").selectOption("Pair");
  await page.getByLabel("Years", { exact: true }).fill("2020");
  await app.press("Apply");
  await app.expectRows(["Alder | 2020 | 10 | 10", "Birch | 2020 | 5 | 5"]);
});

test("viewing or editing a saved formula runs nothing until Run @both-hosts", async ({ page, app, server, host }) => {
  await server.save("Test+Saved", "{{Core+Revenue}} * 2");
  const loaded = app.watchForSandbox();
  await app.open("Test+Saved");
  await expect(page.getByRole("region", { name: "Formula" })).toHaveText("{{Core+Revenue}} * 2");
  await app.expectRows(["Alder | 2020 | 2,000", "Birch | 2020 | 4,000"]);
  // A static host has one, for its store.
  expect(page.workers()).toHaveLength(host === "static" ? 1 : 0);

  await page.getByRole("link", { name: "Edit" }).click();
  await app.formula.pressSequentially("0");
  await page.reload();
  await app.tab("JavaScript");
  await expect(page.getByRole("region", { name: "Compiled JavaScript" })).toContainText("* 20;");
  await app.tab("Results");
  await app.expectRows(["Alder | 2020 | 2,000", "Birch | 2020 | 4,000"]);
  expect(loaded).toEqual([]);

  await app.press("Run");
  await app.expectRows(["Alder | 2020 | 1,000 | 20,000", "Birch | 2020 | 2,000 | 40,000"]);
  expect(loaded).not.toEqual([]);
  await page.reload();
  await expect(app.counts).toContainText("2 known");
});

test("a runaway formula is stopped, and the page and the draft live on @both-hosts", async ({ page, app }) => {
  await app.start("{{Core+Revenue}}");
  const runaways = [
    ["x++ while true", /time limit/],
    ["new Array(2 ** 32 - 1).indexOf x", /time limit/],
    ["kept = []\nkept.push new ArrayBuffer(1e7) while true", /memory limit of 128 MB/],
  ] as const;
  for (const [index, [body, message]] of runaways.entries()) {
    await app.write(`x = {{Core+Revenue}}\n${body}\nx`);
    await page.getByLabel("Unit").fill(`typed meanwhile ${index}`);
    await expect(app.problems).toContainText(message);
    await app.expectText(`x = {{Core+Revenue}}\n${body}\nx`);
    await app.write(`{{Core+Revenue}} + ${index}`);
    await expect(app.sampleResult).toHaveText(`1,00${index} typed meanwhile ${index}`);
  }
  await app.write("f = (n) -> 1 + f n\nf {{Core+Revenue}}");
  await expect(app.button(/stack overflow\) in 2 rows/)).toBeVisible();
});

test("a save that loses the server keeps the draft, and works once it is back @server-only", async ({
  page,
  app,
  server,
  scratch,
}) => {
  await app.start("{{Core+Revenue}} * 3");
  await app.press("Save");
  await expect(app.button("Confirm")).toBeEnabled();
  await server.stop("SIGKILL");
  await app.press("Confirm");
  await expect(page.getByRole("alert")).toContainText("can't be reached");
  await scratch.serve("--port", new URL(server.url).port);
  await page.reload();
  await app.expectText("{{Core+Revenue}} * 3");
  await app.save();
  await app.expectRows(["Alder | 2020 | 3,000", "Birch | 2020 | 6,000"]);
});

test("a save whose reply is lost is recognised when it is repeated @server-only", async ({ page, app }) => {
  await app.start("{{Core+Revenue}}");
  await page.route("**/api/formulas", async (route) => route.fetch().then(() => route.abort()), {
    times: 1,
  });
  await app.press("Save");
  await app.press("Confirm");
  await expect(page.getByRole("alert")).toContainText("can't be reached");
  await app.press("Confirm");
  await expect(page.getByText("Saved as version 1")).toBeVisible();
});

test("data that changes under an open editor is fetched again @both-hosts", async ({ app, server }) => {
  await app.start("{{Core+Tier}}");
  await expect(app.sampleResult).toHaveText("1");
  await server.ok("PUT", "/api/metrics/Core%2BRevenue/answers", { company: "Oak", year: 2020, value: 7 });
  await app.write("{{Core+Revenue}}");
  await app.expectRows(["Alder | 2020 | 1,000 | 1,000", "Birch | 2020 | 2,000 | 2,000", "Oak | 2020 | 7 | 7"]);
});

test("two tabs on one draft stay in step @both-hosts", async ({ page, app, context }) => {
  await app.start(SHARE);
  const other = await context.newPage();
  await other.goto(page.url());
  await other.getByRole("textbox", { name: "Formula" }).pressSequentially("0");
  await app.expectText(`${SHARE}0`);
});

test("names and answers stay text @both-hosts", async ({ page, app, server }) => {
  const odd = '<img src=x onerror="alert(1)">';
  await server.import({
    "a.json": {
      format: 1,
      answers: [{ metric: `Odd+100% ${odd}/?`, company: odd, year: 2020, value: odd, source: "javascript:alert(1)" }],
    },
  });
  await page.goto("/?q=odd");
  await page.getByRole("link", { name: /Odd\+/ }).click();
  await app.expectRows([`${odd} | 2020 | ${odd} | javascript:alert(1)`], "Answers");
  await expect(page.locator("main img, main a[href^=javascript]")).toHaveCount(0);
});

test.describe("on the demo", () => {
  test.use({ data: "demo", timezoneId: "Pacific/Auckland" });

  test("the browser's preview of each formula equals the server's stored answers", async ({ page, app, server }) => {
    await server.save(
      "Test+Dates",
      "Math.log({{Demo Research+Employees}}) + new Date(2020, 5, 1).getTime() + DAYS(DATE(2020, 1, 1), DATE(2019, 6, 1))",
    );
    const { items } = await server.get("/api/metrics?kind=formula");
    expect(items).toHaveLength(18);
    for (const { name, answers } of items) {
      await app.open(name, "/edit?tab=changes");
      await app.press("Run");
      await expect(page.getByText("These are exactly the stored answers.")).toBeVisible();
      await expect(app.counts).toContainText(`${answers.toLocaleString("en")} results`);
      await expect(app.problems).toBeEmpty();
    }
  });

  test("the table draws only the rows in view, down to the last", async ({ page, app, server }) => {
    await app.start("{{Demo Research+Employees}}");
    await expect(app.counts).toContainText("results");
    await page.getByRole("grid", { name: "Results" }).press("End");
    const [company, year] = (await server.answers("Demo Research+Employees")).at(-1);
    await expect(page.getByRole("row", { selected: true })).toContainText(`${company}${year}`);
    await expect(page.getByRole("row", { selected: true })).toBeInViewport({ ratio: 0.9 });
    expect((await app.rows()).length).toBeLessThan(30);
  });
});

test("a draft that is discarded in one tab goes in the other too", async ({ page, app, context, server }) => {
  await server.save("Test+Saved", "{{Core+Part}}");
  await app.open("Test+Saved", "/edit");
  await app.write("{{Core+Part}} * 2");
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await other.expectText("{{Core+Part}} * 2");
  page.once("dialog", (dialog) => dialog.accept());
  await app.press("Discard");
  await other.expectText("{{Core+Part}}");
  await expect(other.page.getByText("discarded in another tab")).toBeVisible();
  await expect(other.page.getByText("Version 1, unchanged")).toBeVisible();
});
