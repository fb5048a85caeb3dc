/** @module-tag server */
import { get } from "node:http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client, formulaRoute, metricRoute, PASSWORD, Scratch, type Server } from "../../testing/command";
import { SMALL_DATA } from "../../testing/small-data";

const scratch = new Scratch();
let server: Server;
let author: Client;
let reviewer: Client;
let admin: Client;
beforeAll(async () => {
  await scratch.must(["import", scratch.write("data.json", SMALL_DATA)]);
  await scratch.addUsers("author", "reviewer", "admin");
  server = await scratch.serve();
  [author, reviewer, admin] = await Promise.all(["author", "reviewer", "admin"].map((name) => server.signIn(name)));
});
afterAll(() => scratch.remove());

/** Written out here, so that a route that changes data for a lower role than these fails the test. */
function roleFor(route: string) {
  if (["GET /api/health", "POST /api/session"].includes(route)) return "public";
  if (/^GET |\/api\/(?:session|password|tokens|formulas|progress)|\/(?:comments|withdraw)$/.test(route))
    return "author";
  if (route.includes("/api/demo")) return "admin";
  return /\/(?:approve|request-changes|uploads|imports|answers|undo)(?:\/impact)?$|\/groups|\/companies|^PUT \/api\/metrics|\/impact$/.test(
    route,
  )
    ? "reviewer"
    : "admin";
}

test("every route, for every role, lets in exactly those whom it should", async () => {
  const { paths } = await admin.get("/api/openapi.json");
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(routes.length).toBeGreaterThan(40);
  const ranks = ["public", "author", "reviewer", "admin"];
  for (const [rank, role] of ranks.entries()) {
    const client = rank ? await server.signIn(role) : server;
    for (const route of routes.toSorted(
      (a, b) => Number(a === "DELETE /api/session") - Number(b === "DELETE /api/session"),
    )) {
      const [method, path] = route.split(" ");
      const { status } = await client.send(
        method,
        path.replace(/\{\w+\}/g, "999"),
        method === "PUT" || method === "POST" ? {} : undefined,
      );
      const expected = rank >= ranks.indexOf(roleFor(route)) ? "let in" : rank ? 403 : 401;
      expect(status === 401 || status === 403 || status >= 500 ? status : "let in", `${route} as ${role}`).toBe(
        expected,
      );
    }
  }
});

test("a path that is spelt another way is guarded too", async () => {
  for (const path of ["/%61pi/metrics", "/api/metrics/", "/api/no-such-route"])
    expect((await server.send("GET", path)).status, path).toBe(401);
});

test("the cookie is closed to scripts and other sites, and a token works until it is revoked", async () => {
  const { headers } = await server.send("POST", "/api/session", { name: "author", password: PASSWORD });
  expect(headers.get("set-cookie")).toMatch(/HttpOnly.*SameSite=Strict/);
  const script = new Client(server.url, {
    authorization: `Bearer ${(await author.ok("POST", "/api/tokens", { label: "script" })).token}`,
  });
  expect((await script.get("/api/session")).account).toEqual({ name: "author", role: "author" });
  await author.ok("DELETE", `/api/tokens/${(await author.get("/api/tokens"))[0].id}`);
  expect((await script.send("GET", "/api/session")).status).toBe(401);
});

describe("review", () => {
  const propose = async (client, name, text, baseVersion = 0) => {
    const { status, body } = await client.save(name, text, baseVersion);
    expect(status).toBe(202);
    return `/api/proposals/${body.proposal}`;
  };
  const approve = async (client, path, seen = undefined) =>
    (await client.send("POST", `${path}/approve`, { seen: seen ?? (await client.get(`${path}/review`)).seen })).status;

  test("a proposal counts only once someone else approves it", async () => {
    const path = await propose(reviewer, "P+Own", "{{Core+Tier}}");
    expect([
      (await server.send("GET", formulaRoute("P+Own"), undefined, admin.headers)).status,
      await approve(reviewer, path),
    ]).toEqual([404, 403]);
    expect([await approve(admin, path), await approve(admin, path, "again")]).toEqual([200, 409]);
    expect(await author.get(formulaRoute("P+Own"))).toMatchObject({
      version: 1,
      author: "reviewer",
      approver: "admin",
    });
  });

  test("an admin's approval of their own is recorded", async () => {
    const path = await propose(admin, "P+Admin", "{{Core+Tier}}");
    expect([await approve(admin, path), (await admin.get(path)).comments]).toMatchObject([
      200,
      [{ kind: "approved own" }],
    ]);
  });

  test.each([
    ["its text", (name) => propose(author, name, "{{Core+Revenue}} * 3", 1)],
    ["its note", (name) => author.save(name, "{{Core+Revenue}} * 2", 1, { note: "Agreed with the board" })],
    ["its review", (_, path) => admin.ok("POST", `${path}/request-changes`, { text: "Not yet" })],
    ["its base", async (name) => approve(admin, await propose(admin, name, "{{Core+Revenue}} * 4", 1))],
    [
      "an input",
      () => admin.ok("PUT", `${metricRoute("Core+Revenue")}/answers`, { company: "Alder", year: 2020, value: 7 }),
    ],
  ])("a proposal can't be approved unseen after %s has changed", async (what, change) => {
    const name = `P+${what}`;
    await approve(admin, await propose(author, name, "{{Core+Revenue}}"));
    const path = await propose(author, name, "{{Core+Revenue}} * 2", 1);
    const { seen } = await reviewer.get(`${path}/review`);
    await author.ok("POST", `${path}/comments`, { text: "A comment changes nothing" });
    expect((await reviewer.get(`${path}/review`)).seen).toBe(seen);
    await change(name, path);
    expect([await approve(reviewer, path, seen), await approve(reviewer, path)]).toEqual([409, 200]);
  });

  test("a reviewer can't slip a formula past review in an import", async () => {
    expect((await reviewer.import({ "P+Slipped.coffee": "{{Core+Tier}}" })).status).toBe(403);
  });
});

test("only an admin undoes what only an admin may do", async () => {
  const data = (await admin.correct("Core+Whole", "Alder", 2020, 41)).body.activity;
  const formula = (await admin.import({ "U+Formula.coffee": "{{Core+Tier}}" })).body.activity;
  const deletion = (await admin.ok("DELETE", metricRoute("Core+Topics"))).activity;
  const statuses = async (client, ids) =>
    (await Promise.all(ids.map((id) => client.undo(id)))).map(({ status }) => status);
  expect([await statuses(reviewer, [data, formula, deletion]), await statuses(admin, [formula, deletion])]).toEqual([
    [200, 403, 403],
    [200, 200],
  ]);
});

test("behind a proxy, only the public name and its own origin pass, and HSTS covers that name alone", async () => {
  const proxied = await scratch.serve("--public-url", "https://lab.example.org");
  const ask = (headers) =>
    new Promise((resolve) => get(`${proxied.url}/api/health`, { headers }, (reply) => resolve(reply.resume())));
  const cases = [
    [{ host: "lab.example.org", origin: "https://lab.example.org" }, 200],
    [{ "x-forwarded-host": "lab.example.org", origin: "https://lab.example.org" }, 200],
    [{ host: "elsewhere.example", "x-forwarded-host": "localhost" }, 403],
    [{ host: "elsewhere.example", "x-forwarded-host": "lab.example.org" }, 403],
    [{ "x-forwarded-host": "elsewhere.example" }, 403],
    [{ host: "lab.example.org", origin: "http://lab.example.org" }, 403],
    [{ host: "lab.example.org:80", origin: "http://lab.example.org:80" }, 403],
  ];
  for (const [headers, status] of cases) expect((await ask(headers)).statusCode, JSON.stringify(headers)).toBe(status);
  expect((await ask({})).headers["strict-transport-security"]).toMatch(/^max-age=\d+$/);
});

test("an asset says that it varies by encoding, compressed or not", async () => {
  const [asset] = /\/assets\/[^"]+\.js/.exec(await server.get("/"));
  for (const encoding of ["gzip", "identity"]) {
    const { headers } = await server.send("GET", asset, undefined, { "accept-encoding": encoding });
    expect([headers.get("content-encoding") ?? "identity", headers.get("vary").toLowerCase()]).toEqual([
      encoding,
      "accept-encoding",
    ]);
  }
});

test("signing in and calculating are rate-limited", async () => {
  const statuses = async (count, send) =>
    new Set((await Promise.all(Array.from({ length: count }, send))).map(({ status }) => status));
  expect(await statuses(11, () => server.send("POST", "/api/session", { name: "nobody", password: "wrong" }))).toEqual(
    new Set([401, 429]),
  );
  expect(
    await statuses(61, () =>
      author.send("POST", `${formulaRoute("P+Busy")}/impact`, { text: "{{Core+Tier}}", baseVersion: 0 }),
    ),
  ).toEqual(new Set([200, 429]));
});
