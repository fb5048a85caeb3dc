/** @module-tag server */
// Nobody waits for another's slow formula without need. The slow ones here would run for minutes.
import { once } from "node:events";
import { existsSync } from "node:fs";
import { request } from "node:http";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { answersFile, Client, formulaRoute, PASSWORD, Scratch, type Server } from "../testing/command";

const SLOW = { text: "x = {{A+B}}\nx++ while x < 500000\nx", baseVersion: 0 };
const QUICK = { text: "{{A+B | year: 2021}}", baseVersion: 0 };

const scratch = new Scratch();
let server: Server;
let author: Client;
let reviewer: Client;
let admin: Client;
const start = async () => {
  server = await scratch.serve();
  [author, reviewer, admin] = await Promise.all(["author", "reviewer", "admin"].map((name) => server.signIn(name)));
};
beforeAll(async () => {
  // Rows with the same input would run only once.
  const rows = Array.from({ length: 50_000 }, (_, at) => `A+B,C${at},2020,${1 + at / 1e6},`);
  await scratch.must(["import", scratch.write("a.csv", answersFile(rows.join("\n"), "A+B,C0,2021,1,")["a.csv"])]);
  await scratch.addUsers("author", "reviewer", "admin", "author-leaving");
  await start();
});
afterAll(() => scratch.remove());

const work = async () => (await admin.get("/api/progress")).work;
const queued = (count) => expect.poll(async () => (await work()).length, { timeout: 20_000 }).toBe(count);
const calculating = () =>
  expect.poll(async () => (await admin.get("/api/progress")).task, { timeout: 20_000 }).toMatch(/^Calculating/);
const preview = (client, name, body = SLOW) => client.send("POST", `${formulaRoute(name)}/impact`, body);
const save = (client, name, body = SLOW) => client.send("PUT", formulaRoute(name), body);
const stop = (client, { id }) => client.send("DELETE", `/api/progress/${id}`);
const tokenOf = async (client) =>
  new Client(server.url, {
    authorization: `Bearer ${(await client.ok("POST", "/api/tokens", { label: "script" })).token}`,
  });
afterEach(async () => {
  for (const entry of (await work()).toReversed()) await stop(admin, entry);
  await queued(0);
});

test("previews, running and waiting, are dropped when their client has gone", async () => {
  const leave = new AbortController();
  const headers = { ...author.headers, "content-type": "application/json" };
  for (const name of ["S+One", "S+Two"])
    fetch(`${server.url}${formulaRoute(name)}/impact`, {
      method: "POST",
      headers,
      body: JSON.stringify(SLOW),
      signal: leave.signal,
    }).catch(() => {});
  await queued(2);
  await calculating();
  leave.abort();
  await queued(0);
});

test("its owner or an admin stops running work, and nothing of it is stored", async () => {
  for (const stopper of [author, admin]) {
    const saving = save(author, "S+Stopped");
    await calculating();
    const [running] = await work();
    expect(running).toMatchObject({ owner: "author", what: "a change to S+Stopped", running: true });
    expect([
      (await stop(reviewer, running)).status,
      (await stop(stopper, running)).status,
      (await saving).status,
    ]).toEqual([403, 200, 410]);
  }
  expect(await admin.get("/api/proposals")).toEqual([]);
});

test("accounts take turns", async () => {
  const order = [];
  const first = save(author, "S+First");
  await calculating();
  const later = [];
  for (const [client, name] of [
    [author, "A+1"],
    [author, "A+2"],
    [reviewer, "R+1"],
    [reviewer, "R+2"],
  ]) {
    later.push(preview(client, name, QUICK).then(() => order.push(name)));
    await queued(later.length + 1);
  }
  await stop(author, (await work())[0]);
  await Promise.all([first, ...later]);
  expect(order).toEqual(["R+1", "A+1", "R+2", "A+2"]);
});

test("a look at a review goes ahead of another's preview, which then starts again", async () => {
  const { proposal } = (await save(author, "Q+Proposed", QUICK)).body;
  void preview(author, "S+Preview");
  await calculating();
  expect(await reviewer.get(`/api/proposals/${proposal}/review`)).toHaveProperty("seen");
  expect(await work()).toMatchObject([{ what: "a preview of S+Preview", running: true }]);
});

test("access ends while a slow formula still runs, in a backup too, and stays ended after a kill", async () => {
  const [script, leaving, session] = [
    await tokenOf(reviewer),
    await server.signIn("author-leaving"),
    await server.signIn("reviewer"),
  ];
  const [{ id }] = await reviewer.get("/api/tokens");
  save(author, "S+Long").catch(() => {});
  await calculating();
  const waiting = [script.correct("A+B", "C0", 2021, 666), save(leaving, "Q+Late", QUICK)];
  await queued(3);

  await reviewer.ok("DELETE", `/api/tokens/${id}`);
  await session.ok("DELETE", "/api/session");
  await scratch.must(["user", "remove", "author-leaving"]);
  const clients = [script, leaving, session, author];
  const statuses = ({ url }) =>
    Promise.all([
      ...clients.map(({ headers }) => new Client(url, headers).send("GET", "/api/session")),
      new Client(url).send("POST", "/api/session", { name: "author-leaving", password: PASSWORD }),
    ]).then((replies) => replies.map(({ status }) => status));
  const ENDED = [401, 401, 401, 200, 401];
  expect([await statuses(server), await reviewer.get("/api/tokens"), await Promise.all(waiting)]).toMatchObject([
    ENDED,
    [],
    [{ status: 401 }, { status: 401 }],
  ]);
  await scratch.must(["backup", "copy.db"]);
  expect(await work()).toMatchObject([{ what: "a change to S+Long", running: true }]);

  await server.stop("SIGKILL");
  await start();
  expect([await statuses(server), await statuses(await scratch.serve("--db", "copy.db"))]).toEqual([ENDED, ENDED]);
  await expect.poll(() => existsSync(scratch.path("formula-lab.db-accounts")), { timeout: 20_000 }).toBe(false);
  expect((await admin.get("/api/activity")).filter(({ what }) => what.startsWith("Removed the account"))).toHaveLength(
    1,
  );
});

test("a formula over the size limit is refused without waiting its turn", async () => {
  void save(author, "S+Long");
  await calculating();
  const huge = { text: "a = 1\n".repeat(1_000_000), baseVersion: 0 };
  const refusal = { status: 422, body: { diagnostics: [{ message: expect.stringContaining("100 KB") }] } };
  expect([await save(reviewer, "S+Huge", huge), await preview(reviewer, "S+Huge", huge)]).toMatchObject([
    refusal,
    refusal,
  ]);
});

test("SIGTERM ends a slow save, a stalled upload and a stalled request", async () => {
  const saving = save(author, "S+Long");
  const stalled = [
    ["/api/uploads?name=a.csv", "application/octet-stream"],
    ["/api/imports", "application/json"],
  ].map(([path, type]) => {
    const sending = request(server.url + path, {
      method: "POST",
      headers: { ...admin.headers, "content-type": type, "content-length": 1000 },
    });
    sending.write("{");
    return once(sending, "error");
  });
  await calculating();
  expect([await server.stop("SIGTERM"), (await saving).status]).toEqual([0, 503]);
  await Promise.all(stalled);
  await start();
});
