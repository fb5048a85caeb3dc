// Runs the built command as a user would, in a scratch folder.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";

export const COMMAND = resolve("dist/node/formula-lab.js");

export class Scratch {
  /** The built command to run. */
  program = COMMAND;
  readonly folder = mkdtempSync(join(tmpdir(), "formula-lab-test-"));
  private readonly servers: Server[] = [];
  /** For every command from here on. */
  env: Record<string, string> = {};
  /** No file grows beyond this, as on a full disk. */
  mostKilobytes?: number;

  private command(args: string[]): [string, string[]] {
    if (!this.mostKilobytes) return [process.execPath, [this.program, ...args]];
    return [
      "bash",
      ["-c", `ulimit -f ${this.mostKilobytes}; exec "$@"`, "--", process.execPath, this.program, ...args],
    ];
  }

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, content: string | Uint8Array | object) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(
      this.path(name),
      typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
    return this.path(name);
  }

  run(args: string[], { input = "", env = {} } = {}) {
    return new Promise<{ status: number | null; stdout: string; stderr: string }>((done) => {
      const options = { cwd: this.folder, maxBuffer: 1 << 28, env: { ...process.env, ...this.env, ...env } };
      const child = execFile(...this.command(args), options, (_, stdout, stderr) =>
        done({ status: child.exitCode, stdout, stderr }),
      );
      child.stdin?.end(input);
    });
  }

  async must(args: string[], input = "") {
    const { status, stdout, stderr } = await this.run(args, { input });
    if (status !== 0) throw new Error(`formula-lab ${args.join(" ")} ended with ${status}: ${stderr}${stdout}`);
    return stdout;
  }

  async addUsers(...roles: string[]) {
    for (const role of roles) await this.must(["user", "add", role, "--role", role.split("-")[0]], PASSWORD);
  }

  async serve(...args: string[]) {
    const child = spawn(...this.command(["serve", "--port", "0", ...args]), {
      cwd: this.folder,
      env: { ...process.env, ...this.env },
    });
    const server = new Server(child);
    this.servers.push(server);
    server.url = await new Promise((started, failed) => {
      child.stdout.on("data", (text) => started(/http\S+/.exec(text)?.[0] ?? ""));
      child.on("exit", () => failed(new Error(server.log)));
    });
    return server;
  }

  async remove() {
    await Promise.all(this.servers.map((server) => server.stop("SIGKILL")));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** An import file, from rows of metric, company, year, value and perhaps source. */
export const answersFile = (...rows: string[]) => ({
  "a.csv": ["Metric,Company,Year,Value,Source", ...rows].join("\n"),
});

export const PASSWORD = "a test password";
export const formulaRoute = (name: string) => `/api/formulas/${encodeURIComponent(name)}`;
export const metricRoute = (name: string) => `/api/metrics/${encodeURIComponent(name)}`;

export class Client {
  constructor(
    public url = "",
    readonly headers: Record<string, string> = {},
  ) {}

  protected request(path: string, init: RequestInit) {
    return fetch(this.url + path, init);
  }

  /** The reply as it came. */
  respond(method: string, path: string, body?: unknown, headers = {}) {
    const type =
      body === undefined
        ? {}
        : { "content-type": body instanceof Blob ? "application/octet-stream" : "application/json" };
    return this.request(path, {
      method,
      headers: { ...type, ...this.headers, ...headers },
      body: body instanceof Blob ? body : JSON.stringify(body),
    });
  }

  async send(method: string, path: string, body?: unknown, headers = {}) {
    const response = await this.respond(method, path, body, headers);
    const text = await response.text();
    const isJson = text && response.headers.get("content-type")?.includes("json");
    return { status: response.status, headers: response.headers, body: isJson ? JSON.parse(text) : text };
  }

  async ok(method: string, path: string, body?: unknown) {
    const reply = await this.send(method, path, body);
    if (reply.status >= 300) throw new Error(`${method} ${path} gave ${reply.status}: ${JSON.stringify(reply.body)}`);
    return reply.body;
  }

  get(path: string) {
    return this.ok("GET", path);
  }

  save(name: string, text: string, baseVersion = 0, more = {}) {
    return this.send("PUT", formulaRoute(name), { text, baseVersion, ...more });
  }

  /** As [company, year, value]. */
  async answers(name: string): Promise<[string, number, unknown][]> {
    const { items } = await this.get(`${metricRoute(name)}/answers?limit=100000`);
    return items.map(({ company, year, value }) => [company, year, value]);
  }

  /** Gives the id by which a later request names the file. */
  async upload(name: string, content: string | Uint8Array): Promise<string> {
    return (await this.ok("POST", `/api/uploads?name=${encodeURIComponent(name)}`, new Blob([content]))).id;
  }

  async import(files: Record<string, string | object>, { apply = true, choices = {}, ...more } = {}) {
    const uploads = [];
    for (const [name, content] of Object.entries(files))
      uploads.push(await this.upload(name, typeof content === "string" ? content : JSON.stringify(content)));
    return this.send("POST", "/api/imports", { uploads, apply, choices, ...more });
  }

  correct(name: string, company: string, year: number, value: unknown, more = {}) {
    return this.send("PUT", `${metricRoute(name)}/answers`, { company, year, value, ...more });
  }

  undo(activity: number, body?: object) {
    return this.send("POST", `/api/activity/${activity}/undo`, body);
  }

  async signIn(name: string) {
    const { headers } = await this.send("POST", "/api/session", { name, password: PASSWORD });
    return new Client(this.url, { cookie: headers.get("set-cookie")?.split(";")[0] ?? "" });
  }
}

export class Server extends Client {
  log = "";

  constructor(private readonly child: ChildProcess) {
    super();
    child.stderr?.on("data", (text) => {
      this.log += text;
    });
  }

  async stop(signal: NodeJS.Signals = "SIGTERM") {
    if (this.child.exitCode === null && this.child.signalCode === null)
      await Promise.all([once(this.child, "close"), this.child.kill(signal)]);
    return this.child.exitCode;
  }
}
