// Installs the package outside the checkout, and uses it there: the command, and the app in a browser.
// With no argument it installs the tarball of `npm pack`; otherwise the given source, such as a git URL.
import { deepStrictEqual, ok } from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "./browser.mjs";

const folder = mkdtempSync(join(tmpdir(), "formula-lab-package-"));
const run = (command, args, cwd = folder) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });
const command = join(folder, "node_modules/.bin/formula-lab");

function pack() {
  const [{ filename, files }] = JSON.parse(run("npm", ["pack", "--json", "--pack-destination", folder], process.cwd()));
  const strays = files
    .map(({ path }) => path)
    .filter((path) => !/^(?:dist\/(?:app|node)\/|docs\/|README|LICENSE|package\.json)/.test(path));
  deepStrictEqual(strays, []);
  return `./${filename}`;
}

async function driveApp(url) {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    await page.goto(`${url}/metrics/Demo%2BRenewable%20share/edit`);
    await page.getByRole("button", { name: "Run" }).click();
    await page.getByText("1 of 1 pass").waitFor();
  } finally {
    await browser.close();
  }
}

let server;
try {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true }));
  run("npm", ["install", "--no-audit", "--no-fund", process.argv[2] ?? pack()]);
  ok(/^\d+\.\d+\.\d+/.test(run(command, ["--version"])));
  writeFileSync(join(folder, "a.csv"), "Metric,Company,Year,Value\nA+B,Oak,2020,21");
  writeFileSync(join(folder, "A+C.coffee"), "SUM {{A+B}}, {{A+B}}");
  deepStrictEqual(
    JSON.parse(run(command, ["run", "A+C.coffee", "--data", "a.csv", "--format", "json"])).results[0].value,
    42,
  );
  server = spawn(command, ["serve", "--demo", "--port", "0"], { cwd: folder, stdio: ["ignore", "pipe", "inherit"] });
  const [said] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  await driveApp(/http\S+/.exec(said)[0]);
  console.log("The installed package calculates, and serves the whole app.");
} finally {
  server?.kill("SIGKILL");
  rmSync(folder, { recursive: true, force: true });
}
