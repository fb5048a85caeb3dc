// What the app loads on a static host, beside what it loads from a server.
import { ok } from "node:assert";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Scratch } from "../../src/testing/command";
import { applyImport, onBothHosts, openDataPage, previewImport, textAppears, type Visit, writeFormula } from "./hosts";
import { report } from "./measure";
import { WORKLOADS, writeData } from "./workloads";

const RESULTS = 1000;
const ANSWERS = 2 * RESULTS;
const MORE_TO_LOAD = { most: 1.5 };

/** SQLite, the browser's files, the channels between tabs, and the offline copy. */
const MARKS_OF_OWN_STORE = ["sqlite3_", "createSyncAccessHandle", "BroadcastChannel", "serviceWorker"];

function filesAt(addresses: string[], { url }: Visit, folder: string): Buffer[] {
  const paths = addresses.filter((address) => address.startsWith(url)).map((address) => address.slice(url.length));
  const names = paths.filter((path) => !path.startsWith("api/")).map((path) => path || "index.html");
  return [...new Set(names)].map((name) => readFileSync(`${folder}/${name}`));
}

/** Every file that the page and its workers ask for, from the first page to a saved formula. */
async function loadedFiles(visit: Visit, data: string[], folder: string): Promise<Buffer[]> {
  const { page } = visit;
  const addresses: string[] = [];
  page.context().on("request", (request) => addresses.push(request.url()));
  await openDataPage(visit);
  await previewImport(page, data, ANSWERS);
  await applyImport(page, ANSWERS);
  await writeFormula(page, WORKLOADS.a.text, RESULTS);
  await page.getByRole("button", { name: "Save", exact: true }).click();
  await page.getByRole("button", { name: "Confirm" }).click();
  await page.getByRole("link", { name: "Edit" }).waitFor();
  return filesAt(addresses, visit, folder);
}

async function offlineCopy(visit: Visit): Promise<Buffer[]> {
  await visit.page.goto(`${visit.url}#/storage`);
  await textAppears(visit.page, "It opens at this address without a connection");
  const addresses = await visit.page.evaluate(async () => {
    const [name] = await caches.keys();
    const requests = await (await caches.open(name)).keys();
    return requests.map(({ url }) => url);
  });
  return filesAt(addresses, visit, "dist/web");
}

/** As the server compresses them. */
function megabytesOf(files: Buffer[]): number {
  return files.reduce((sum, file) => sum + gzipSync(file, { level: 9 }).length, 0) / 2 ** 20;
}

const describe = (files: Buffer[]): string => `${megabytesOf(files).toFixed(2)} MB in ${files.length} files`;

export async function benchStaticSize(scratch: Scratch): Promise<void> {
  const data = writeData(scratch, WORKLOADS.a, RESULTS);
  const [fromServer, fromStaticHost] = await onBothHosts({ serviceWorkers: "block" }, async (visits) => [
    await loadedFiles(visits.server, data, "dist/app"),
    await loadedFiles(visits.staticHost, data, "dist/web"),
  ]);
  const beyondServer = (files: Buffer[]): number => megabytesOf(files) - megabytesOf(fromServer);
  report(
    "Static host: more to load up to a saved formula, compressed",
    `${describe(fromStaticHost)}; server ${describe(fromServer)}`,
    beyondServer(fromStaticHost),
    " MB",
    MORE_TO_LOAD,
  );
  const kept = await onBothHosts({}, (visits) => offlineCopy(visits.staticHost));
  report(
    "The same with the offline copy, which has every view",
    describe(kept),
    beyondServer(kept),
    " MB",
    MORE_TO_LOAD,
  );

  for (const mark of MARKS_OF_OWN_STORE)
    ok(
      fromStaticHost.some((file) => file.includes(mark)),
      `Not even the static app has ${mark}, so it proves nothing.`,
    );
  const strays = fromServer.filter((file) => MARKS_OF_OWN_STORE.some((mark) => file.includes(mark)));
  report("Files with the browser's store that the server's app loads", `of ${fromServer.length}`, strays.length, "", {
    most: 0,
  });
}
