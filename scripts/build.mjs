// Builds the app and the command, unless they are newer than every source file.
import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { NOTICES_FILE, noticesFor, recordBundled } from "./licence-notices.mjs";
import { isForTests, pathsIn } from "./source-files.mjs";

const STAMP = "dist/.built";
const sources = [
  "index.html",
  "vite.config.ts",
  "package.json",
  "package-lock.json",
  "scripts/build.mjs",
  "scripts/build-library.mjs",
  "scripts/compiler-patterns.mjs",
  "scripts/guest-script.mjs",
  "scripts/licence-notices.mjs",
  "scripts/sqlite-patches.mjs",
  "scripts/static-app.mjs",
  ...pathsIn("src"),
  ...pathsIn("public"),
];
const built = existsSync(STAMP) ? statSync(STAMP).mtimeMs : 0;

if (process.argv.includes("--force") || sources.some((path) => !isForTests(path) && statSync(path).mtimeMs > built)) {
  console.error("Building Formula Lab…");
  const { build } = await import("vite");
  const { finishStaticApp } = await import("./static-app.mjs");
  const { buildLibrary } = await import("./build-library.mjs");
  const bundled = new Set(await buildLibrary());
  const plugins = () => [recordBundled(bundled)];
  await build({ mode: "node", logLevel: "warn", plugins: plugins() });
  await build({ logLevel: "warn", plugins: plugins(), worker: { plugins } });
  await build({ mode: "web", logLevel: "warn", plugins: plugins(), worker: { plugins } });
  writeFileSync(NOTICES_FILE, noticesFor(bundled));
  await finishStaticApp();
  for (const path of pathsIn("dist/app/assets"))
    writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }));
  writeFileSync(STAMP, "");
}
