// Builds the library for browsers, and its types. The library for Node is built with the command, and shares its files.
import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { build } from "esbuild";
import { withQuickerPatterns } from "./compiler-patterns.mjs";
import { bundleForQuickJS } from "./guest-script.mjs";
import { NOTICES_FILE } from "./licence-notices.mjs";

const FOLDER = "dist/library";

const forBrowsers = { bundle: true, minify: true, metafile: true, target: "es2023", logLevel: "warning" };

const quickerCompiler = {
  name: "quicker-compiler",
  setup(esbuild) {
    esbuild.onLoad({ filter: /coffeescript-browser-compiler-modern.coffeescript\.js$/ }, ({ path }) => ({
      contents: withQuickerPatterns(readFileSync(path, "utf8")),
    }));
  },
};

/** Lets `./entry.ts?script` and `./entry.ts?worker-script` be imported as text, and adds their files to `bundled`. */
function scriptsAsText(bundled) {
  const bundlers = { "?script": bundleForQuickJS, "?worker-script": bundleWorker };

  async function bundleWorker(options) {
    const { outputFiles, metafile } = await build({
      ...forBrowsers,
      ...options,
      format: "iife",
      write: false,
      loader: { ".wasm": "binary" },
      plugins: [scriptsAsText(bundled)],
    });
    return { script: outputFiles[0].text, files: Object.keys(metafile.inputs) };
  }

  return {
    name: "scripts-as-text",
    setup(esbuild) {
      esbuild.onLoad({ filter: /\.ts$/ }, async ({ path, suffix }) => {
        if (!bundlers[suffix]) return undefined;
        const { script, files } = await bundlers[suffix]({ entryPoints: [path] });
        bundled.push(...files);
        return { contents: script, loader: "text" };
      });
    },
  };
}

/** Gives the paths of the files that went into the bundles. */
export async function buildLibrary() {
  rmSync(FOLDER, { recursive: true, force: true });
  const bundled = [];
  const { metafile } = await build({
    ...forBrowsers,
    entryPoints: { browser: "src/library/browser-entry.ts" },
    outdir: FOLDER,
    format: "esm",
    splitting: true,
    // CoffeeScript tells its nodes apart by their class names. esbuild sets each name from a string, so the names also
    // survive the minifier of whoever bundles this again. Vite's option of the same name only declines to rename.
    keepNames: true,
    banner: { js: `/*! Formula Lab (MIT). The notices of the libraries in it are in formula-lab/${NOTICES_FILE}. */` },
    plugins: [quickerCompiler, scriptsAsText(bundled)],
  });
  copyFileSync("src/library/public.d.ts", `${FOLDER}/index.d.ts`);
  return [...bundled, ...Object.keys(metafile.inputs)];
}
