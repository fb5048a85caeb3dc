// WebKitGTK's MiniBrowser, on a virtual screen, driven through WebKitWebDriver by the W3C's WebDriver protocol.
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import { type Driver, environmentIn, type Key, PATIENCE_MILLISECONDS, WINDOW } from "./driver";
import { ProcessGroup } from "./process-group";
import { eventually } from "./wait";

/** The protocol's codes. */
const KEY_CODES: Record<Key, string> = { Backspace: "\uE003" };
const ELEMENT_ID = "element-6066-11e4-a52e-4f735466cecf";

const CAPABILITIES = { timeouts: { script: PATIENCE_MILLISECONDS, pageLoad: PATIENCE_MILLISECONDS } };

async function send<Value>(method: string, url: string, body?: object): Promise<Value> {
  const response = await fetch(url, { method, body: JSON.stringify(body) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit, at ${method} ${url}: ${value.error}. ${value.message}`);
  return value;
}

/** WebKitWebDriver can't be left to choose one, since it does not say which. */
async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Xvfb takes a free display, and prints its number when it is ready. */
function displayOf(screen: ProcessGroup): Promise<string> {
  return new Promise((resolve, reject) => {
    screen.leader.stdout?.once("data", (number) => resolve(`:${String(number).trim()}`));
    screen.leader.once("close", () => reject(new Error(`Xvfb did not start: ${screen.log}`)));
  });
}

function driverFor(session: string, name: string, close: () => Promise<void>): Driver {
  const post = <Value>(path: string, body = {}): Promise<Value> => send("POST", `${session}/${path}`, body);

  async function element(xpath: string): Promise<string> {
    const found = await post<Record<string, string>>("element", { using: "xpath", value: xpath });
    return `element/${found[ELEMENT_ID]}`;
  }

  function type(text: string): Promise<void> {
    const actions = [...text].flatMap((value) => [
      { type: "keyDown", value },
      { type: "keyUp", value },
    ]);
    return post("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  }

  return {
    name,
    open: (url) => post("url", { url }),
    reload: () => post("refresh"),
    evaluate: (inPage, argument = "") =>
      post("execute/sync", { script: `return (${inPage})(arguments[0])`, args: [argument] }),
    click: async (xpath) => post(`${await element(xpath)}/click`),
    type,
    press: (key) => type(KEY_CODES[key]),
    chooseFile: async (xpath, path) => post(`${await element(xpath)}/value`, { text: path }),
    screenshot: async () => Buffer.from(await send<string>("GET", `${session}/screenshot`), "base64"),
    close,
  };
}

export async function startWebKit(folder: string): Promise<Driver> {
  const env = environmentIn(folder);
  const screen = new ProcessGroup("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"], {
    env,
  });
  const DISPLAY = await displayOf(screen);
  const port = await freePort();
  const browser = new ProcessGroup("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
    env: { ...env, DISPLAY },
  });
  const url = `http://127.0.0.1:${port}`;
  await eventually(() => send("GET", `${url}/status`));
  const { sessionId, capabilities } = await send<{ sessionId: string; capabilities: { browserVersion: string } }>(
    "POST",
    `${url}/session`,
    { capabilities: { alwaysMatch: CAPABILITIES } },
  );
  const session = `${url}/session/${sessionId}`;
  await send("POST", `${session}/window/rect`, WINDOW);
  return driverFor(session, `WebKitGTK ${capabilities.browserVersion}`, async () => {
    await browser.stop();
    await screen.stop();
  });
}
