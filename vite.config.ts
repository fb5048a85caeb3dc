import { chmodSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";
import { compilerPatterns } from "./scripts/compiler-patterns.mjs";
import { guestScript } from "./scripts/guest-script.mjs";
import { sqlitePatches } from "./scripts/sqlite-patches.mjs";
import { STATIC_FOLDER, staticPage } from "./scripts/static-app.mjs";
import { CONTENT_SECURITY } from "./src/api/content-security.ts";

/** CoffeeScript's compiler tells its nodes apart by their class names. */
const output = { keepNames: true };

const executable = { name: "executable", writeBundle: () => chmodSync("dist/node/formula-lab.js", 0o755) };

const forNode = {
  publicDir: false as const,
  ssr: { noExternal: ["coffeescript"] },
  build: {
    ssr: true,
    outDir: "dist/node",
    target: "node20",
    rolldownOptions: {
      input: {
        "formula-lab": "src/cli/main.ts",
        library: "src/library/node-entry.ts",
        "sandbox-worker": "src/sandbox/node-worker.ts",
        "writer-worker": "src/server/writer-thread/worker.ts",
      },
      output,
    },
  },
};

const forScript = (name: string) => ({
  ...forNode,
  build: { ...forNode.build, outDir: `.cache/${name}`, rolldownOptions: { input: `scripts/${name}/main.ts`, output } },
});

const forBrowser = {
  // The development server would find the workers' libraries late, and reload the page for each.
  optimizeDeps: { entries: ["index.html", "src/preview/worker.ts", "src/sandbox/browser-worker.ts"] },
  build: {
    outDir: "dist/app",
    target: "es2023",
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 900,
  },
  worker: { format: "es" as const, plugins: () => [guestScript(), compilerPatterns()], rolldownOptions: { output } },
};

/** The same app for a static host, in any folder of it. */
const forStaticHost = {
  base: "./",
  build: { ...forBrowser.build, outDir: STATIC_FOLDER },
  worker: { ...forBrowser.worker, plugins: () => [...forBrowser.worker.plugins(), sqlitePatches()] },
};

/** Sharing modules between test files loads and warms up the compiler only once on each core. */
const forQuickTests = { pool: "threads", isolate: false, maxWorkers: "100%" };

export default defineConfig(({ mode }) => ({
  ...({ node: forNode, web: forStaticHost, bench: forScript(mode), "compare-functions": forScript(mode) }[mode] ??
    forBrowser),
  define: { IS_STATIC: String(mode === "web") },
  plugins: [
    guestScript(),
    compilerPatterns(),
    react(),
    mode === "node" && executable,
    mode === "web" && staticPage(CONTENT_SECURITY),
  ],
  test: {
    include: ["src/**/*.test.ts", "scripts/**/*.test.mjs"],
    tags: [
      { name: "server", description: "Starts the server." },
      {
        name: "slow",
        description:
          "Takes seconds by its nature, as in running into a limit, or starting the command again and again.",
      },
    ],
    testTimeout: 120_000,
    hookTimeout: 60_000,
    ...(mode === "quick" && forQuickTests),
  },
}));
