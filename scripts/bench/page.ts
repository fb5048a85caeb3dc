// Drives the built app in Chromium, and times keystrokes from inside the page.
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, chromium, type Page } from "@playwright/test";
import { launchOptions } from "../browser.mjs";

export const IN_VIEW = ["output.outcome", ".grid tbody tr:first-child", ".grid tbody tr:last-child"];

export async function withPage(url: string, work: (page: Page, browser: Browser) => Promise<void>): Promise<void> {
  const options = launchOptions();
  const browser = await chromium.launch({ ...options, args: [...options.args, "--js-flags=--expose-gc"] });
  try {
    const page = await browser.newPage({ baseURL: url, viewport: { width: 1280, height: 800 } });
    page.setDefaultTimeout(120_000);
    await work(page, browser);
  } finally {
    await browser.close();
  }
}

export async function openEditor(page: Page, text: string): Promise<void> {
  await page.goto("/new");
  await page.locator(".cm-content").click();
  await page.keyboard.insertText(text);
}

/** From the key's event until everything at `selectors` has changed and the next frame has been drawn. */
export async function keystroke(page: Page, key: string, selectors: string[]): Promise<number> {
  const watch = await page.evaluateHandle((watched) => {
    const read = (): (string | undefined)[] => watched.map((selector) => document.querySelector(selector)?.innerHTML);
    const before = read();
    let pressed = 0;
    addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { once: true, capture: true });
    const time = new Promise<number>((resolve) => {
      const observer = new MutationObserver(() => {
        if (read().some((html, index) => html === before[index])) return;
        observer.disconnect();
        requestAnimationFrame(() =>
          scheduler.postTask(() => resolve(performance.now() - pressed), { priority: "user-blocking" }),
        );
      });
      observer.observe(document.body, {
        subtree: true,
        childList: true,
        characterData: true,
        attributeFilter: ["value"],
      });
    });
    return { time };
  }, selectors);
  await page.keyboard.press(key);
  return watch.evaluate(({ time }) => time).finally(() => watch.dispose());
}

/** Types a digit and deletes it, by turns, so that each key changes every result. */
export async function typing(page: Page, keys: number, pause: number, selectors: string[]): Promise<number[]> {
  const times: number[] = [];
  for (let index = 0; index < keys; index++) {
    times.push(await keystroke(page, index % 2 ? "Backspace" : String(1 + ((index / 2) % 9)), selectors));
    await sleep(pause);
  }
  return times;
}
