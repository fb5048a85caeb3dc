// The licence notices of the libraries that the build copies into the package.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, resolve } from "node:path";

export const NOTICES_FILE = "dist/app/licenses.md";

const NEEDS_NO_NOTICE = new Set(["Unlicense", "CC0-1.0", "0BSD"]);
/** Each adds small helpers of its own to what it bundles. */
const BUNDLERS = ["esbuild", "rolldown", "vite"].map((name) => `node_modules/${name}`);

/** The folders of the packages that these files are in, relative to the checkout. */
export function packagesOf(files) {
  const folders = files.flatMap(
    (file) => /(?:node_modules\/(?:@[^/]+\/)?[^/]+\/)+/.exec(file.replaceAll("\\", "/"))?.[0].slice(0, -1) ?? [],
  );
  return [...new Set(folders)].sort();
}

/** A Vite plug-in that adds the path of each bundled module to `files`, with those inside a script for QuickJS. */
export function recordBundled(files) {
  return {
    name: "record-bundled",
    renderChunk(_code, { modules }) {
      for (const [id, { renderedLength }] of Object.entries(modules)) {
        if (!renderedLength) continue;
        const inside = this.getModuleInfo(id)?.meta.bundled ?? [];
        for (const file of [id, ...inside]) files.add(file.replace(process.cwd().replaceAll("\\", "/"), ""));
      }
    },
  };
}

const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** A package may name a licence and bring no copy of it, as SQLite's does. scripts/licences has those texts. */
function licenceFilesIn(folder) {
  const own = readdirSync(folder).filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file));
  if (own.length) return own.sort().map((file) => join(folder, file));
  return [`scripts/licences/${manifestOf(folder).license}.txt`].filter(existsSync);
}

/** Some libraries are published with their dependencies copied in, as d3-array is, so those count as bundled too. */
export function withDependencies(folders) {
  const all = new Set(folders);
  for (const folder of all) {
    const searched = createRequire(resolve(folder, "package.json")).resolve.paths("any-package");
    for (const name of Object.keys(manifestOf(folder).dependencies ?? {})) {
      const found = searched.map((place) => join(place, name)).find(existsSync);
      if (!name.startsWith("@types/")) all.add(relative(".", found).replaceAll("\\", "/"));
    }
  }
  return [...all].sort();
}

export function noticeOf(folder) {
  const { name, version, license } = manifestOf(folder);
  const texts = licenceFilesIn(folder)
    // Vite goes on to list its own libraries, none of which reaches a bundle.
    .map((file) => readFileSync(file, "utf8").split("# Licenses of bundled dependencies")[0].trim());
  const heading = `## ${name} ${version}${license ? ` (${license})` : ""}`;
  return `${heading}\n\n${texts.length ? `\`\`\`\n${texts.join("\n\n")}\n\`\`\`` : "It is published without a notice."}\n`;
}

export function noticesFor(files) {
  const bundled = packagesOf([...files]);
  const bare = bundled.find(
    (folder) => !licenceFilesIn(folder).length && !NEEDS_NO_NOTICE.has(manifestOf(folder).license),
  );
  if (bare) throw new Error(`${bare} is bundled, but has no licence file whose notice could be shipped.`);
  return [
    "# Licence notices\n\nFormula Lab's page, workers, sandbox and command hold code from these libraries, or from libraries that depend on them.\n",
    ...new Set([...withDependencies(bundled), ...BUNDLERS].map(noticeOf)),
  ].join("\n");
}
