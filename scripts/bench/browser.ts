import { readFileSync } from "node:fs";
import type { Browser, Page } from "@playwright/test";
import type { Scratch } from "../../src/testing/command";
import { prepare } from "./engine";
import { floorFor } from "./floor";
import { command, median, ms, percentile, report, sideBySide } from "./measure";
import { IN_VIEW, keystroke, openEditor, typing, withPage } from "./page";
import { PEER_WORKLOADS, WORKLOADS, writeData } from "./workloads";

const CHART = [".distribution"];

/** Linux only. `own` leaves out Chromium's shared program code, as its Task Manager does. */
async function tabMegabytes(browser: Browser): Promise<{ own: number; resident: number }> {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const statuses = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"));
  const largest = (field: RegExp): number =>
    Math.max(...statuses.map((status) => Number(field.exec(status)?.[1]) / 1024));
  return { own: largest(/RssAnon:\s*(\d+)/), resident: largest(/VmRSS:\s*(\d+)/) };
}

async function firstLoad(page: Page): Promise<void> {
  await page.goto("/");
  await page.getByText("Whole").waitFor();
  const bytes = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .reduce((sum, { name, encodedBodySize }) => sum + (name.endsWith(".js") ? encodedBodySize : 0), 0),
  );
  report("Script before the metric list shows", "compressed", bytes / 1024, " KB", { most: 250 });
}

async function afterCollecting(page: Page, browser: Browser): Promise<number> {
  for (const thread of [...page.workers(), page]) await thread.evaluate("gc(); gc()");
  await page.waitForTimeout(1500);
  return (await tabMegabytes(browser)).own;
}

async function atFullSize(page: Page, browser: Browser): Promise<void> {
  const tasksSoFar = await page.evaluate(() => window.longTasks.length);
  const early = await afterCollecting(page, browser);
  // The forced collection is no part of typing.
  await page.evaluate((length) => window.longTasks.splice(length), tasksSoFar);
  const samples = [];
  for (let batch = 0; batch < 40; batch++) {
    await typing(page, 46, 0, IN_VIEW);
    await page.waitForTimeout(700);
    await typing(page, 4, 0, CHART);
    samples.push(await tabMegabytes(browser));
  }
  const longest = await page.evaluate(() => Math.max(0, ...window.longTasks));
  report("Longest task over 50 ms while typing, 1,000,000 results", longest ? "" : "none", longest, " ms", {
    most: 50,
  });
  const own = Math.max(...samples.map((sample) => sample.own));
  const resident = Math.max(...samples.map((sample) => sample.resident));
  report(
    "Memory of the tab, 1,000,000 results",
    `highest in 2,000 edits; ${resident.toFixed(0)} MB with shared program code`,
    own,
    " MB",
    { most: 500 },
  );
  const late = await afterCollecting(page, browser);
  report(
    "Memory over those edits, garbage collected",
    `${early.toFixed(0)} MB to ${late.toFixed(0)} MB`,
    late / early,
    "×",
    { most: 1.1 },
  );
}

function reportKeys(what: string, times: number[], most: number): void {
  report(`${what}, p95`, `median ${ms(median(times))}`, percentile(times, 0.95), " ms", { most });
}

/** Each key gives a reference another year, and so other inputs and other rows. */
async function changingReference(page: Page): Promise<void> {
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText("m1 = {{B+Part}}\nm1 / {{B+Whole | year: -1}}");
  for (const key of ["ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
  const times: number[] = [];
  for (let index = 0; index < 40; index++) {
    await page.keyboard.press("Shift+ArrowLeft");
    // Some come while the last change is still being gathered, and some after all is done.
    await page.waitForTimeout(index % 2 ? 100 : 1500);
    times.push(await keystroke(page, String(1 + ((index + 1) % 4)), IN_VIEW));
  }
  reportKeys("A changed reference to the rows in view, 1,000,000 results", times, 150);
}

export async function benchPeerTyping(scratch: Scratch): Promise<void> {
  command(scratch, "import", ...writeData(scratch, PEER_WORKLOADS.f, 100_000), "--db", "peers.db");
  const server = await scratch.serve("--db", "peers.db");
  for (const [name, { text }] of Object.entries(PEER_WORKLOADS)) {
    await withPage(server.url, async (page) => {
      await openEditor(page, text);
      await page.getByText("100,000 answers would be added").waitFor();
      reportKeys(`Keystroke to sample and rows (${name})`, await typing(page, 200, 80, IN_VIEW), 50);
    });
  }
}

export async function benchBrowser(scratch: Scratch): Promise<void> {
  for (const results of [1000, 100_000, 1_000_000]) {
    const size = results.toLocaleString("en");
    command(scratch, "import", ...writeData(scratch, WORKLOADS.a, results), "--db", `${results}.db`);
    const server = await scratch.serve("--db", `${results}.db`);
    await withPage(server.url, async (page, browser) => {
      if (results === 1000) await firstLoad(page);
      await openEditor(page, WORKLOADS.a.text);
      await page.getByText(`${size} answers would be added`).waitFor();
      await page.evaluate(() => {
        window.longTasks = [];
        new PerformanceObserver((list) =>
          window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
        ).observe({ type: "longtask" });
      });
      if (results === 100_000) {
        const { program, gathered } = await prepare(scratch, WORKLOADS.a, results);
        const [floor] = await sideBySide(21, (await floorFor(program, gathered)).run);
        const time = median(await typing(page, 40, 200, CHART));
        report("Keystroke to final counts and chart (a)", `${ms(time)}; floor ${ms(floor)}`, time / floor, "×", {
          most: 6,
        });
        return;
      }
      reportKeys(`Keystroke to sample and rows, ${size} results`, await typing(page, 200, 80, IN_VIEW), 50);
      if (results < 1_000_000) return;
      await atFullSize(page, browser);
      await changingReference(page);
    });
    await server.stop();
  }
}
