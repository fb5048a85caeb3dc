// The two hosts that a story runs on, and what makes the same text run on both. Each test gets a store of its own.
import { readFileSync } from "node:fs";
import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { BrowserClient } from "../src/testing/browser-client";
import { type Client, Scratch, type Server } from "../src/testing/command";
import { SMALL_DATA } from "../src/testing/small-data";
import { StaticHost } from "../src/testing/static-host";

export interface HostOptions {
  host: "server" | "static";
  /** What the store holds at the start. */
  data: "small" | "demo" | "none";
}

interface HostFixtures {
  scratch: Scratch;
  /** What serves the app's files. */
  site: Server | StaticHost;
  /** The service that the page uses: on the static host, the browser's own store. */
  server: Client;
}

/** The view's path and query, which a static host has after a "#". */
export function viewAddress(page: Page): URL {
  const address = new URL(page.url());
  return address.hash ? new URL(address.hash.slice(1), address) : address;
}

/** Makes `page.goto("/data")` load that view afresh, as it does on a server. */
function goToViews(page: Page, host: StaticHost) {
  const goto = page.goto.bind(page);
  page.goto = async (address, options) => {
    // A browser loads nothing where only the part after the "#" changes.
    if (page.url() !== "about:blank") await goto("about:blank");
    return goto(address.startsWith("/") ? host.view(address) : address, options);
  };
}

/** Every address at another origin that is asked for from now on. */
function watchOtherOrigins(context: BrowserContext, host: StaticHost) {
  const asked: string[] = [];
  context.on("request", (request) => {
    const { protocol, origin } = new URL(request.url());
    if (protocol !== "data:" && origin !== new URL(host.url).origin) asked.push(request.url());
  });
  return asked;
}

/** Runs in the page. Such a link works on a server, and on a static host leads out of the app's folder. */
function refuseLinksFromRoot() {
  new MutationObserver(() => {
    const link = document.querySelector('a[href^="/"]');
    if (link) throw new Error(`A link leads out of the app: ${link.outerHTML}`);
  }).observe(document, { childList: true, subtree: true });
}

async function demoDatabase(scratch: Scratch) {
  const server = await scratch.serve("--demo", "--db", "demo.db");
  await server.stop();
  return readFileSync(scratch.path("demo.db"));
}

export const test = base.extend<HostOptions & HostFixtures>({
  host: ["server", { option: true }],
  data: ["small", { option: true }],
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  async scratch({}, use, testInfo) {
    const scratch = new Scratch();
    // With ALL_STORIES, a story goes as far as it can without accounts.
    if (testInfo.project.name === "static")
      scratch.addUsers = async () => testInfo.skip(true, "Accounts need a server.");
    await use(scratch);
    await scratch.remove();
  },
  async site({ host, scratch, data }, use) {
    if (host === "server") return use(await scratch.serve(...(data === "demo" ? ["--demo"] : [])));
    const site = await new StaticHost().start();
    await use(site);
    site.stop();
    expect(site.missing, "files that the host lacks").toEqual([]);
  },
  baseURL: ({ site }, use) => use(site.url),
  async context({ context, site }, use) {
    if (!(site instanceof StaticHost)) return use(context);
    context.on("page", (page) => goToViews(page, site));
    await context.addInitScript(refuseLinksFromRoot);
    const elsewhere = watchOtherOrigins(context, site);
    await use(context);
    expect(elsewhere, "requests to other origins").toEqual([]);
  },
  server: [
    async ({ site, page, scratch, data }, use) => {
      const isStatic = site instanceof StaticHost;
      const server = isStatic ? await BrowserClient.beside(page.context(), site) : site;
      if (isStatic) {
        // The store runs only in a tab of the app. It is the story's own, which so holds the database as a user's does.
        await page.goto("/");
        if (data === "demo") {
          const upload = await server.upload("demo.db", await demoDatabase(scratch));
          await server.ok("POST", "/api/storage/open", { upload, apply: true });
        }
      }
      if (data === "small") await server.import({ "data.json": SMALL_DATA });
      await use(server);
    },
    // Also a story that never names it needs its data.
    { auto: true },
  ],
});
