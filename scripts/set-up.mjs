// Makes a fresh clone ready: dependencies, the build, and with --browser a Chromium. Each step runs only if needed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { systemChromium } from "./browser.mjs";

function succeeds(command) {
  return (
    spawnSync(command, { stdio: "inherit", shell: true, env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" } })
      .status === 0
  );
}

function must(command) {
  if (succeeds(command)) return;
  console.error(`Set-up stopped, because this failed: ${command}`);
  process.exit(1);
}

// The SQLite addon is built for one Node version.
const STAMP = "node_modules/.installed";
const wanted = createHash("sha256")
  .update(readFileSync("package-lock.json"))
  .update(process.versions.modules)
  .digest("hex");
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  must("npm ci --include=dev --no-audit --no-fund");
  writeFileSync(STAMP, wanted);
}
must("node scripts/build.mjs");

if (process.argv.includes("--browser") && !systemChromium()) {
  const hasApt = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
  const installed = hasApt && succeeds("apt-get update -qq && apt-get install -y -qq chromium");
  if (!installed) must("npx playwright install chromium");
}
