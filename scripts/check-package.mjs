// Installs the package outside the checkout on each supported Node, and uses it there: the command, the library,
// and the app in a browser. With no argument it installs the tarball of `npm pack`; otherwise the given source, such as
// a git URL.
import { deepStrictEqual, match, ok } from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "./browser.mjs";
import { checkLibraryInNode, checkLibraryInVite, checkLibraryTypes } from "./check-library.mjs";
import { environmentWithNode } from "./other-node.mjs";

const MACHINES = [
  { version: "24", hasCompiler: false },
  { version: "22", hasCompiler: false },
  { version: "20.19.0", hasCompiler: true },
];
const stdio = ["ignore", "pipe", "inherit"];
const root = mkdtempSync(join(tmpdir(), "formula-lab-package-"));

function pack() {
  const [{ filename, files }] = JSON.parse(
    execFileSync("npm", ["pack", "--json", "--pack-destination", root], { stdio }),
  );
  const strays = files
    .map(({ path }) => path)
    .filter((path) => !/^(?:dist\/(?:app|library|node|web)\/|docs\/|README|LICENSE|package\.json)/.test(path));
  deepStrictEqual(strays, []);
  return join(root, filename);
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

async function serveDemo(command, options) {
  const server = spawn(command, ["serve", "--demo", "--port", "0"], options);
  const exited = once(server, "exit");
  try {
    const [said] = await Promise.race([once(server.stdout, "data"), exited]);
    match(String(said), /running at http/);
    await driveApp(/http\S+/.exec(said)[0]);
    server.kill("SIGTERM");
    deepStrictEqual(await exited, [0, null]);
  } finally {
    server.kill("SIGKILL");
  }
}

async function checkOn({ version, hasCompiler }, source) {
  const cwd = join(root, `on-${version}`);
  const env = environmentWithNode(join(root, `node-${version}`), version, { hasCompiler });
  const options = { cwd, env, stdio, encoding: "utf8" };
  const run = (command, ...args) => execFileSync(command, args, options);
  mkdirSync(cwd);
  const node = run("node", "--version").trim();
  ok(node.startsWith(`v${version}`));

  writeFileSync(join(cwd, "package.json"), JSON.stringify({ private: true }));
  run("npm", "install", "--no-audit", "--no-fund", "--loglevel=error", source);
  deepStrictEqual(existsSync(join(cwd, "node_modules/better-sqlite3-12/build/Release")), hasCompiler);
  const command = join(cwd, "node_modules/.bin/formula-lab");
  match(run(command, "--version"), /^\d+\.\d+\.\d+/);
  writeFileSync(join(cwd, "a.csv"), "Metric,Company,Year,Value\nA+B,Oak,2020,21");
  writeFileSync(join(cwd, "A+C.coffee"), "SUM {{A+B}}, {{A+B}}");
  const { results } = JSON.parse(run(command, "run", "A+C.coffee", "--data", "a.csv", "--format", "json"));
  deepStrictEqual(results[0].value, 42);
  checkLibraryInNode(cwd, env);
  await serveDemo(command, options);
  console.log(
    `On Node ${node}${hasCompiler ? "" : " with no compiler"}, the command and the library calculate, and the demo is served.`,
  );
  return cwd;
}

try {
  const source = process.argv[2] ?? pack();
  let project;
  for (const machine of MACHINES) project = await checkOn(machine, source);
  checkLibraryTypes(project);
  await checkLibraryInVite(project);
  console.log("The library's types compile, and it works in Vite's bundle and development server.");
  const installed = join(project, "node_modules/formula-lab");
  execFileSync(process.execPath, ["scripts/check-licences.mjs", installed], { stdio: "inherit" });
} finally {
  rmSync(root, { recursive: true, force: true });
}
