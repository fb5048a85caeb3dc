// Makes a fresh clone ready: dependencies, the build, with --browser a Chromium, and with --other-browsers a Firefox
// and a WebKit. Each step runs only if needed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { systemChromium } from "./browser.mjs";
import { onPath } from "./on-path.mjs";

/** Says what is being done. The command's own output is shown only if it fails. */
function succeeds(task, command) {
  console.error(`${task}…`);
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const { status, stdout, stderr } = spawnSync(command, { shell: true, encoding: "utf8", maxBuffer: 1 << 28, env });
  if (status !== 0) console.error(`${stdout}${stderr}\nThis failed: ${command}`);
  return status === 0;
}

function stop(advice) {
  console.error(`Set-up stopped. ${advice}`);
  process.exit(1);
}

function must(task, command, advice = "") {
  if (!succeeds(task, command)) stop(advice);
}

function installsFromDebian(what, packages) {
  const hasApt = process.getuid?.() === 0 && existsSync("/usr/bin/apt-get");
  return hasApt && succeeds(`Installing ${what}`, `apt-get update -qq && apt-get install -y -qq ${packages}`);
}

// Installed files can be for one Node version only.
const STAMP = "node_modules/.installed";
const wanted = createHash("sha256")
  .update(readFileSync("package-lock.json"))
  .update(`${process.versions.modules} ${process.versions.napi}`)
  .digest("hex");
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  // Only the older SQLite addon needs its script. src/server/database/driver.ts says which Node uses that one.
  must("Installing libraries", "npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund");
  if (Number(process.versions.napi) < 10)
    must(
      `Building SQLite for Node ${process.versions.node}, which can take two minutes`,
      "npm run install --prefix node_modules/better-sqlite3-12",
      "Upgrade to Node 22.14 or later, which needs no compiler. Or install Python, make and a C++ compiler.",
    );
  writeFileSync(STAMP, wanted);
}
await import("./build.mjs");

if (process.argv.includes("--browser") && !systemChromium()) {
  const installed = installsFromDebian("Chromium", "chromium");
  if (!installed) must("Looking for Playwright's Chromium", "npx playwright install chromium");
}

if (process.argv.includes("--other-browsers")) {
  const packageOf = { "firefox-esr": "firefox-esr", WebKitWebDriver: "webkit2gtk-driver", Xvfb: "xvfb" };
  const missing = Object.keys(packageOf).filter((program) => !onPath(program));
  const packages = missing.map((program) => packageOf[program]).join(" ");
  if (packages && !installsFromDebian(missing.join(", "), packages))
    stop(`Install these Debian packages, as root: apt-get install ${packages}`);
}
