// The plainest web host: files from a subfolder, with their types and no other header, and no fallback page.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

export const SUBFOLDER = "/tools/lab/";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

export class StaticHost {
  /** The app's address, with its subfolder. */
  url = "";
  /** Every request so far, as "200 /tools/lab/icon.svg". */
  readonly log: string[] = [];
  private readonly server = createServer(async ({ url = "" }, response) => {
    const { pathname } = new URL(url, "http://host");
    const file = pathname.slice(SUBFOLDER.length) || "index.html";
    const isInside = pathname.startsWith(SUBFOLDER);
    const content = isInside ? await readFile(join(this.folder, file)).catch(() => undefined) : undefined;
    this.log.push(`${content ? 200 : 404} ${url}`);
    response.writeHead(content ? 200 : 404, { "content-type": TYPES[extname(file)] ?? "text/plain" }).end(content);
  });

  /** `folder` is what `formula-lab web` has written. It may be changed while the host runs. */
  constructor(public folder = "dist/web") {}

  async start() {
    await once(this.server.listen(0, "127.0.0.1"), "listening");
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}${SUBFOLDER}`;
    return this;
  }

  /** The address of a view, from its path on a server. */
  view(path: string) {
    return `${this.url}#${path}`;
  }

  /** The requests that got a 404. */
  get missing() {
    return this.log.filter((line) => line.startsWith("404"));
  }

  /** By which the app's tabs find their store. */
  get storeAddress() {
    const [, script] =
      /<script[^>]* src="\.\/([^"]+)"/.exec(readFileSync(join(this.folder, "index.html"), "utf8")) ?? [];
    return { name: `formula-lab ${SUBFOLDER}`, version: this.url + script };
  }

  stop() {
    this.server.close();
    this.server.closeAllConnections();
  }
}
