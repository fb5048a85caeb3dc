// What the build for static hosts needs beyond the server's app: a policy in the page, and a service worker.
import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { NOTICES_FILE } from "./licence-notices.mjs";
import { pathsIn } from "./source-files.mjs";

export const STATIC_FOLDER = "dist/web";

/** The app takes its place. It is seen where no script runs, as when index.html is opened from the disk. */
const PLACEHOLDER = `<p class="empty late">Loading Formula Lab… If this stays, check that the address starts with https or http:
      the app needs a web host, and can't be opened from a folder.</p>`;

/** A Vite plug-in. `policy` is the content security policy that a server sends as a header. */
export function staticPage(policy) {
  const content = Object.entries(policy)
    .map(([directive, sources]) => `${directive} ${sources.join(" ")}`)
    .join("; ");
  const tags = `\n    <meta http-equiv="Content-Security-Policy" content="${content}" />
    <meta name="referrer" content="no-referrer" />`;
  return {
    name: "static-page",
    transformIndexHtml: (html) =>
      html.replace('<meta charset="utf-8" />', `$&${tags}`).replace('<div id="root">', `$&${PLACEHOLDER}`),
  };
}

/** After Vite's build and the licence notices. */
export async function finishStaticApp() {
  const read = (file) => readFileSync(`${STATIC_FOLDER}/${file}`);
  const files = pathsIn(STATIC_FOLDER)
    .filter((path) => statSync(path).isFile())
    .map((path) => path.slice(STATIC_FOLDER.length + 1))
    .filter((file) => file !== "index.html")
    .sort();
  const hash = createHash("sha256");
  for (const file of [...files, "index.html"]) hash.update(read(file));
  const [, mainScript] = /<script[^>]* src="\.\/([^"]+)"/.exec(read("index.html"));
  await build({
    entryPoints: ["src/local/offline-worker.ts"],
    outfile: `${STATIC_FOLDER}/offline.js`,
    bundle: true,
    define: {
      FILES: JSON.stringify(files),
      VERSION: JSON.stringify(hash.digest("hex").slice(0, 16)),
      MAIN_SCRIPT: JSON.stringify(mainScript),
    },
  });
  copyFileSync(NOTICES_FILE, `${STATIC_FOLDER}/licenses.md`);
  const inOrderOfWriting = [...files, "licenses.md", "index.html", "offline.js"];
  writeFileSync(`${STATIC_FOLDER}/formula-lab-files.json`, JSON.stringify(inOrderOfWriting, null, 2));
}
