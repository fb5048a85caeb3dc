import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("in the browser, only the preview's worker loads the compiler", () => {
  const holdsCompiler = (name) => readFileSync(`dist/app/assets/${name}`, "utf8").includes("compileToFragments");
  const scripts = readdirSync("dist/app/assets").filter((name) => name.endsWith(".js"));
  expect(scripts.filter(holdsCompiler)).toEqual([expect.stringMatching(/^worker-/)]);
});

// From a lock file, npm would call Python for version 13, and so break an install from git. It takes no ranges here.
test("install scripts are allowed for the locked version of the older SQLite driver, and not for the newer", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  expect(JSON.parse(readFileSync("package.json", "utf8")).allowScripts).toMatchObject({
    [`better-sqlite3@${packages["node_modules/better-sqlite3-12"].version}`]: true,
    [`better-sqlite3@${packages["node_modules/better-sqlite3"].version}`]: false,
  });
});
