// A Vite plug-in: `import source from "./main.ts?script"` gives that entry, bundled, as text to run in QuickJS.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "esbuild";

/** Where a library asks the clock, and what it gets instead. */
const CLOCK_READINGS = [
  // NETWORKDAYS asks only for the time zone, which in the sandbox is UTC.
  [/formulajs.*index\.mjs$/, "new Date().getTimezoneOffset()", "0"],
  // For dates that are written without a year, which so are no dates.
  [/numfmt.*index\.js$/, "(/* @__PURE__ */ new Date()).getUTCFullYear()", "NaN"],
];

const withoutClock = {
  name: "without-clock",
  setup(esbuild) {
    for (const [filter, reading, fixed] of CLOCK_READINGS) {
      esbuild.onLoad({ filter }, async ({ path }) => ({
        contents: (await readFile(path, "utf8")).replaceAll(reading, fixed),
      }));
    }
  },
};

/** Gives the script, and the paths of the files that went into it. */
export async function bundleForQuickJS(options) {
  const { outputFiles, metafile } = await build({
    bundle: true,
    write: false,
    metafile: true,
    minify: true,
    format: "iife",
    target: "es2023",
    platform: "neutral",
    mainFields: ["module", "main"],
    plugins: [withoutClock],
    ...options,
  });
  return { script: outputFiles[0].text, files: Object.keys(metafile.inputs) };
}

export function guestScript() {
  return {
    name: "guest-script",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith("?script")) return undefined;
      const { script, files } = await bundleForQuickJS({ entryPoints: [id.slice(0, -"?script".length)] });
      for (const file of files) this.addWatchFile(resolve(file));
      return { code: `export default ${JSON.stringify(script)};`, meta: { bundled: files } };
    },
  };
}
