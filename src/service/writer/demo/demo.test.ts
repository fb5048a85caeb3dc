/** @module-tag server */
import { copyFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { answersFile, formulaRoute, metricRoute, Scratch, type Server } from "../../../testing/command";
import { SMALL_DATA } from "../../../testing/small-data";
import { demoDataSet } from "../../demo/data-set";

const EMPLOYEES = "Demo Research+Employees";
const SHARE = "Demo+Renewable share";

let scratch: Scratch;
let server: Server;
beforeEach(() => {
  scratch = new Scratch();
});
afterEach(() => scratch.remove());

const state = async () => (await server.get("/api/demo")).state;
const everything = () => server.get("/api/export");
const metricNames = async () => (await server.get("/api/metrics")).items.map(({ name }) => name).sort();
const preview = () => server.ok("POST", "/api/demo/clear/impact");
const clear = (body?: object) => server.ok("POST", "/api/demo/clear", body);
const succeeded = async (reply) => {
  const { status, body } = await reply;
  expect(status, JSON.stringify(body)).toBe(200);
  return body;
};
const rewrite = async (name, change) => {
  const { text, version } = await server.get(formulaRoute(name));
  await succeeded(server.save(name, change(text), version));
};

test("the demo is loaded once though two ask for it, is cleared, and can be loaded and cleared again", async () => {
  server = await scratch.serve();
  const empty = await everything();
  expect(await state()).toBe("offered");
  expect((await server.send("POST", "/api/demo/clear")).status).toBe(404);
  const replies = await Promise.all([server.send("POST", "/api/demo"), server.send("POST", "/api/demo")]);
  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await state()).toBe("loaded");
  const loaded = await everything();

  const { answers, relationships } = demoDataSet() as { answers: unknown[]; relationships: unknown[] };
  expect(await preview()).toMatchObject({ removed: answers.length + relationships.length, edits: [], kept: [] });
  expect(await everything()).toEqual(loaded);
  await clear();
  expect(await everything()).toEqual(empty);
  expect(await state()).toBe("offered");

  await server.ok("POST", "/api/demo");
  expect(await everything()).toEqual(loaded);
  await clear();
  expect(await everything()).toEqual(empty);
});

test("a store with anything in it is refused the demo", async () => {
  server = await scratch.serve();
  await server.ok("PUT", "/api/years", { years: [2020] });
  expect(await state()).toBe("absent");
  expect((await server.send("POST", "/api/demo")).status).toBe(409);
  await server.ok("PUT", "/api/years", { years: [] });
  await server.import({ "data.json": SMALL_DATA });
  const before = await everything();
  expect((await server.send("POST", "/api/demo")).status).toBe(409);
  expect(await everything()).toEqual(before);
  expect(await state()).toBe("absent");
});

test("a demo that an earlier release loaded can be cleared", async () => {
  // This leaves what `serve --demo` left: an import by the command line, and no other note.
  scratch.write("the invented demo.json", demoDataSet());
  await scratch.must(["import", "the invented demo.json"]);
  server = await scratch.serve();
  expect(await state()).toBe("loaded");
  await clear();
  expect(await state()).toBe("offered");
});

describe("with serve --demo", () => {
  // Loading takes seconds, so each test gets a copy.
  const original = new Scratch();
  beforeAll(async () => {
    await (await original.serve("--demo")).stop();
  });
  afterAll(() => original.remove());
  beforeEach(async () => {
    copyFileSync(original.path("formula-lab.db"), scratch.path("formula-lab.db"));
    server = await scratch.serve();
  });

  test("a cleared demo does not come back at the next start", async () => {
    await clear();
    await server.stop();
    server = await scratch.serve("--demo");
    expect(await state()).toBe("offered");
  });

  test("edits to the demo are listed, go only by agreement, and come back with an undo", async () => {
    await rewrite(SHARE, (text) => `${text}# Mine\n`);
    await succeeded(server.correct(EMPLOYEES, "Alder Foods", 2020, 7));
    await succeeded(
      server.correct("Demo+Responsibility index", "Elm Foods", 2021, 3, { source: "Me", reason: "A try" }),
    );
    await server.ok("POST", `${metricRoute("Demo Research+Renewable energy")}/rename`, { name: "Me+Green" });
    await server.ok("POST", "/api/companies/Yew Foods/rename", { name: "Yew Meals" });
    await server.ok("PUT", "/api/groups/Demo leaders", { companies: ["Elm Foods"] });
    const before = await everything();
    const results = await server.answers("Demo+Responsibility index");

    const refused = await server.send("POST", "/api/demo/clear");
    expect(refused.status).toBe(409);
    expect(refused.body.edits.toSorted()).toEqual([
      `1 answer corrected or added in ${EMPLOYEES}: Alder Foods in 2020`,
      "1 answer corrected or added in Demo+Responsibility index: Elm Foods in 2021",
      "Me+Green, which is Demo Research+Renewable energy renamed",
      `The edited formula ${SHARE}`,
      "The edited members of the group Demo leaders",
      "The new names, aliases or identifiers of Yew Meals",
    ]);
    expect(await everything()).toEqual(before);

    const { activity } = await clear({ discardEdits: true });
    expect(await state()).toBe("offered");
    expect((await server.get("/api/activity"))[0]).toMatchObject({ id: activity, what: "Cleared the demo" });
    await succeeded(server.undo(activity));
    expect(await everything()).toEqual(before);
    expect(await server.answers("Demo+Responsibility index")).toEqual(results);
    expect(await state()).toBe("loaded");
    expect((await preview()).edits).toEqual(refused.body.edits);
  });

  test("own files end up as if the demo had never been there, also where they share a company and a region", async () => {
    const own = {
      format: 1,
      years: [2021, 2022],
      regions: { Germany: { country: "Germany", ilo_region: "Europe and Central Asia" }, Peru: { country: "Peru" } },
      metrics: [{ name: "Me+Country", formula: "country {{Me+Seat}}" }],
      answers: [
        { metric: "Me+Seat", company: "Alder Foods", year: 2021, value: "Germany" },
        { metric: "Me+Seat", company: "Oak", year: 2022, value: "Peru" },
      ],
    };
    await succeeded(server.import({ "own.json": own }));
    const { kept, edits } = await clear({ discardEdits: true });
    expect(kept).toEqual([
      expect.stringContaining("1 company stays (Alder Foods)"),
      expect.stringContaining("Germany"),
    ]);
    expect(edits).toEqual([
      expect.stringMatching(/^The demo's regions.*Brazil/),
      expect.stringContaining("2015, 2016, 2017, 2018, 2019, 2020, 2023 and 2024"),
    ]);
    expect(await state()).toBe("absent");

    const without = await scratch.serve("--db", "without.db");
    await without.import({ "own.json": own });
    expect(await everything()).toEqual(await without.get("/api/export"));
    expect(await server.answers("Me+Country")).toEqual(await without.answers("Me+Country"));
  });

  test("an own formula or group keeps what it needs but no invented answer, until it is deleted", async () => {
    const text = `{{${SHARE}}} + {{${EMPLOYEES} | company: Elm Foods}} + SUM {{${EMPLOYEES} | company: Demo Research+Supplier of}}`;
    await succeeded(server.save("Me+Mine", text));
    await server.ok("PUT", "/api/groups/Watched", { companies: ["Yew Foods"] });
    const before = await everything();
    const { kept, activity } = await clear();
    expect(kept).toEqual([
      expect.stringMatching(/^Your formula Me\+Mine needs 6 metrics .* delete that formula/),
      expect.stringMatching(/\(Yew Foods\), for the group Watched/),
      expect.stringMatching(/\(Elm Foods\), for the formula Me\+Mine/),
    ]);
    expect(await everything()).toMatchObject({ companies: ["Elm Foods", "Yew Foods"], answers: [], relationships: [] });
    expect(await server.get(formulaRoute("Me+Mine"))).toMatchObject({ text, version: 1 });
    expect(await state()).toBe("partly cleared");

    await succeeded(server.undo(activity));
    expect(await everything()).toEqual(before);
    await clear();
    await server.ok("DELETE", metricRoute("Me+Mine"));
    await server.ok("DELETE", "/api/groups/Watched");
    expect(await clear()).toMatchObject({ edits: [], kept: [] });
    expect(await state()).toBe("offered");
  });

  test("the demo's group stays with its companies while an own formula applies to it", async () => {
    await succeeded(server.import(answersFile("Me+Staff,Oak,2020,5,")));
    await succeeded(server.save("Me+Twice", "{{Me+Staff}} * 2", 0, { applicability: { group: "Demo leaders" } }));
    const groups = await server.get("/api/groups");
    expect((await clear()).kept[0]).toMatch(/^The group Demo leaders stays, since it is used by Me\+Twice/);
    expect(await server.get("/api/groups")).toEqual(groups);
    expect(await state()).toBe("partly cleared");
  });

  test("a demo metric keeps own answers and inputs, but not the invented answers that a merge moved", async () => {
    await succeeded(server.import(answersFile(`${EMPLOYEES},Oak,2030,5,`, "Me+Staff,Oak,2030,6,")));
    await server.ok("POST", "/api/companies/Alder Foods/merge", { into: "Oak" });
    await rewrite("Demo+Supplier emissions", () => "{{Me+Staff}} * 2");
    await clear({ discardEdits: true });
    expect(await metricNames()).toEqual([EMPLOYEES, "Demo+Supplier emissions", "Me+Staff"]);
    expect(await server.answers(EMPLOYEES)).toEqual([["Oak", 2030, 5]]);
    expect(await server.answers("Demo+Supplier emissions")).toEqual([["Oak", 2030, 12]]);
    expect(await state()).toBe("absent");
  });

  test("a proposal that needs the demo is named", async () => {
    await scratch.addUsers("author", "admin");
    const [author, admin] = await Promise.all(["author", "admin"].map((name) => server.signIn(name)));
    expect((await author.save("Me+Mine", `{{${EMPLOYEES}}} * 2`)).status).toBe(202);
    expect((await admin.ok("POST", "/api/demo/clear/impact")).edits).toEqual([
      expect.stringContaining("author's proposal for Me+Mine"),
    ]);
  });

  test("an undo of its import ends the demo too", async () => {
    await succeeded(server.import(answersFile("Me+Staff,Oak,2020,5,")));
    const { activity } = await succeeded(server.undo(1));
    expect(await state()).toBe("absent");
    await succeeded(server.undo(activity));
    expect(await state()).toBe("loaded");
  });
});
