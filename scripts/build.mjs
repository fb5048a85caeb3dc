// Builds the app and the command, unless they are newer than every source file.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { NOTICES_FILE, noticesFor, recordBundled } from "./licence-notices.mjs";

const STAMP = "dist/.built";
const inFolder = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const sources = [
  "index.html",
  "vite.config.ts",
  "package.json",
  "package-lock.json",
  "scripts/build.mjs",
  "scripts/guest-script.mjs",
  "scripts/licence-notices.mjs",
  ...inFolder("src"),
  ...inFolder("public"),
];
const built = existsSync(STAMP) ? statSync(STAMP).mtimeMs : 0;

const isForTests = (path) => path.endsWith(".test.ts") || path.startsWith(join("src", "testing"));

if (process.argv.includes("--force") || sources.some((path) => !isForTests(path) && statSync(path).mtimeMs > built)) {
  console.error("Building Formula Lab…");
  const { build } = await import("vite");
  const bundled = new Set();
  const plugins = () => [recordBundled(bundled)];
  await build({ mode: "node", logLevel: "warn", plugins: plugins() });
  await build({ logLevel: "warn", plugins: plugins(), worker: { plugins } });
  writeFileSync(NOTICES_FILE, noticesFor(bundled));
  for (const path of inFolder("dist/app/assets"))
    writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }));
  writeFileSync(STAMP, "");
}
