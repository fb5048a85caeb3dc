// Builds the app and the command, unless they are newer than every source file.
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

const STAMP = "dist/.built";
const inFolder = (folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name));
const sources = [
  "index.html",
  "vite.config.ts",
  "package.json",
  "scripts/guest-script.mjs",
  ...inFolder("src"),
  ...inFolder("public"),
];
const built = existsSync(STAMP) ? statSync(STAMP).mtimeMs : 0;

if (
  process.argv.includes("--force") ||
  sources.some((path) => !path.endsWith(".test.ts") && statSync(path).mtimeMs > built)
) {
  console.error("Building Formula Lab…");
  const { build } = await import("vite");
  await build({ mode: "node", logLevel: "warn" });
  await build({ logLevel: "warn" });
  for (const path of inFolder("dist/app/assets"))
    writeFileSync(`${path}.gz`, gzipSync(readFileSync(path), { level: 9 }));
  chmodSync("dist/node/formula-lab.js", 0o755);
  writeFileSync(STAMP, "");
}
