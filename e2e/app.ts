// What stories are written with. Each fails on any error in the page.
import { expect, type Page } from "@playwright/test";
import { PASSWORD } from "../src/testing/command";
import { test as base } from "./hosts";

/** Its worker, and any WebAssembly but SQLite's. */
const SANDBOX_FILE = /\/(?:browser-worker|(?!sqlite)[^/]+\.wasm)/;

/** The parts of the screen, by their accessible names. */
export class App {
  constructor(readonly page: Page) {}

  get formula() {
    return this.page.getByRole("textbox", { name: "Formula" });
  }
  get counts() {
    return this.page.getByRole("status", { name: "Counts" });
  }
  get problems() {
    return this.page.getByRole("list", { name: "Problems" });
  }
  get sample() {
    return this.page.getByRole("region", { name: "Sample" });
  }
  get sampleResult() {
    return this.page.getByLabel("Sample result");
  }
  get dialog() {
    return this.page.getByRole("dialog");
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  /** With the keyboard, which so is proved to reach it. */
  async press(name: string | RegExp) {
    await expect(this.button(name)).toBeEnabled();
    await this.button(name).press("Enter");
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  async text() {
    return (await this.formula.locator(".cm-line").allTextContents()).join("\n");
  }

  async expectText(text: string) {
    await expect.poll(() => this.text()).toBe(text);
  }

  async write(text: string) {
    await this.formula.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async start(text: string, name = "Test+Formula") {
    await this.page.goto("/");
    await this.page.getByRole("link", { name: "New formula" }).click();
    await this.page.getByRole("textbox", { name: "Metric name" }).fill(name);
    await this.write(text);
  }

  open(name: string, rest = "") {
    return this.page.goto(`/metrics/${encodeURIComponent(name)}${rest}`);
  }

  rows(grid = "Results") {
    const cells = (rows: HTMLTableRowElement[]) =>
      rows.map((row) => [...row.cells].map((cell) => cell.textContent).join(" | "));
    return this.page.getByRole("grid", { name: grid }).locator("tbody tr").evaluateAll(cells);
  }

  async expectRows(rows: string[], grid?: string) {
    await expect.poll(() => this.rows(grid)).toEqual(rows);
  }

  async save() {
    await this.press("Save");
    await this.press("Confirm");
    await expect(this.dialog).toBeHidden();
  }

  async signIn(name: string) {
    await this.page.getByLabel("Name").fill(name);
    await this.page.getByLabel("Password").fill(PASSWORD);
    await this.press("Sign in");
    await expect(this.page.getByRole("link", { name, exact: true })).toBeVisible();
  }

  /** Every address of the sandbox that is asked for from now on. */
  watchForSandbox() {
    const loaded: string[] = [];
    this.page.context().on("request", (request) => {
      // On a static host the service worker fetches every file ahead, and runs none.
      if (SANDBOX_FILE.test(request.url()) && !request.serviceWorker()) loaded.push(request.url());
    });
    return loaded;
  }
}

export const test = base.extend<{ app: App }>({
  async app({ page }, use) {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && errors.push(message.text()));
    await use(new App(page));
    expect(errors).toEqual([]);
  },
});

export { viewAddress } from "./hosts";
export { expect };
