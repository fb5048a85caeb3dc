// What tables and charts show of awkward numbers and names, and how they get out of the browser.
import { readFileSync } from "node:fs";
import { answersFile } from "../src/testing/command";
import { expect, test } from "./app";

async function download(page, control) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

/** The cells with a number that are narrower than a copy which is free to grow. */
async function cutNumbers(page) {
  const cells = page.getByRole("grid").locator("tbody td", { hasText: /\d/ });
  await expect(cells.first()).toBeAttached();
  return cells.evaluateAll((all) =>
    all.flatMap((cell) => {
      const room = cell.getBoundingClientRect().width;
      const copy = cell.cloneNode(true);
      copy.style.cssText = "position: absolute; display: block; width: max-content; left: 0; right: auto";
      cell.after(copy);
      const isCut = room > 0 && copy.getBoundingClientRect().width > room;
      copy.remove();
      return isCut ? cell.textContent : [];
    }),
  );
}

for (const width of [1280, 390])
  test(`no grid cuts a number at ${width} px`, async ({ page, app, server }) => {
    const scores = [..."ABCDEFGHIJKLMNOPQRST"].map((letter) => `N+${letter}`);
    await server.import(
      answersFile(
        ...scores.flatMap((metric) => [`${metric},Alder,2020,10`, `${metric},Birch,2020,2.5`]),
        "N+Long,Alder,2020,-123456789012345.5",
        "N+Long,Birch,2020,1",
      ),
    );
    await server.save("N+Twice", "{{N+Long}} * 2", 0, { hybrid: true });
    await server.correct("N+Twice", "Alder", 2020, 98765432109876, { source: "A letter", reason: "Checked" });
    await page.setViewportSize({ width, height: 800 });
    const tableOf = (metrics: string[]) => `/table?${new URLSearchParams(metrics.map((name) => ["metric", name]))}`;
    for (const path of [
      tableOf(["N+Long", ...scores]),
      tableOf(["N+Twice", "N+Long"]),
      "/metrics/N%2BLong",
      "/metrics/N%2BTwice",
      "/companies/Alder?tab=answers&q=long",
    ]) {
      await page.goto(path);
      await expect.poll(() => cutNumbers(page), { message: path }).toEqual([]);
    }
    await app.open("N+Twice", "/edit");
    await app.press("Run");
    await app.write("{{N+Long}} * 3e12");
    for (const tab of ["Results", "Changes", "Ranking"]) {
      if (tab === "Ranking") await app.press("Tree");
      await app.tab(tab);
      await expect(page.getByRole("grid", { name: tab })).toContainText("3,000,000,000,000");
      await expect.poll(() => cutNumbers(page), { message: tab }).toEqual([]);
    }
  });

test("on a phone, the pinned columns leave room to see a long number whole", async ({ page, server }) => {
  await server.import(answersFile("N+Sales,Alder Foods and Beverages International,2020,611289000000"));
  await page.setViewportSize({ width: 390, height: 800 });
  await page.goto("/table?metric=N%2BSales");
  await expect(page.getByText("611,289,000,000")).toBeInViewport({ ratio: 1 });
});

test("the largest numbers get bars, dots and ticks", async ({ page, server }) => {
  const rows = ["Alder,2020,1.7e308", "Birch,2020,-1.7e308", "Cedar,2020,8.5e307"];
  await server.import(answersFile(...rows.map((row) => `N+Huge,${row}`)));
  await page.goto("/table?metric=N%2BHuge");
  await expect(page.locator(".cell-bar span")).toHaveCount(3);
  expect(await page.locator(".cell-bar span").evaluateAll((bars) => bars.map((bar) => bar.style.width))).toEqual([
    "50%",
    "25%",
    "50%",
  ]);
  for (const [chart, axis] of [
    ["scatter&against=N%2BHuge", "x"],
    ["years", "y"],
  ]) {
    await page.goto(`/table?metric=N%2BHuge&tab=chart&chart=${chart}`);
    await expect(page.locator(".chart circle")).toHaveCount(3);
    await expect(page.locator(".chart")).toContainText("-1e308");
    const [alder, cedar, birch] = await Promise.all(
      (await page.locator(".chart circle").all()).map(async (dot) => (await dot.boundingBox())[axis]),
    );
    expect((cedar - birch) / (alder - birch)).toBeCloseTo(0.75, 2);
  }
  await page.goto("/table?metric=N%2BHuge&tab=chart");
  await expect(page.locator(".chart rect")).toHaveCount(3);
  const widths = await page.locator(".chart rect").evaluateAll((bars) => bars.map((bar) => bar.getBBox().width));
  expect(widths.map((each) => each / widths[0])).toEqual([1, 0.5, 1].map((share) => expect.closeTo(share, 2)));
});

test("downloads have names that read well, and CSV has the mark that Excel needs @both-hosts", async ({
  page,
  app,
  server,
}) => {
  await server.import(answersFile("N+CO2/revenue,Hermès,2020,1"));
  await page.goto("/table?metric=N%2BCO2%2Frevenue");
  const table = await download(page, page.getByRole("link", { name: "Download CSV" }));
  expect(table).toEqual({ name: "CO2-revenue, 2020.csv", text: expect.stringMatching(/^\uFEFF.*1,Hermès,1\n$/s) });
  await app.tab("Charts");
  expect((await download(page, app.button("Download SVG"))).name).toBe("CO2-revenue, 2020.svg");
  await app.open("N+CO2/revenue");
  const answers = await download(page, page.getByRole("link", { name: "For Excel" }));
  expect(answers.text).toBe("\uFEFFMetric,Company,Year,Value,Source\nN+CO2/revenue,Hermès,2020,1,\n");
  expect((await server.import({ "again.csv": answers.text })).status).toBe(200);
});

test("without the clipboard API, as on plain HTTP, buttons copy or say what to do", async ({ page, app }) => {
  await page.addInitScript(() => {
    delete Navigator.prototype.clipboard;
    delete window.ClipboardItem;
  });
  const pasted = async () => {
    await page.evaluate(() => document.body.append(Object.assign(document.createElement("textarea"), { id: "paste" })));
    await page.locator("#paste").press("ControlOrMeta+v");
    return page.locator("#paste").inputValue();
  };
  await app.start("{{Core+Part}} * 2");
  await expect(app.sampleResult).toHaveText("20");
  await app.press("Wikirate");
  await page.getByRole("menuitem", { name: /Copy for Wikirate/ }).click();
  await app.press("Copy both");
  await expect(app.button("Copied")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(app.dialog).toBeHidden();
  expect(await pasted()).toMatch(/"name":"m1".*m1 \* 2/s);

  await page.goto("/table?metric=Core%2BPart&year=2020");
  await app.press("Copy");
  await expect(page.getByText("Copied.")).toBeVisible();
  expect(await pasted()).toMatch(/^Rank\tCompany\tPart \(GJ\)\n1\tAlder\t10\n/);

  await page.evaluate(() => {
    document.execCommand = () => false;
  });
  await app.press("Copy");
  await expect(page.getByText("Download it as .xlsx or CSV instead.")).toBeVisible();
});
