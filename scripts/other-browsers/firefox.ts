// Debian's firefox-esr, without a window, driven by puppeteer-core.
import { join } from "node:path";
import { type ElementHandle, type LaunchOptions, launch } from "puppeteer-core";
import { onPath } from "../on-path.mjs";
import { type Driver, environmentIn, PATIENCE_MILLISECONDS, WINDOW } from "./driver";

/** Puppeteer's profile already turns off updates, Safe Browsing and reports. */
const WITHOUT_NETWORK = {
  // No name is looked up, so whatever this list misses gets nowhere. The hosts here are at 127.0.0.1.
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "toolkit.telemetry.unified": false,
};

function firefoxOptions(folder: string): LaunchOptions {
  return {
    browser: "firefox",
    executablePath: onPath("firefox-esr"),
    userDataDir: join(folder, "profile"),
    env: { ...environmentIn(folder), MOZ_CRASHREPORTER_DISABLE: "1" },
    extraPrefsFirefox: WITHOUT_NETWORK,
    defaultViewport: WINDOW,
    timeout: PATIENCE_MILLISECONDS,
    // main.ts exits on these, and puppeteer then ends the browser.
    handleSIGINT: false,
    handleSIGTERM: false,
    handleSIGHUP: false,
  };
}

export async function startFirefox(folder: string): Promise<Driver> {
  const browser = await launch(firefoxOptions(folder));
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MILLISECONDS);
  return {
    name: `Firefox ${(await browser.version()).replace(/^firefox\//i, "")}`,
    async open(url) {
      await page.goto(url);
    },
    async reload() {
      await page.reload();
    },
    evaluate: (inPage, argument = "") => page.evaluate(inPage, argument),
    click: (xpath) => page.click(`xpath/${xpath}`),
    type: (text) => page.keyboard.type(text),
    press: (key) => page.keyboard.press(key),
    async chooseFile(xpath, path) {
      const input = (await page.$(`xpath/${xpath}`)) as ElementHandle<HTMLInputElement>;
      await input.uploadFile(path);
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}
