// A Vite plug-in: `import source from "./main.ts?script"` gives that entry, bundled, as text to run in QuickJS.
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { build } from "esbuild";

/** NETWORKDAYS asks the clock only for the time zone, which in the sandbox is UTC. */
const withoutClock = {
  name: "without-clock",
  setup(esbuild) {
    esbuild.onLoad({ filter: /formulajs.*index\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace("new Date().getTimezoneOffset()", "0"),
    }));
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
