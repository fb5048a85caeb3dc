// A Vite plug-in. It takes out of SQLite's package what would lose a user's data, or keep it out of reach. The build
// stops if a new version of the package no longer has one of these texts.

const PATCHES = [
  // A file pool that fails to start, for whatever passing reason, would delete its directory with all the data.
  ["await thePool.removeVfs().catch(() => {});", ""],
  // This check for browsers of 2022 creates a file. With the quota full it fails, and the data could not even be saved.
  ["apiVersionCheck().then(", "Promise.resolve().then("],
  // Two workers that the app never starts. They would bring a second SQLite into the build.
  ['new URL("sqlite3-worker1.mjs", import.meta.url)', '""'],
  ['new URL("sqlite3-opfs-async-proxy.js", import.meta.url)', '""'],
];

function patched(library) {
  let code = library;
  for (const [text, replacement] of PATCHES) {
    if (!code.includes(text)) throw new Error(`SQLite's package no longer has the text ${text}`);
    code = code.replaceAll(text, replacement);
  }
  return code;
}

export function sqlitePatches() {
  return {
    name: "sqlite-patches",
    enforce: "pre",
    transform: (code, id) => (id.endsWith("@sqlite.org/sqlite-wasm/dist/index.mjs") ? patched(code) : undefined),
  };
}
