// The licence notices of the libraries that the build copies into the package.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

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

export function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const texts = readdirSync(folder)
    .filter((file) => /^(?:licen[cs]e|copying|notice)/i.test(file))
    .sort()
    // Vite goes on to list its own libraries, none of which reaches a bundle.
    .map((file) => readFileSync(join(folder, file), "utf8").split("# Licenses of bundled dependencies")[0].trim());
  if (!texts.length && !NEEDS_NO_NOTICE.has(license))
    throw new Error(`${name} is bundled, but has no licence file whose notice could be shipped.`);
  const heading = `## ${name} ${version}${license ? ` (${license})` : ""}`;
  return `${heading}\n\n${texts.length ? `\`\`\`\n${texts.join("\n\n")}\n\`\`\`` : "Its licence asks for no notice."}\n`;
}

export function noticesFor(files) {
  const notices = [...packagesOf([...files]), ...BUNDLERS].map(noticeOf);
  return [
    "# Licence notices\n\nFormula Lab's page, workers, sandbox and command are built from these libraries.\n",
    ...new Set(notices),
  ].join("\n");
}
