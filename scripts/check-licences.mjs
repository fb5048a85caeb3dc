// Fails if the package lacks the notice of a library that it bundles. It does not rely on the build's own list:
// esbuild follows the imports of every source file afresh, so a worker that the build's list misses is seen.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { NOTICES_FILE, noticeOf, packagesOf, withDependencies } from "./licence-notices.mjs";
import { isForTests, pathsIn } from "./source-files.mjs";

/** The command leaves `dependencies` to npm. The page, the workers and the library for browsers bundle all they import. */
async function bundledPackages() {
  const sources = pathsIn("src").filter((path) => /\.tsx?$/.test(path) && !path.endsWith(".d.ts") && !isForTests(path));
  const inputsOf = async (folders, options) => {
    const { metafile } = await build({
      entryPoints: sources.filter((path) => folders.test(path)),
      bundle: true,
      splitting: true,
      format: "esm",
      write: false,
      metafile: true,
      outdir: "unused",
      loader: { ".wasm": "empty" },
      logLevel: "error",
      ...options,
    });
    return Object.values(metafile.outputs).flatMap(({ inputs }) =>
      Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    );
  };
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return packagesOf([
    ...(await inputsOf(/^src\/(?:app|library|local|preview|sandbox)\/(?!node-)/, {
      platform: "browser",
      external: ["*?script", "*?worker-script"],
    })),
    ...(await inputsOf(/^src\/(?:cli|server)\//, {
      platform: "node",
      external: [...Object.keys(dependencies), "*?script"],
    })),
  ]);
}

const path = join(process.argv[2] ?? ".", NOTICES_FILE);
const shipped = readFileSync(path, "utf8");
const bundled = withDependencies(await bundledPackages());
const missing = bundled.filter((folder) => !shipped.includes(noticeOf(folder)));
if (missing.length) {
  console.error(`${path} lacks the notice of:\n${missing.join("\n")}`);
  process.exitCode = 1;
} else console.log(`The package has the licence notices of all ${bundled.length} libraries that its bundles draw on.`);
