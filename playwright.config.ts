import { defineConfig } from "@playwright/test";
import type { HostOptions } from "./e2e/hosts";
import { launchOptions } from "./scripts/browser.mjs";

// A test runs once, in the project "server", unless its title ends in @both-hosts. ALL_STORIES=1 tries the others on
// the static host too, apart from those that end in @server-only.
const staticStories = process.env.ALL_STORIES ? { grepInvert: /@server-only/ } : { grep: /@both-hosts/ };

export default defineConfig<HostOptions>({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  timeout: 120_000,
  expect: { timeout: 15_000 },
  workers: 2,
  reporter: "list",
  use: { viewport: { width: 1280, height: 800 }, launchOptions: launchOptions(), actionTimeout: 15_000 },
  projects: [
    { name: "server", use: { host: "server" } },
    { name: "static", use: { host: "static" }, ...staticStories },
  ],
});
