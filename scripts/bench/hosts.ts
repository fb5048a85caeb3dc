// The app on either host, each with an empty store and in a Chromium of its own, so that the same steps run on both.
import { type BrowserContext, chromium, type Page } from "@playwright/test";
import { Scratch } from "../../src/testing/command";
import { StaticHost } from "../../src/testing/static-host";
import { launchOptions } from "../browser.mjs";

const PATIENCE_MILLISECONDS = 600_000;

export interface Visit {
  page: Page;
  /** The app's address, with a final slash. */
  url: string;
}

export interface Visits {
  server: Visit;
  staticHost: Visit;
}

/** `serviceWorkers: "block"` leaves out the offline copy. */
type Options = { serviceWorkers?: "allow" | "block" };

/** The pages are still blank. The profiles are on the disk: without one, Chromium keeps a site's files in memory. */
export async function onBothHosts<Result>(
  options: Options,
  work: (visits: Visits) => Promise<Result>,
): Promise<Result> {
  const scratch = new Scratch();
  const host = await new StaticHost().start();
  const browsers: BrowserContext[] = [];
  async function visit(url: string): Promise<Visit> {
    const profile = scratch.path(`profile-${browsers.length}`);
    const viewport = { width: 1280, height: 800 };
    const browser = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...options, viewport });
    browsers.push(browser);
    browser.setDefaultTimeout(PATIENCE_MILLISECONDS);
    return { page: browser.pages()[0], url };
  }
  try {
    const server = await scratch.serve();
    return await work({ server: await visit(new URL(server.url).href), staticHost: await visit(host.url) });
  } finally {
    for (const browser of browsers) await browser.close();
    host.stop();
    await scratch.remove();
  }
}

/** A locator's own wait would look only twice a second. */
export async function textAppears(page: Page, text: string): Promise<void> {
  await page.waitForFunction((wanted) => document.body.textContent?.includes(wanted), text, { polling: 25 });
}

export async function openDataPage({ page, url }: Visit): Promise<void> {
  await page.goto(url);
  await page.getByRole("navigation").getByRole("link", { name: "Data" }).click();
  await textAppears(page, "Choose files");
}

export async function previewImport(page: Page, files: string[], answers: number): Promise<void> {
  await page.getByLabel("Choose files").setInputFiles(files);
  await textAppears(page, `Ready: ${answers.toLocaleString("en")} new answers`);
}

export async function applyImport(page: Page, answers: number): Promise<void> {
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await textAppears(page, `Imported ${answers.toLocaleString("en")} new answers`);
}

/** After an import. */
export async function writeFormula(page: Page, text: string, results: number): Promise<void> {
  await page.getByRole("link", { name: "See the metrics" }).click();
  await page.getByRole("link", { name: "New formula" }).click();
  await page.getByRole("textbox", { name: "Metric name" }).fill("B+Result");
  await page.locator(".cm-content").click();
  await page.keyboard.insertText(text);
  await textAppears(page, `${results.toLocaleString("en")} answers would be added`);
}
