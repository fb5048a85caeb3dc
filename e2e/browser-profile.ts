// A real browser profile on disk, which can be closed and started again, in front of a plain file server.
import { type BrowserContext, test as base, chromium, expect } from "@playwright/test";
import { launchOptions } from "../scripts/browser.mjs";
import { BrowserClient } from "../src/testing/browser-client";
import { Scratch } from "../src/testing/command";
import { StaticHost } from "../src/testing/static-host";
import { App } from "./app";

/** A name for the host that, unlike 127.0.0.1, browsers do not trust over plain HTTP. */
export const PLAIN_HOST = "lab.test";

export class Profile {
  context: BrowserContext;
  /** Errors in any page, and requests to anything but the app's folder. */
  readonly faults: string[] = [];

  constructor(
    readonly host: StaticHost,
    readonly scratch: Scratch,
  ) {}

  async start() {
    const { executablePath, args } = launchOptions();
    this.context = await chromium.launchPersistentContext(this.scratch.path("profile"), {
      executablePath,
      args: [...args, `--host-resolver-rules=MAP ${PLAIN_HOST} 127.0.0.1`],
    });
    this.context.on("weberror", (error) => this.faults.push(error.error().message));
    this.context.on("request", (request) => {
      const address = request.url().replace(PLAIN_HOST, "127.0.0.1");
      const isOwn = address.startsWith(this.host.url) || /^(?:blob|data):|\/empty-tab$/.test(address);
      if (!isOwn) this.faults.push(address);
    });
    return this;
  }

  async restart() {
    await this.context.close();
    await this.start();
  }

  async newTab(path = "/") {
    const page = await this.context.newPage();
    await page.goto(this.host.view(path));
    await expect(page.getByRole("navigation", { name: "Main" })).toBeVisible();
    return new App(page);
  }

  client() {
    return BrowserClient.beside(this.context, this.host);
  }
}

export const test = base.extend<{ profile: Profile }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async profile({}, use) {
    const scratch = new Scratch();
    await scratch.must(["web", "site"]);
    const profile = await new Profile(await new StaticHost(scratch.path("site")).start(), scratch).start();
    await use(profile);
    await profile.context.close();
    profile.host.stop();
    await scratch.remove();
    expect(profile.faults).toEqual([]);
  },
});

export async function follow({ page }: App, name: string | RegExp) {
  await page.getByRole("link", { name, exact: true }).first().click();
}

/** Gives the path of the downloaded file. */
export async function saveToFile(app: App, scratch: Scratch) {
  await follow(app, /^Storage/);
  const downloading = app.page.waitForEvent("download");
  await app.page.getByRole("main").getByRole("button", { name: "Save to a file" }).click();
  const download = await downloading;
  const path = scratch.path(download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export async function chooseDatabase(app: App, path: string) {
  await follow(app, /^Storage/);
  await expect(app.page.getByRole("heading", { name: "Storage" })).toBeVisible();
  const choosing = app.page.waitForEvent("filechooser");
  await app.button("Open a file").click();
  await (await choosing).setFiles(path);
}

export { expect };
