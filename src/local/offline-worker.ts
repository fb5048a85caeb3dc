// The service worker. It keeps the app's own files, so that it works offline and so that an open tab outlasts an update.
// It never sees the data.

/** Filled in by the build: every file by its path in the app's folder, and a hash of them all. */
declare const FILES: string[];
declare const VERSION: string;
/** The script that this version's page starts. */
declare const MAIN_SCRIPT: string;

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

/** The page's types lack a service worker's. */
declare const self: {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(): Promise<{ postMessage(message: unknown): void }[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: "install" | "activate", listener: (event: LastingEvent) => void): void;
  addEventListener(
    type: "fetch",
    listener: (event: { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
};

const FOLDER = self.registration.scope;
const CACHE_PREFIX = `formula-lab ${FOLDER} `;
const CACHE = CACHE_PREFIX + VERSION;
const ADDRESSES = FILES.map((file) => FOLDER + file);
/** For tabs that are still open on them. */
const EARLIER_VERSIONS_KEPT = 2;
const PATIENCE_MILLISECONDS = 3000;

/** If it fails, as while the host's files are half replaced, the browser tries again at the next visit. */
async function install(): Promise<void> {
  const page = await fetch(`${FOLDER}index.html`, { cache: "no-cache" });
  const html = await page.text();
  if (!html.includes(MAIN_SCRIPT)) throw new Error("The host's page is of another version.");
  const cache = await caches.open(CACHE);
  await cache.addAll(ADDRESSES);
  // A new response, since the host may have redirected, and a page can't be opened from a redirected one.
  await cache.put(FOLDER, new Response(html, { headers: { "content-type": "text/html; charset=utf-8" } }));
  await self.skipWaiting();
}

async function activate(): Promise<void> {
  const earlier = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  for (const name of earlier.slice(0, -EARLIER_VERSIONS_KEPT)) await caches.delete(name);
  await self.clients.claim();
  for (const tab of await self.clients.matchAll()) tab.postMessage(ADDRESSES);
}

/** The host's, if it answers soon, so that a reload brings an update. */
async function openPage(request: Request): Promise<Response> {
  const fromHost = fetch(request, { cache: "no-cache" });
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
  const answered = await Promise.race([fromHost.catch(() => undefined), tooLate]);
  // A redirect has the status 0 here.
  if (answered && answered.status < 400) return answered;
  return (await caches.match(FOLDER, { cacheName: CACHE })) ?? fromHost;
}

/** A file's name changes with its content, so that of any version will do. */
async function keptFile(request: Request): Promise<Response> {
  const options = { ignoreVary: true };
  const own = await caches.match(request, { ...options, cacheName: CACHE });
  return own ?? (await caches.match(request, options)) ?? fetch(request);
}

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));
// The folder may hold other things than the app, and those are left alone.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const [address] = request.url.split(/[?#]/, 1);
  const isPage = address === FOLDER || address === `${FOLDER}index.html`;
  if (request.method !== "GET") return;
  if (isPage) event.respondWith(openPage(request));
  else if (ADDRESSES.includes(address) || address.startsWith(`${FOLDER}assets/`)) event.respondWith(keptFile(request));
});

export {};
