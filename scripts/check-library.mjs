// Uses the library in a project that has installed the package. The project's own files are in scripts/library-user.
import { deepStrictEqual, match, ok } from "node:assert";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { chromium, expect } from "@playwright/test";
import { build, createServer, preview } from "vite";
import { launchOptions } from "./browser.mjs";
import { DATA, FORMULAS } from "./library-user/inputs.js";

const TIMEOUT = 120_000;

/** Gives the folder of the user's files. */
function setUp(project) {
  const folder = join(project, "user");
  if (existsSync(folder)) return folder;
  cpSync("scripts/library-user", folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  cpSync("src/testing/files/percent.xlsx", join(folder, "public/book.xlsx"));
  for (const [name, text] of Object.entries(DATA)) writeFileSync(join(folder, "public", name), text);
  mkdirSync(join(folder, "formulas"));
  for (const [name, text] of Object.entries(FORMULAS)) writeFileSync(join(folder, `formulas/${name}.coffee`), text);
  return folder;
}

function printedBy(command, folder) {
  const program = join(folder, "../node_modules/formula-lab/dist/node/formula-lab.js");
  const args = [program, command, "formulas", "--data", "public", "--format", "json"];
  return JSON.parse(spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" }).stdout);
}

function checkStory(told, folder) {
  const { calculated, checked, endless, errors } = JSON.parse(told);
  const valuesOf = (name) => calculated.results.filter(({ metric }) => metric === name).map(({ value }) => value);
  deepStrictEqual(valuesOf("A+Share"), [10, 30, 60]);
  deepStrictEqual(valuesOf("A+Larger"), [2, 1, 0]);
  ok(checked.diagnostics.some(({ fixed }) => fixed === "{{Core+Staff}} ** 2"));
  deepStrictEqual(calculated, printedBy("run", folder));
  deepStrictEqual(checked, printedBy("check", folder));
  match(endless, /time limit of 1 s for one row/);
  deepStrictEqual(errors, [
    true,
    "DataError: report.pdf: This is a PDF document. Formula Lab reads CSV, TSV, .xlsx and JSON.",
    "ArgumentError: options.year: Invalid input: expected number, received string.",
  ]);
}

/** The script must end by itself. `env` has the Node to use on its PATH. */
export function checkLibraryInNode(project, env) {
  const cwd = setUp(project);
  checkStory(execFileSync("node", ["in-node.js"], { cwd, env, timeout: TIMEOUT }), cwd);

  const { resolve: resolveInProject } = createRequire(join(cwd, "in-node.js"));
  for (const path of ["package.json", "package", "dist/node/formula-lab.js", "dist/node/formula-lab", "docs/data.md"])
    resolveInProject(`formula-lab/${path}`);
}

/** With the types of neither the DOM nor Node, and with the package's own checked too. */
export function checkLibraryTypes(project) {
  const cwd = setUp(project);
  for (const [module, moduleResolution] of [
    ["preserve", "bundler"],
    ["nodenext", "nodenext"],
  ]) {
    const compilerOptions = { module, moduleResolution, strict: true, noEmit: true, lib: ["es2022"], types: [] };
    writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["typed.ts"] }));
    execFileSync(resolve("node_modules/.bin/tsc"), { cwd, stdio: "inherit" });
  }
}

async function storyAt(url) {
  const browser = await chromium.launch(launchOptions());
  try {
    const page = await browser.newPage();
    const failed = new Promise((_, reject) => page.on("pageerror", reject));
    const [, told] = await Promise.race([
      failed,
      Promise.all([page.goto(url), page.locator("output").textContent({ timeout: TIMEOUT })]),
    ]);
    await expect.poll(() => page.workers(), { timeout: TIMEOUT }).toEqual([]);
    return told;
  } finally {
    await browser.close();
  }
}

/** A project with no configuration: its minified build, and its development server, which bundles packages ahead. */
export async function checkLibraryInVite(project) {
  const root = setUp(project);
  const address = { host: "127.0.0.1", port: 0 };
  const config = { root, configFile: false, logLevel: "error", server: address, preview: address };
  await build(config);
  for (const start of [() => preview(config), async () => (await createServer(config)).listen()]) {
    const server = await start();
    try {
      checkStory(await storyAt(server.resolvedUrls.local[0]), root);
    } finally {
      await server.close();
    }
  }
  ok(existsSync(join(root, "node_modules/.vite/deps/formula-lab.js")), "The library was not bundled ahead.");
}
