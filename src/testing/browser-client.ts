// Asks the browser's own store what a `Client` asks a server, from an empty tab beside the app's.
import type { BrowserContext, Page } from "@playwright/test";
import { buildSync } from "esbuild";
import { Client } from "./command";
import type { StaticHost } from "./static-host";

/** It has an icon, or the browser would ask the host for one. */
const EMPTY_PAGE = '<link rel="icon" href="data:,">';

let script: string | undefined;

function clientScript() {
  const options = { entryPoints: ["src/api/channel-client.ts"], globalName: "channel", bundle: true, write: false };
  script ??= buildSync(options).outputFiles[0].text;
  return script;
}

/** A request waits until some tab of that browser has the app open. */
export class BrowserClient extends Client {
  private constructor(private readonly tab: Page) {
    super();
  }

  static async beside(context: BrowserContext, host: StaticHost) {
    const tab = await context.newPage();
    const address = new URL("/empty-tab", host.url).href;
    await tab.route(address, (route) => route.fulfill({ contentType: "text/html", body: EMPTY_PAGE }));
    await tab.goto(address);
    await tab.evaluate(
      `${clientScript()}; self.connect = () => new channel.ChannelClient(${JSON.stringify(host.storeAddress)}); 0`,
    );
    return new BrowserClient(tab);
  }

  protected override async request(path: string, { method, body }: RequestInit) {
    const file = body instanceof Blob ? Buffer.from(await body.arrayBuffer()).toString("base64") : undefined;
    const reply = await this.tab.evaluate(
      async ({ file, json, ...request }) => {
        const body = file === undefined ? json : await (await fetch(`data:;base64,${file}`)).blob();
        // One that is kept would send the first request after a reload to the tab that led before.
        const client = self.connect();
        const response = await client.send({ ...request, body }).finally(() => client.close());
        const reader = new FileReader();
        reader.readAsDataURL(new Blob([await response.blob()]));
        await new Promise((resolve) => reader.addEventListener("load", resolve));
        return { status: response.status, headers: [...response.headers], base64: reader.result.split(",")[1] ?? "" };
      },
      { method, path, file, json: file === undefined ? body : undefined },
    );
    return new Response(Buffer.from(reply.base64, "base64"), reply);
  }
}
