/** @module-tag server */
// New names take nothing from what is stored.
import { afterEach, beforeEach, expect, test } from "vitest";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";
import { SMALL_DATA } from "../../testing/small-data";

let scratch: Scratch;
let server: Server;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import({
    "data.json": SMALL_DATA,
    ...answersFile("R+Company's size,Alder,2020,5,", "Core+Part,O'Neil,2020,2,"),
  });
});
afterEach(() => scratch.remove());

const relationship = (name, inverse) => ({ name, valueType: "Relationship", inverse });

test("no inverse takes over a formula, a researched metric or another relationship's inverse", async () => {
  await server.save("F+x", "{{Core+Revenue}}");
  const before = await server.get("/api/export");
  for (const [cause, ...metrics] of [
    [/"F\+x" is a formula/, relationship("R+Owns", "f+X")],
    [/"F\+x" is a formula/, relationship("F+x", "R+Owns")],
    [/"F\+y" is a formula/, relationship("R+Owns", "F+y"), { name: "F+y", formula: "{{Core+Part}}" }],
    [/Money metric/, relationship("R+Owns", "Core+Revenue")],
    [/has the inverse "Core\+Supplied by"/, relationship("R+Owns", "Core+Supplier of")],
    [/has the inverse "Core\+Supplier of"/, relationship("R+Owns", "Core+Supplied by")],
    [/has the inverse "R\+Owns"/, relationship("R+Owns", "R+Of"), relationship("R+Runs", "R+Of")],
  ]) {
    const relationships = [{ metric: "R+Owns", subject: "Birch", object: "Alder", year: 2020 }];
    const { status, body } = await server.import({ "a.json": { format: 1, metrics, relationships } });
    expect([status, body.problems?.[0].message]).toEqual([422, expect.stringMatching(cause)]);
  }
  expect([await server.get("/api/export"), await server.answers("F+x")]).toEqual([
    before,
    [
      ["Alder", 2020, 1000],
      ["Birch", 2020, 2000],
    ],
  ]);
});

test.each([
  ["a metric", () => server.import(answersFile("R+Companys size,Alder,2020,99,"))],
  ["a metric that is as near", () => server.import(answersFile("R+Company’s size,Alder,2020,99,"))],
  ["a formula", () => server.save("R+Companys size", "{{Core+Whole}}")],
  ["a rename", () => server.send("POST", `${metricRoute("Core+Part")}/rename`, { name: "R+Companys size" })],
  ["a company", () => server.correct("Core+Part", "ONeil", 2020, 99)],
  ["a group", () => server.send("PUT", "/api/groups/ONeil", { companies: ["Birch"] })],
])("a loosely spelt reference keeps its meaning when %s takes its spelling", async (_, change) => {
  await server.save("T+Loose", "{{R+Companys size}} + {{Core+Part | company: ONeil}} # R+Companys size");
  expect([(await change()).status, await server.answers("T+Loose")]).toEqual([200, [["Alder", 2020, 7]]]);
  expect(await server.get(formulaRoute("T+Loose"))).toMatchObject({
    text: expect.stringMatching(/(?:Company's size|O'Neil)\}\}.* # R\+Companys size$/),
    note: expect.stringContaining("spelt out"),
  });
});

test("so does one in a proposal", async () => {
  await scratch.addUsers("admin");
  const admin = await server.signIn("admin");
  const { proposal } = (await admin.save("T+Loose", "{{R+Companys size}}")).body;
  await admin.import(answersFile("R+Companys size,Alder,2020,99,"));
  expect((await admin.get(`/api/proposals/${proposal}`)).proposal.text).toBe("{{R+Company's size}}");
});

test("a name that no spelling could tell from one in use is refused, and the formula is named", async () => {
  await server.save("T+Peers", "{{Core+Revenue}} / SUM {{Core+Revenue | company: Pair}}");
  await server.save("T+Birch", "{{Core+Revenue}} / {{Core+Revenue | company: Birch}}");
  const before = await server.get("/api/export");
  for (const [{ status, body }, formula] of [
    [await server.correct("Core+Part", "pair", 2020, 1), "T+Peers"],
    [await server.import(answersFile("Core+Part,Pair,2020,1,")), "T+Peers"],
    [await server.import({ "g.csv": "Group,Company\nBirch,Alder" }), "T+Birch"],
  ])
    expect([status, JSON.stringify(body)]).toEqual([422, expect.stringContaining(`in the formula ${formula}`)]);
  expect([await server.get("/api/export"), (await server.answers("T+Peers")).length]).toEqual([before, 2]);
});

test("a name that is only an entity for a space is no name", async () => {
  expect([
    (await server.correct("Core+Part", "&nbsp;", 2020, 1)).status,
    (await server.import(answersFile("Core+Part,&nbsp;,2020,1,"))).body.problems,
  ]).toMatchObject([400, [{ row: 2, message: "The company is missing." }]]);
});
