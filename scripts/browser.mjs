// Finds the Chromium that tests and benchmarks drive.
import { existsSync } from "node:fs";
import { onPath } from "./on-path.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/** Undefined leaves the choice to Playwright, which then uses the browser that it downloaded. */
export function systemChromium() {
  return [process.env.CHROMIUM, onPath(...NAMES)].find((path) => path && existsSync(path));
}

export const launchOptions = () => ({
  executablePath: systemChromium(),
  args: ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
