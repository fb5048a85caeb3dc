/** @module-tag server */
// Several formulas, saved and reviewed as one.
import { afterEach, beforeEach, expect, test } from "vitest";
import { decodeColumn } from "../../answers/column-bytes";
import { formulaRoute, metricRoute, PASSWORD, Scratch, type Server } from "../../testing/command";
import { SMALL_DATA } from "../../testing/small-data";

const SCORE = {
  name: "Core+Policy+Us",
  baseVersion: 0,
  text: 'rubric {{Core+Policy | unknown: Unknown}},\n  "Yes": 10\n  "No": 2',
};
const TOP = { name: "Us+Top", baseVersion: 0, text: "weighted [[{{Core+Policy+Us}}, 3], [{{Core+Part}}, 1]]" };
const TOP_ANSWERS = [
  ["Alder", 2020, 10],
  ["Alder", 2021, 15],
  ["Birch", 2020, 2.75],
  ["Cedar", 2020, 2],
];

let scratch: Scratch;
let server: Server;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
});
afterEach(() => scratch.remove());

const save = (client, formulas, more = {}) =>
  client.send("PUT", "/api/formulas", { formulas, note: "One go", ...more });
const stored = async (client) => (await client.get("/api/formulas")).map(({ name, version }) => `${name} ${version}`);
async function team() {
  await scratch.addUsers("author", "reviewer");
  return Promise.all(["author", "reviewer"].map((name) => server.signIn(name)));
}

test("they may read each other in any order, and what is doubtful names its formula", async () => {
  const { status, body } = await save(server, [TOP, SCORE]);
  expect([status, await server.answers(TOP.name), (await server.get(formulaRoute(SCORE.name))).note]).toEqual([
    200,
    TOP_ANSWERS,
    "One go",
  ]);
  expect(body.impact).toMatchObject({
    counts: { known: 8 },
    warnings: [
      { metric: SCORE.name, message: expect.stringContaining('"Partly"') },
      { metric: TOP.name, message: expect.stringContaining("another scale") },
    ],
  });
});

test("a formula of texts gets no false warning in one that is saved with it", async () => {
  const { body } = await save(server, [
    { name: "Us+Word", baseVersion: 0, text: 'if {{Core+Part}} > 9 then "High" else "Low"' },
    { name: "Us+Points", baseVersion: 0, text: 'if {{Us+Word}} is "High" then 1 else 0' },
  ]);
  expect(body.impact.warnings).toEqual([]);
});

test.each([
  [[SCORE, { ...TOP, text: "{{Core+Policy+Us}} +" }], 422, TOP.name],
  [[{ ...SCORE, text: "{{Us+Top}}" }, TOP], 422, "loop"],
  [[SCORE, { ...TOP, name: "core+policy+US" }], 422, "Two of the formulas"],
  [[SCORE, { ...TOP, name: "Core+Part" }], 422, "researched"],
  [[SCORE, { ...TOP, baseVersion: 3 }], 409, TOP.name],
  [[], 400, "formulas"],
])("one fault stores nothing: %#", async (formulas, status, words) => {
  const reply = await save(server, formulas);
  expect([reply.status, reply.body.message, await stored(server)]).toEqual([
    status,
    expect.stringContaining(words),
    [],
  ]);
});

test("they make one proposal, which is approved whole, and shows a reviewer what was revised", async () => {
  const [author, reviewer] = await team();
  const { status, body } = await save(author, [SCORE, TOP]);
  const route = `/api/proposals/${body.proposal}`;
  expect([status, await stored(author)]).toEqual([202, []]);
  expect(await reviewer.get("/api/proposals/pending")).toMatchObject([
    { names: [TOP.name, SCORE.name], status: "open" },
  ]);
  const first = await reviewer.get(`${route}/review`);
  expect(first.lastLook).toBeUndefined();

  // A save of one of them revises the proposal, and keeps the other.
  const revised = SCORE.text.replace("2", "6");
  const preview = await author.ok("POST", "/api/formulas/impact", { formulas: [{ ...SCORE, text: revised }] });
  expect(preview.formulas).toEqual([SCORE.name, TOP.name]);
  expect((await author.save(SCORE.name, revised)).body.proposal).toBe(body.proposal);
  expect((await reviewer.send("POST", `${route}/approve`, { seen: first.seen })).status).toBe(409);
  await reviewer.get(`${route}/review`);
  const { lastLook, proposal, seen } = await reviewer.get(`${route}/review`);
  expect([lastLook.formulas[1].text, proposal.others[0].text]).toEqual([SCORE.text, revised]);

  const response = await fetch(`${server.url}${route}/column?name=Us%2BTop`, { headers: reviewer.headers });
  expect([[...decodeColumn(await response.arrayBuffer()).numbers], await stored(author)]).toEqual([
    [10, 15, 5.75, 2],
    [],
  ]);
  await reviewer.ok("POST", `${route}/approve`, { seen });
  expect([await stored(author), (await author.answers(TOP.name))[2][2]]).toEqual([
    [`${SCORE.name} 1`, `${TOP.name} 1`],
    5.75,
  ]);
});

test("a proposal can lose a formula, and two proposals are not joined", async () => {
  const [author] = await team();
  const { proposal } = (await save(author, [SCORE, TOP])).body;
  await save(author, [SCORE], { proposal });
  await author.save(TOP.name, "{{Core+Part}}");
  expect((await author.get("/api/proposals/pending")).map(({ names }) => names)).toEqual([[TOP.name], [SCORE.name]]);
  expect((await save(author, [SCORE, TOP])).status).toBe(409);
});

test("a rename reaches every formula of a proposal", async () => {
  await scratch.addUsers("admin");
  const admin = await server.signIn("admin");
  await save(admin, [SCORE, TOP]);
  await admin.ok("POST", `${metricRoute("Core+Policy")}/rename`, { name: "Core+Stance" });
  const { proposal, seen } = await admin.get("/api/proposals/1/review");
  await admin.ok("POST", "/api/proposals/1/approve", { seen });
  expect([proposal.others[0].text, await admin.answers(TOP.name)]).toEqual([
    expect.stringContaining("{{Core+Stance |"),
    TOP_ANSWERS,
  ]);
});

test("an option that arrives later is pointed out for the score that lacks it", async () => {
  await server.save(SCORE.name, SCORE.text);
  const { body } = await server.import({ "a.csv": "Metric,Company,Year,Value\nCore+Policy,Birch,2021,Planned" });
  expect(body.problems.map(({ message }) => message)).toContain(
    'The score Core+Policy+Us has no points for the new option "Planned".',
  );
  expect(await server.get(metricRoute(SCORE.name))).toMatchObject({
    metric: { form: "Score" },
    unscored: ["Partly", "Planned"],
  });
});

test("a new password ends the other sessions, and needs the present one", async () => {
  const [author] = await team();
  const change = (current, password) => author.send("PUT", "/api/password", { current, password });
  const elsewhere = await server.signIn("author");
  expect([
    (await change("not it at all", "another password")).status,
    (await change(PASSWORD, "short")).status,
  ]).toEqual([403, 422]);
  const { headers } = await change(PASSWORD, "another password");
  const replies = await Promise.all([
    server.send("GET", "/api/session", undefined, { cookie: headers.get("set-cookie").split(";")[0] }),
    elsewhere.send("GET", "/api/session"),
    server.send("POST", "/api/session", { name: "author", password: PASSWORD }),
    server.send("POST", "/api/session", { name: "author", password: "another password" }),
  ]);
  expect(replies.map(({ status }) => status)).toEqual([200, 401, 401, 200]);
});
