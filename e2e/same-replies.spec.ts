// A server and a browser's own store get the same random requests, and must give the same replies.
// For a longer run: OPERATIONS=5000 SEED=2 npx playwright test same-replies
import { readFileSync } from "node:fs";
import { ROUTE_GROUPS } from "../src/service/routes";
import { FEWEST_PACKED } from "../src/service/store/columns";
import { formulaRoute, metricRoute, type Scratch, type Server } from "../src/testing/command";
import { expect, test } from "./app";
import { Inventor } from "./same-replies/inventor";
import { OPERATIONS } from "./same-replies/operations";
import { Twins } from "./same-replies/twins";
import { Walk } from "./same-replies/walk";

const SEED = Number(process.env.SEED ?? 1);
const STEPS = Number(process.env.OPERATIONS ?? 400);
const ROUTES = ROUTE_GROUPS.flatMap(({ routes }) => routes.map(({ method, path }) => `${method} ${path}`));
const STOP_ROUTE = "DELETE /api/progress/:id";

// It runs once, in the project "server". Its page has the browser's store, and it starts the server itself.
test.use({ host: "static", data: "none" });

async function importText(twins: Twins, name: string, text: string) {
  const uploads = [await twins.upload(name, text)];
  return twins.ok("POST", "/api/imports", { uploads, apply: true });
}

/** Proposals need accounts, so a browser has them only from a server's file. The server is stopped. */
async function fileWithProposals(scratch: Scratch, server: Server) {
  await server.import({ "team.csv": "Company,Year,Team+Staff\nTeam Oak,2020,4\nTeam Elm,2020,6" });
  await scratch.addUsers("author");
  const author = await server.signIn("author");
  for (let factor = 2; factor < 8; factor++)
    await author.ok("PUT", formulaRoute(`Team+Times ${factor}`), {
      text: `{{Team+Staff}} * ${factor}`,
      baseVersion: 0,
    });
  await server.stop();
  await scratch.must(["user", "remove", "author"]);
  return readFileSync(scratch.path("formula-lab.db"));
}

/** A metric that is kept packed, and whose work lasts long enough to read beside it and to stop it. */
async function useLargeMetric(twins: Twins, walk: Walk) {
  const row = (at: number) => `Large ${Math.floor(at / 50)},${1975 + (at % 50)},${1 + at / 7e6}`;
  const rows = Array.from({ length: FEWEST_PACKED }, (_, at) => row(at));
  const uploads = [await twins.upload("large.csv", `Company,Year,Large+Size\n${rows.join("\n")}`)];
  const reads = ["/api/catalog", "/api/companies", `${metricRoute("Large+Size")}/answers?limit=3`];
  const gets = reads.map((path) => ({ method: "GET", path }));
  for (const apply of [false, true]) {
    const reply = await twins.sendAmidReads(
      { method: "POST", path: "/api/imports", body: { uploads, apply } },
      gets,
      !apply,
    );
    expect(reply.status).toBe(200);
  }
  await twins.ok("PUT", `${metricRoute("Large+Size")}/answers`, { company: "Large 7", year: 2020, value: "Unknown" });
  const column = await twins.send({ method: "GET", path: `${metricRoute("Large+Size")}/column` });
  expect(column.bytes.length).toBeGreaterThan(FEWEST_PACKED * Float64Array.BYTES_PER_ELEMENT);

  await twins.ok("PUT", "/api/years", { years: [] });
  const slow = { text: "x = {{Large+Size}}\nx++ while x < 500000\nx", baseVersion: 0 };
  const stopped = await twins.compare("a save that is stopped", async (twin) => {
    const saving = twin.send({ method: "PUT", path: formulaRoute("Large+Slow"), body: slow });
    const running = async () => (await twin.client.get("/api/progress")).work.find((work) => work.running);
    await expect.poll(running).toBeDefined();
    walk.note(STOP_ROUTE, await twin.send({ method: "DELETE", path: `/api/progress/${(await running()).id}` }));
    return saving;
  });
  expect(stopped.status).toBe(410);
  await twins.ok("GET", "/api/catalog");
}

test("both hosts give the same replies to random operations @server-only", async ({ scratch, server: browser }) => {
  test.setTimeout(180_000 + STEPS * 500);
  expect(Object.keys(OPERATIONS).sort(), "each route has its operation").toEqual(ROUTES.toSorted());
  const make = new Inventor(SEED);
  const walk = new Walk(make);

  const server = await scratch.serve();
  const fromEmpty = new Twins(server, browser);
  make.twins = fromEmpty;
  await make.look();
  // Only an empty store takes the demo.
  await walk.untilEachSucceeds(["POST /api/demo", "POST /api/demo/clear/impact", "POST /api/demo/clear"]);
  await importText(fromEmpty, "first.json", make.dataSet(400));
  await make.look();
  await walk.takeSteps(STEPS / 2);
  await fromEmpty.ok("GET", "/api/export");

  const upload = await browser.upload("team.db", await fileWithProposals(scratch, server));
  await browser.ok("POST", "/api/storage/open", { upload, apply: true });
  const fromFile = new Twins(await scratch.serve(), browser);
  make.twins = fromFile;
  await make.look();
  await walk.untilEachSucceeds(ROUTES.filter((route) => route !== STOP_ROUTE));
  await walk.takeSteps(STEPS / 2);
  await fromFile.ok("GET", "/api/export");
  await useLargeMetric(fromFile, walk);

  const statuses = Object.fromEntries(walk.statuses);
  const operations = Object.values(statuses).reduce((sum, count) => sum + count);
  const compared = fromEmpty.compared + fromFile.compared;
  console.log(
    `Seed ${SEED}: ${compared} equal replies, ${operations} operations, ${walk.concurrent} amid reads`,
    statuses,
  );
  expect(
    ROUTES.filter((route) => !walk.succeeded.has(route)),
    "routes that never succeeded",
  ).toEqual([]);
  expect(statuses[200] / operations).toBeGreaterThan(0.6);
  expect([...walk.statuses.keys()]).toEqual(expect.arrayContaining([400, 404, 409, 422]));
});
