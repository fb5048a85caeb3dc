/** @module-tag server */
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { companyApi } from "../../api/request";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";
import { SMALL_DATA } from "../../testing/small-data";

let scratch: Scratch;
let server: Server;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  await server.import({ "data.json": SMALL_DATA });
});
afterEach(() => scratch.remove());

const post = (name: string, action: string, body: object) => server.send("POST", `${companyApi(name)}/${action}`, body);
const merge = (name: string, into: string, conflicts?: string) => post(name, "merge", { into, conflicts });
const rename = (from: string, name: string) => post(from, "rename", { name });
const exported = () => server.get("/api/export");
const details = (name: string) => server.get(companyApi(name));
const undo = async ({ body }) => {
  const reply = await server.undo(body.activity);
  expect(reply.status, reply.body.message).toBe(200);
  return reply;
};

describe("a merge", () => {
  beforeEach(() =>
    server.import(
      answersFile(
        "Core+Part,Alder AG,2020,11,report",
        "Core+Part,Alder AG,2021,30,page 3",
        "Core+Part,Alder AG,2019,7,",
      ),
    ),
  );

  test("lists the answers that disagree, and changes nothing until it is told which to keep", async () => {
    const before = await exported();
    const answers = [{ metric: "Core+Part", year: 2020, from: 11, into: 10, sourceFrom: "report" }];
    expect(await merge("Alder AG", "Alder")).toMatchObject({ status: 409, body: { disagreeing: 1, answers } });
    const preview = await post("Alder AG", "merge/impact", { into: "Alder" });
    expect(preview.body).toMatchObject({ answers, moved: { answers: 1 }, alike: 1 });
    expect(preview.body.others).toEqual(["Removes 1 company: Alder AG", 'Adds 1 alias: "Alder AG" for Alder']);
    expect(await exported()).toEqual(before);
  });

  test("keeps what it is told to, and the only source of an answer that both have", async () => {
    for (const [conflicts, value] of [["into", 10], ["first", 10], ["from", 11], ["last", 11], ["skip"]] as const) {
      const merged = await merge("Alder AG", "Alder", conflicts);
      const { items } = await server.get(`${companyApi("Alder AG")}/answers?metric=Core%2BPart&details=true`);
      expect(items.map((answer) => [answer.year, answer.value, answer.source])).toEqual([
        [2019, 7, undefined],
        ...(value ? [[2020, value, value === 11 ? "report" : undefined]] : []),
        [2021, 30, "page 3"],
      ]);
      await undo(merged);
    }
  });

  test("refuses unknown names, the company itself and an unknown choice", async () => {
    const replies = [
      await merge("Oak", "Alder"),
      await merge("Alder", "Oak"),
      await merge("Alder", "alder"),
      await merge("Alder AG", "Alder", "both"),
    ];
    expect(replies.map(({ status }) => status)).toEqual([404, 404, 422, 400]);
    expect(replies[3].body.message).toMatch(/into.*from.*skip.*first.*last/);
  });

  test("is remembered by later imports and corrections", async () => {
    await merge("Alder AG", "Alder", "into");
    expect((await server.import(answersFile("Core+Revenue,ALDER AG,2021,5,"))).body.newCompanies).toBe(0);
    await server.correct("Core+Revenue", "Alder AG", 2019, 4);
    expect((await server.answers("Core+Revenue")).slice(0, 3)).toEqual([
      ["Alder", 2019, 4],
      ["Alder", 2020, 1000],
      ["Alder", 2021, 5],
    ]);
  });

  test("moves identifiers and aliases, and cautions where identifiers differ", async () => {
    await post("Alder", "identifiers", { scheme: "LEI", value: "A1" });
    await post("Alder AG", "identifiers", { scheme: "lei", value: "B2" });
    await post("Alder AG", "aliases", { alias: "Erle" });
    const before = await exported();
    const merged = await merge("Erle", "Alder", "into");
    expect(merged.body.cautions).toEqual([expect.stringMatching(/Alder AG has B2, and Alder has A1/)]);
    const identifiers = [
      { scheme: "LEI", value: "A1" },
      { scheme: "lei", value: "B2" },
    ];
    expect((await exported()).companyDetails).toEqual([{ name: "Alder", aliases: ["Alder AG", "Erle"], identifiers }]);
    await undo(merged);
    expect(await exported()).toEqual(before);
  });

  test("is blocked by a result that breaks a rule, and not by an answer that broke one before", async () => {
    const rule = (metric: string, maximum: number) => ({
      appliesTo: { metric },
      severity: "block",
      schema: { properties: { value: { maximum } } },
    });
    await server.save("T+Sum", "{{Core+Part}} + {{Core+Whole}}");
    await server.ok("PUT", "/api/rules/Core%2BPart", rule("Core+Part", 6));
    await server.ok("PUT", "/api/rules/T%2BSum", rule("T+Sum", 50));
    expect((await merge("Alder AG", "Alder", "from")).status).toBe(422);
    expect((await post("Alder AG", "merge/impact", { into: "Alder" })).status).toBe(200);
    expect((await merge("Alder AG", "Alder", "into")).body.breaches).toMatchObject([
      { metric: "Core+Part", severity: "warn" },
    ]);
  });

  test("can't be undone, even in part, while a later change holds the name", async () => {
    const first = await merge("Alder AG", "Alder", "into");
    const before = await exported();
    for (const later of [() => merge("Alder", "Birch", "into"), () => rename("Alder", "Alder AG")]) {
      const second = await later();
      expect((await server.undo(first.body.activity, { skipChanged: true })).status).toBe(409);
      await undo(second);
      expect(await exported()).toEqual(before);
    }
    await undo(first);
    expect((await details("Alder AG")).name).toBe("Alder AG");
  });

  test("is not split again by the undo of an earlier change", async () => {
    const removal = await server.correct("Core+Part", "Alder AG", 2019, null);
    await server.ok("PUT", "/api/groups/Pair", { companies: ["Alder AG", "Birch"] });
    const regrouping = await server.send("PUT", "/api/groups/Pair", { companies: ["Birch"] });
    await merge("Alder AG", "Alder", "into");
    expect((await server.undo(removal.body.activity)).body.message).toMatch(/stands for Alder\./);
    await undo(regrouping);
    expect(await exported()).toMatchObject({
      companies: ["Alder", "Birch", "Cedar"],
      groups: [{ companies: ["Alder", "Birch"] }],
    });
  });
});

test("relationships between the two are dropped, and a duplicate counts once", async () => {
  expect((await merge("Birch", "Cedar")).body.answers).toContainEqual({
    metric: "Core+Supplied by",
    year: 2020,
    subject: "Alder",
    object: "Cedar",
    from: "Tier 1",
    into: "Tier 2",
  });
  await merge("Birch", "Cedar", "from");
  expect(await server.answers("Core+Supplied by")).toEqual([["Alder", 2020, 1]]);
  expect((await merge("Cedar", "Alder", "into")).body.cautions).toEqual([
    expect.stringMatching(/^1 relationship between/),
  ]);
  expect([await server.answers("Core+Supplied by"), await server.answers("Core+Supplier of")]).toEqual([[], []]);
});

describe("a rename", () => {
  test("leaves the old name as an alias, and can be undone and redone", async () => {
    const before = await exported();
    expect((await post("Alder", "rename/impact", { name: "Yew" })).body.others[0]).toBe(
      "Renames the company Alder to Yew",
    );
    const renamed = await rename("Alder", "Yew");
    const after = await exported();
    expect(await details("alder")).toEqual({ name: "Yew", aliases: ["Alder"], identifiers: [] });
    const undone = await undo(renamed);
    expect(await exported()).toEqual(before);
    await undo(undone);
    expect(await exported()).toEqual(after);
  });

  test("may change only the case or take an own alias, but no name of another's", async () => {
    await rename("Birch", "Beech");
    for (const taken of ["beech", "Birch"])
      expect(await rename("Alder", taken)).toMatchObject({
        status: 409,
        body: { message: expect.stringMatching(/merge/) },
      });
    expect((await rename("Alder", "Pair")).status).toBe(409);
    await rename("Alder", "ALDER");
    await rename("Beech", "Birch");
    expect([await details("Alder"), await details("Beech")]).toMatchObject([
      { name: "ALDER", aliases: [] },
      { name: "Birch", aliases: ["Beech"] },
    ]);
  });

  test("reorders the lists that formulas read", async () => {
    await server.save("T+First", "all = {{Core+Revenue | company: all}}\nall[0] + 0 * {{Core+Revenue}}");
    const renamed = await rename("Alder", "Yew");
    expect(await server.answers("T+First")).toEqual([
      ["Birch", 2020, 2000],
      ["Yew", 2020, 2000],
    ]);
    await undo(renamed);
    expect(await server.answers("T+First")).toEqual([
      ["Alder", 2020, 1000],
      ["Birch", 2020, 1000],
    ]);
  });

  test("that was followed by another is a conflict for its undo", async () => {
    const first = await rename("Alder", "Yew");
    await rename("Yew", "Oak");
    expect((await server.undo(first.body.activity)).status).toBe(409);
    await server.undo(first.body.activity, { skipChanged: true });
    expect(await details("Oak")).toMatchObject({ aliases: ["Alder", "Yew"] });
  });
});

describe("a formula that names a company", () => {
  const text = (name: string) => `{{Core+Part | company: ${name}}} + 0 * {{Core+Tier}}`;
  const state = async () => [(await server.get(formulaRoute("T+Fixed"))).text, (await server.answers("T+Fixed"))[0][2]];

  test("follows it through a merge, its undo and its redo, with its text as it was", async () => {
    await post("Cedar", "aliases", { alias: "Zeder, Inc." });
    await server.save("T+Fixed", text("Zeder Inc"));
    const merged = await merge("Cedar", "Birch", "into");
    expect(await state()).toEqual([text("Zeder Inc"), 5]);
    const undone = await undo(merged);
    expect(await state()).toEqual([text("Zeder Inc"), 8]);
    await undo(undone);
    expect([await state(), (await details("Cedar")).name]).toEqual([[text("Zeder Inc"), 5], "Birch"]);
  });

  test("keeps its tests through a rename", async () => {
    const inputs = [
      { metric: "Core+Part", company: "Cedar", value: 3 },
      { metric: "Core+Tier", value: "1" },
    ];
    await server.save("T+Fixed", text("Cedar"), 0, { tests: [{ name: "Three", inputs, expected: 3 }] });
    await rename("Cedar", "Yew");
    expect((await server.save("T+Fixed", text("Yew"), 1)).status).toBe(200);
  });

  test("gets today's name when the spelling that it uses goes", async () => {
    const renamed = await rename("Cedar", "Yew");
    await server.save("T+Fixed", text("Yew"));
    await undo(renamed);
    expect(await state()).toEqual([text("Cedar"), 8]);
    await rename("Cedar", "Oak");
    await server.ok("DELETE", `${companyApi("Oak")}/aliases?alias=cedar`);
    expect(await state()).toEqual([text("Oak"), 8]);
  });

  test("can be approved after the company was merged", async () => {
    await scratch.addUsers("admin");
    const admin = await server.signIn("admin");
    const path = `/api/proposals/${(await admin.save("T+Fixed", text("Cedar"))).body.proposal}`;
    await admin.ok("POST", `${companyApi("Cedar")}/merge`, { into: "Birch", conflicts: "into" });
    await admin.ok("POST", `${path}/approve`, { seen: (await admin.get(`${path}/review`)).seen });
    expect(await admin.answers("T+Fixed")).toEqual([["Alder", 2020, 5]]);
  });
});

test("aliases and identifiers are added and removed, and each step can be undone", async () => {
  const steps = [
    () => post("Alder", "aliases", { alias: "Erle" }),
    () => post("Erle", "identifiers", { scheme: "ISIN", value: "XS0000000001" }),
    () => server.send("DELETE", `${companyApi("Alder")}/aliases?alias=Erle`),
    () => server.send("DELETE", `${companyApi("Alder")}/identifiers?scheme=ISIN&value=XS0000000001`),
  ];
  for (const step of steps) {
    const before = await exported();
    const undone = await undo(await step());
    expect(await exported()).toEqual(before);
    await undo(undone);
    expect(await exported()).not.toEqual(before);
  }
  expect(await exported()).not.toHaveProperty("companyDetails");
  expect((await post("Alder", "aliases", { alias: "Birch" })).status).toBe(409);
});

test("searches find a company by an alias or an identifier, and say so", async () => {
  const identifier = { scheme: "ISIN", value: "XS0000000001" };
  await post("Alder", "aliases", { alias: "Érable Cedar" });
  await post("Birch", "identifiers", identifier);
  const found = (query: string) => server.get(`/api/company-search?q=${query}`);
  expect(await found("cedar")).toEqual({
    items: ["Cedar", "Alder"],
    total: 2,
    matches: [{ name: "Alder", alias: "Érable Cedar" }],
  });
  for (const query of ["xs0000000001", "XS0000"])
    expect(await found(query)).toEqual({ items: ["Birch"], total: 1, matches: [{ name: "Birch", identifier }] });
  expect(await found("xs0")).toEqual({ items: [], total: 0 });
  expect((await server.get(`${metricRoute("Core+Revenue")}/answers?company=erable`)).items).toMatchObject([
    { company: "Alder" },
  ]);
});
