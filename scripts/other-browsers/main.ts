// Runs the story in each browser, on a server and on a static host.
import { ok } from "node:assert";
import { mkdirSync, writeFileSync } from "node:fs";
import { Scratch } from "../../src/testing/command";
import { StaticHost } from "../../src/testing/static-host";
import type { Driver } from "./driver";
import { startFirefox } from "./firefox";
import { whyNoStorage } from "./storage-probe";
import { ANSWERS, reloadAndFindAgain, seeThatNothingIsKept, writeAndSave } from "./story";
import { User } from "./user";
import { startWebKit } from "./webkit";

interface Browser {
  start(folder: string): Promise<Driver>;
  /** If the probe finds none there, the set-up is at fault, and storage would go untested. */
  mustHaveStorage: boolean;
}

const BROWSERS: Record<string, Browser> = {
  firefox: { start: startFirefox, mustHaveStorage: true },
  webkit: { start: startWebKit, mustHaveStorage: false },
};

const SCREENSHOTS = "test-results/other-browsers";

async function onServer(user: User, scratch: Scratch): Promise<string> {
  const server = await scratch.serve();
  await user.browser.open(server.url);
  await writeAndSave(user, scratch.write("answers.csv", ANSWERS));
  await reloadAndFindAgain(user);
  return "saved, and found again after a reload";
}

async function onStaticHost(user: User, scratch: Scratch, { mustHaveStorage }: Browser): Promise<string> {
  await scratch.must(["web", "site"]);
  const host = await new StaticHost(scratch.path("site")).start();
  try {
    const lack = await whyNoStorage(user.browser, `${host.url}licenses.md`);
    ok(!lack || !mustHaveStorage, `This browser should have storage: ${lack}`);
    await user.browser.open(host.url);
    await writeAndSave(user, scratch.write("answers.csv", ANSWERS));
    if (lack) {
      await seeThatNothingIsKept(user);
      return `the browser gives no storage (${lack}), so saved in memory, and the app says so`;
    }
    await reloadAndFindAgain(user);
    return "saved in the browser's storage, and found again after a reload";
  } finally {
    host.stop();
  }
}

const HOSTS = { server: onServer, "static host": onStaticHost };

async function keepScreenshot(driver: Driver, name: string): Promise<void> {
  const path = `${SCREENSHOTS}/${name.replaceAll(" ", "-")}.png`;
  mkdirSync(SCREENSHOTS, { recursive: true });
  writeFileSync(path, await driver.screenshot());
  console.error(`The page is in ${path}.`);
}

async function runIn(browser: Browser, scratch: Scratch): Promise<void> {
  const driver = await browser.start(scratch.folder);
  for (const [host, story] of Object.entries(HOSTS)) {
    const what = `${driver.name} on a ${host}`;
    try {
      console.log(`${what}: ${await story(new User(driver), scratch, browser)}.`);
    } catch (thrown) {
      process.exitCode = 1;
      console.error(`${what} failed.`, thrown);
      await keepScreenshot(driver, what).catch(console.error);
    }
  }
  await driver.close();
}

const asked = process.argv.slice(2);
if (asked.some((name) => !(name in BROWSERS))) throw new Error(`The browsers are ${Object.keys(BROWSERS).join(", ")}.`);

for (const [name, browser] of Object.entries(BROWSERS)) {
  if (asked.length && !asked.includes(name)) continue;
  const scratch = new Scratch();
  // Exiting ends the browser, which a signal alone would leave running.
  const interrupt = (): Promise<never> => scratch.remove().finally(() => process.exit(1));
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) process.on(signal, interrupt);
  await runIn(browser, scratch).finally(() => scratch.remove());
  for (const signal of signals) process.off(signal, interrupt);
}
