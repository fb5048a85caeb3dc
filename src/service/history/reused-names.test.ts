/** @module-tag server */
// What comes back, by an undo, from History or in a proposal, refers to what it referred to.
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { companyApi } from "../../api/request";
import { answersFile, type Client, formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";
import { Sqlite } from "../../testing/database";
import { SMALL_DATA } from "../../testing/small-data";

let scratch: Scratch;
let server: Server;
let client: Client;
beforeEach(async () => {
  scratch = new Scratch();
  server = await scratch.serve();
  client = server;
  await server.import({ "data.json": SMALL_DATA });
});
afterEach(() => scratch.remove());

const done = async (method, path, body = undefined) => (await client.ok(method, path, body)).activity;
const imported = async (files) => {
  const { status, body } = await client.import(files);
  expect(status, JSON.stringify(body)).toBe(200);
  return body.activity;
};
const dataSet = (parts) => imported({ "a.json": { format: 1, ...parts } });
const rename = (from, name) => done("POST", `${metricRoute(from)}/rename`, { name });
const remove = (name) => done("DELETE", metricRoute(name));
const renameCompany = (from, name) => done("POST", `${companyApi(from)}/rename`, { name });
const merge = (from, into) => done("POST", `${companyApi(from)}/merge`, { into, conflicts: "into" });
const dropAlias = (alias) => done("DELETE", `${companyApi(alias)}/aliases?alias=${alias}`);
const setGroup = (name, ...companies) => done("PUT", `/api/groups/${name}`, { companies });
const undone = (id, body = {}) => done("POST", `/api/activity/${id}/undo`, body);
const values = async (name) => (await client.answers(name)).map((row) => row[2]);
const formula = (name) => client.get(formulaRoute(name));
const exists = async (name) => (await client.send("GET", metricRoute(name))).status === 200;
const saved = async (name, text, version = 0, more = {}) => {
  const { status, body } = await client.save(name, text, version, more);
  expect(status, body.message).toBeLessThan(300);
  return body;
};
const savedAndDeleted = async (text, more = {}) => {
  await saved("T+F", text, 0, more);
  return remove("T+F");
};
const expectRefusal = async (id, cause) =>
  expect(await client.undo(id)).toMatchObject({ status: 409, body: { message: expect.stringMatching(cause) } });

const TENTH = "{{Core+Revenue}} / 10";
const newRevenue = () => imported(answersFile("Core+Revenue,Birch,2020,140,"));
const reuseRevenue = async () => {
  await rename("Core+Revenue", "Core+Sales");
  await newRevenue();
};
/** One result: that company's Core+Part in 2020, which is 10 for Alder, 5 for Birch and 8 for Cedar. */
const partOf = (company) => `{{Core+Part | company: ${company}}} + 0 * {{Core+Tier}}`;

describe("a deleted formula", () => {
  test("reads its renamed input, not the new metric of that name, through undo and redo", async () => {
    const inputs = [{ metric: "Core+Revenue", value: 30 }];
    const deletion = await savedAndDeleted(TENTH, { tests: [{ name: "Three", inputs, expected: 3 }] });
    await reuseRevenue();
    const redoing = await undone(await undone(deletion));
    await rename("Core+Sales", "Core+Turnover");
    await rename("Core+Whole", "Core+Sales");
    await undone(redoing);
    expect([await values("T+F"), await formula("T+F")]).toMatchObject([
      [100, 200],
      { text: "{{Core+Turnover}} / 10", tests: [{ inputs: [{ metric: "Core+Turnover" }] }] },
    ]);
    expect((await client.get("/api/activity?limit=1"))[0].what).toBe("Undid: Deleted the metric T+F");
  });

  test("follows two inputs that have swapped their names", async () => {
    const deletion = await savedAndDeleted("{{Core+Part}} - {{Core+Whole}}");
    await rename("Core+Part", "Core+Spare");
    await rename("Core+Whole", "Core+Part");
    await rename("Core+Spare", "Core+Whole");
    await undone(deletion);
    expect(await values("T+F")).toEqual([-30, -30, 5, "Unknown", -50]);
  });

  test("keeps a loose spelling's meaning when a later formula is spelt so", async () => {
    await imported(answersFile("R+Company's size,Alder,2020,5,"));
    const deletion = await savedAndDeleted("{{R+Companys size}}");
    await saved("R+Companys size", "{{Core+Whole}}");
    await undone(deletion);
    expect(await values("T+F")).toEqual([5]);
  });

  test("waits for an input that was deleted, and says so", async () => {
    const deletion = await savedAndDeleted(TENTH);
    const inputsDeletion = await remove("Core+Revenue");
    await newRevenue();
    await expectRefusal(deletion, /T\+F can't come back.*Core\+Revenue has been deleted, and another has its name/);
    await undone(deletion, { skipChanged: true });
    expect(await exists("T+F")).toBe(false);
    await rename("Core+Revenue", "Core+Other");
    await undone(inputsDeletion);
    await undone(deletion);
    expect(await values("T+F")).toEqual([100, 200]);
  });

  test("stays away with the formulas above it if their input can't come back with them", async () => {
    const undoing = await undone(
      await dataSet({
        metrics: [
          { name: "T+Low", formula: "{{N+Staff}} * 2" },
          { name: "T+High", formula: "{{T+Low}} * 2" },
          { name: "T+Apart", formula: TENTH },
        ],
        answers: [{ metric: "N+Staff", company: "Alder", year: 2020, value: 3 }],
      }),
    );
    await rename("Core+Whole", "N+Staff");
    await undone(undoing, { skipChanged: true });
    expect(await Promise.all(["T+Low", "T+High", "T+Apart"].map(exists))).toEqual([false, false, true]);
  });

  test("reads its renamed company, in its test too", async () => {
    const inputs = [
      { metric: "Core+Part", company: "Cedar", value: 3 },
      { metric: "Core+Tier", value: "1" },
    ];
    const deletion = await savedAndDeleted(partOf("Cedar"), { tests: [{ name: "Three", inputs, expected: 3 }] });
    await renameCompany("Cedar", "Yew");
    await dropAlias("Cedar");
    await renameCompany("Birch", "Cedar");
    await undone(deletion);
    expect(await values("T+F")).toEqual([8]);
    await saved("T+F", partOf("Yew"), (await formula("T+F")).version);
  });

  test("follows its company into a merge, past a new company of its name", async () => {
    const deletion = await savedAndDeleted(partOf("Cedar"));
    await merge("Cedar", "Birch");
    await dropAlias("Cedar");
    await imported(answersFile("Core+Part,Cedar,2020,99,"));
    await undone(deletion);
    expect(await values("T+F")).toEqual([5]);
  });

  test("follows its company out of a merge that was undone meanwhile", async () => {
    await saved("T+F", partOf("Cedar"));
    const merging = await merge("Cedar", "Birch");
    const deletion = await remove("T+F");
    await undone(merging);
    await undone(deletion);
    expect([await values("T+F"), (await formula("T+F")).text]).toEqual([[8], partOf("Cedar")]);
  });

  test("does not take a group or another company for its company that is gone", async () => {
    const arrival = await imported(answersFile("Core+Part,Oak,2020,1,"));
    const deletion = await savedAndDeleted(`SUM(${partOf("Oak")})`);
    await undone(arrival);
    const grouping = await setGroup("Oak", "Birch");
    await expectRefusal(deletion, /The company Oak has been deleted/);
    await undone(grouping);
    await renameCompany("Birch", "Oak");
    await expectRefusal(deletion, /The company Oak has been deleted/);
  });

  test.each([
    ["reads", "SUM({{Core+Part | company: Pair}}) + 0 * {{Core+Tier}}", {}, [15]],
    ["applies to", "{{Core+Revenue}}", { group: "Pair" }, [1000, 2000]],
  ])("does not take a new group for the one that it %s", async (_, text, applicability, expected) => {
    const deletion = await savedAndDeleted(text, { applicability });
    const groupsDeletion = await done("DELETE", "/api/groups/Pair");
    const newGroup = await setGroup("Pair", "Cedar");
    await expectRefusal(deletion, /The group Pair has been deleted, and another has its name/);
    await undone(newGroup);
    await undone(groupsDeletion);
    await undone(deletion);
    expect(await values("T+F")).toEqual(expected);
  });
});

test("a formula that an import replaced comes back with its own input, and renames are no later change", async () => {
  await saved("T+F", TENTH);
  const replacement = await dataSet({ metrics: [{ name: "T+F", formula: "{{Core+Part}}" }] });
  await reuseRevenue();
  await rename("Core+Part", "Core+Share");
  await rename("Core+Whole", "Core+Part");
  await undone(replacement);
  expect(await values("T+F")).toEqual([100, 200]);
});

describe("a rule", () => {
  const setRule = (maximum) =>
    done("PUT", "/api/rules/cap", {
      appliesTo: { metric: "Core+Revenue" },
      severity: "block",
      schema: { properties: { value: { maximum } } },
    });
  const statusOf = async (metric, value) => (await client.correct(metric, "Cedar", 2020, value)).status;

  test("that was deleted blocks its renamed metric again, and not the new one of that name", async () => {
    await setRule(5000);
    const deletion = await done("DELETE", "/api/rules/cap");
    await reuseRevenue();
    await undone(deletion);
    expect([await statusOf("Core+Sales", 9000), await statusOf("Core+Revenue", 9000)]).toEqual([422, 200]);
  });

  test("that was changed goes back to its earlier limit after a rename", async () => {
    await setRule(5000);
    const raising = await setRule(99_000);
    await reuseRevenue();
    await undone(raising);
    expect(await statusOf("Core+Sales", 9000)).toBe(422);
  });

  test("does not come back without its metric", async () => {
    await setRule(5000);
    const deletion = await done("DELETE", "/api/rules/cap");
    await remove("Core+Revenue");
    await newRevenue();
    await expectRefusal(deletion, /rule cap can't come back.*Core\+Revenue has been deleted/);
  });
});

describe("a group", () => {
  const members = async () => (await client.get("/api/export")).groups[0].companies;

  test("gets back the company that its member went into, not a new one of that name", async () => {
    await setGroup("Pair", "Cedar");
    const deletion = await done("DELETE", "/api/groups/Pair");
    await merge("Cedar", "Birch");
    await dropAlias("Cedar");
    await renameCompany("Alder", "Cedar");
    await undone(deletion);
    expect(await members()).toEqual(["Birch"]);
  });

  test("that is new is not changed by the undo of a change to an earlier one with the same members", async () => {
    const regrouping = await setGroup("Pair", "Cedar");
    await done("DELETE", "/api/groups/Pair");
    await setGroup("Pair", "Cedar");
    await expectRefusal(regrouping, /group Pair has been deleted since/);
  });

  test("that is new does not become the scope of a researched metric that comes back", async () => {
    await dataSet({ metrics: [{ name: "Core+Revenue", applicability: { group: "Pair", years: [2020] } }] });
    const deletion = await remove("Core+Revenue");
    await done("DELETE", "/api/groups/Pair");
    await setGroup("Pair", "Cedar");
    await expectRefusal(deletion, /can't apply to the group Pair again/);
    await undone(deletion, { skipChanged: true });
    expect((await client.get(metricRoute("Core+Revenue"))).metric.applicability).toEqual({ years: [2020] });
  });
});

test("a merged company's answers and overrides don't go to a new company of its name", async () => {
  await saved("T+F", TENTH, 0, { hybrid: true });
  await client.correct("T+F", "Cedar", 2020, 4, { source: "page 1", reason: "Restated" });
  const deletion = await remove("T+F");
  const merging = await merge("Cedar", "Birch");
  await dropAlias("Cedar");
  await imported(answersFile("Core+Revenue,Cedar,2020,7,"));
  for (const id of [merging, deletion]) await expectRefusal(id, /Cedar can't come back.*a newer company/);
  await renameCompany("Cedar", "Yew");
  await dropAlias("Cedar");
  await undone(merging);
  await undone(deletion);
  expect((await client.answers("T+F")).slice(2)).toEqual([
    ["Cedar", 2020, 4],
    ["Yew", 2020, 0.7],
  ]);
});

describe("an inverse", () => {
  const relationship = (name, inverse = undefined) => ({ name, valueType: "Relationship", inverse });
  const inverseOf = async (name) => (await client.get(metricRoute(name))).metric.inverse;

  test("is paired again with its renamed metric", async () => {
    await dataSet({ metrics: [relationship("R+Owns")] });
    const undoing = await undone(await dataSet({ metrics: [relationship("R+Owns", "R+Owned by")] }));
    await rename("R+Owns", "R+Holds");
    await dataSet({ metrics: [relationship("R+Owns")] });
    await undone(undoing);
    expect([await inverseOf("R+Owned by"), await inverseOf("R+Owns")]).toEqual(["R+Holds", undefined]);
  });

  test("is not paired with a new metric of its deleted metric's name", async () => {
    const deletion = await remove("Core+Supplied by");
    await dataSet({ metrics: [relationship("Core+Supplied by")] });
    await undone(deletion, { skipChanged: true });
    expect(await inverseOf("Core+Supplied by")).toBeUndefined();
  });
});

test("a metric's other spelling does not come back once it stands for another", async () => {
  await dataSet({ metrics: [{ name: "Core+Whole", aliases: ["Old+Total"] }] });
  const deletion = await remove("Core+Whole");
  await dataSet({ metrics: [{ name: "Core+Part", aliases: ["Old+Total"] }] });
  await expectRefusal(deletion, /"Old\+Total" can't stand for Core\+Whole again/);
  await undone(deletion, { skipChanged: true });
  await imported(answersFile("Old+Total,Alder,2019,77,"));
  expect(await values("Core+Part")).toContain(77);
});

describe("a spelling that was forced on a formula", () => {
  const dropCedar = async () => {
    await saved("T+F", partOf("Cedar"));
    return [await merge("Cedar", "Birch"), await dropAlias("Cedar")];
  };

  test("is taken back with the change that forced it, also after a metric's rename", async () => {
    const [merging, dropping] = await dropCedar();
    await rename("Core+Part", "Core+Piece");
    const undoing = await undone(dropping);
    expect((await formula("T+F")).text).toBe(partOf("Cedar").replace("Part", "Piece"));
    await undone(await undone(undoing));
    await undone(merging);
    expect(await values("T+F")).toEqual([8]);
  });

  test("is taken back if only the merge is undone", async () => {
    await undone((await dropCedar())[0]);
    expect([(await formula("T+F")).text, await values("T+F")]).toEqual([partOf("Cedar"), [8]]);
  });

  test("is taken back when a rename is redone", async () => {
    const renaming = await renameCompany("Cedar", "Yew");
    await saved("T+F", partOf("Yew"));
    const undoing = await undone(renaming);
    expect((await formula("T+F")).text).toBe(partOf("Cedar"));
    await undone(undoing);
    expect([(await formula("T+F")).text, await values("T+F")]).toEqual([partOf("Yew"), [8]]);
  });

  test("is taken back in a formula that came back while its company was merged", async () => {
    const deleting = await savedAndDeleted(partOf("Cedar"));
    const merging = await merge("Cedar", "Birch");
    await dropAlias("Cedar");
    await undone(deleting);
    await undone(merging);
    expect([(await formula("T+F")).text, await values("T+F")]).toEqual([partOf("Cedar"), [8]]);
  });

  test("is taken back in a formula that was deleted while its company came back", async () => {
    const [merging] = await dropCedar();
    const deleting = await remove("T+F");
    await undone(merging);
    await undone(deleting);
    expect([(await formula("T+F")).text, await values("T+F")]).toEqual([partOf("Cedar"), [8]]);
  });

  test("stays once the formula has been edited", async () => {
    const [merging, dropping] = await dropCedar();
    await saved("T+F", `${partOf("Birch")} + 1`, 2);
    await undone(dropping);
    await undone(merging);
    expect(await values("T+F")).toEqual([6]);
  });
});

describe("a metric's rules", () => {
  const setLimit = (appliesTo) =>
    done("PUT", "/api/rules/Limit", {
      appliesTo,
      severity: "block",
      schema: { properties: { value: { maximum: 150 } } },
    });

  test("are checked against its stored answers when a new name brings them", async () => {
    await setLimit({ designer: "Z" });
    await saved("T+F", TENTH);
    const breachesAfter = async (from, name) =>
      (await client.ok("POST", `${metricRoute(from)}/rename`, { name })).breaches;
    expect(await breachesAfter("T+F", "Z+F")).toMatchObject([{ metric: "Z+F", rule: "Limit", count: 1 }]);
    expect(await breachesAfter("Core+Revenue", "Z+Revenue")).toMatchObject([{ metric: "Z+Revenue", count: 2 }]);
    expect([await breachesAfter("Z+F", "Z+G"), await values("Z+G")]).toEqual([[], [100, 200]]);
  });

  test("are named by the undo of its deletion if they have left with another metric", async () => {
    await setLimit({ metric: "Core+Revenue" });
    const deletion = await remove("Core+Revenue");
    await newRevenue();
    await rename("Core+Revenue", "Core+Other");
    for (const route of ["undo/impact", "undo"])
      expect((await client.ok("POST", `/api/activity/${deletion}/${route}`, {})).others).toContainEqual(
        expect.stringContaining("Core+Revenue comes back without the rule Limit, which now applies to Core+Other."),
      );
  });
});

test.each([
  ["a change", () => setGroup("Two", "Alder"), 0],
  ["its deletion", () => done("DELETE", "/api/groups/Two"), 0],
  ["a change, redone and undone again", () => setGroup("Two", "Alder"), 2],
])("a group gets its member back with the merge, if %s was undone meanwhile", async (_, change, more) => {
  const members = async () => (await client.get("/api/export")).groups.find(({ name }) => name === "Two").companies;
  await setGroup("Two", "Alder", "Cedar");
  const changing = await change();
  const merging = await merge("Cedar", "Birch");
  let undoing = await undone(changing);
  for (let left = more; left > 0; left--) undoing = await undone(undoing);
  expect(await members()).toEqual(["Alder", "Birch"]);
  await undone(merging);
  expect(await members()).toEqual(["Alder", "Cedar"]);
});

describe("an old version", () => {
  const restorable = (version) => client.send("GET", `${formulaRoute("T+F")}/versions/${version}/restorable`);

  test("is offered with the metric that each version read under the same name", async () => {
    await saved("T+F", TENTH);
    await saved("T+F", "{{Core+Tier}}", 1);
    await reuseRevenue();
    await saved("T+F", TENTH, 2);
    await rename("Core+Revenue", "Core+Income");
    expect([(await restorable(1)).body.text, (await restorable(3)).body.text]).toEqual([
      "{{Core+Sales}} / 10",
      "{{Core+Income}} / 10",
    ]);
  });

  test("is refused if what it read is gone", async () => {
    await saved("T+F", TENTH);
    await saved("T+F", "{{Core+Tier}}", 1);
    await remove("Core+Revenue");
    await newRevenue();
    expect(await restorable(1)).toMatchObject({
      status: 409,
      body: { message: expect.stringMatching(/Version 1 can't be restored.*Core\+Revenue has been deleted/) },
    });
  });
});

describe("a waiting proposal", () => {
  beforeEach(async () => {
    await scratch.addUsers("admin");
    client = await server.signIn("admin");
  });
  const review = (id) => client.get(`/api/proposals/${id}/review`);
  const approve = async (id) =>
    client.send("POST", `/api/proposals/${id}/approve`, { seen: (await review(id)).seen ?? "" });
  const propose = async (...formulas) =>
    (await client.ok("PUT", "/api/formulas", { formulas: formulas.map((one) => ({ baseVersion: 0, ...one })) }))
      .proposal;

  test("can't be approved with a new metric in its deleted input's place, until the input is back", async () => {
    const id = await propose({ name: "T+F", text: TENTH });
    const deletion = await remove("Core+Revenue");
    await newRevenue();
    expect((await review(id)).diagnostics).toMatchObject([{ message: expect.stringContaining("has been deleted") }]);
    expect((await approve(id)).status).toBe(422);
    await rename("Core+Revenue", "Core+Other");
    await undone(deletion);
    expect([(await approve(id)).status, await values("T+F")]).toEqual([200, [100, 200]]);
  });

  test("can't overwrite a new formula in the place of the deleted one that it changes", async () => {
    await approve(await propose({ name: "T+F", text: "{{Core+Revenue}}" }));
    const id = await propose({ name: "T+F", text: TENTH, baseVersion: 1 });
    const deletion = await remove("T+F");
    await dataSet({ metrics: [{ name: "T+F", formula: partOf("Cedar") }] });
    expect((await review(id)).diagnostics).toMatchObject([
      { message: 'It changes "T+F". The metric T+F has been deleted, and another has its name now.' },
    ]);
    expect([(await approve(id)).status, await values("T+F")]).toEqual([422, [8]]);
    await rename("T+F", "T+Other");
    await undone(deletion);
    expect([(await approve(id)).status, await values("T+F"), await values("T+Other")]).toEqual([200, [100, 200], [8]]);
  });

  test("takes the new metric once its author proposes that very formula again", async () => {
    const id = await propose({ name: "T+F", text: TENTH }, { name: "T+G", text: "{{Core+Part}}" });
    await remove("Core+Revenue");
    await newRevenue();
    expect((await client.save("T+G", "{{Core+Whole}}")).status).toBe(422);
    await saved("T+F", TENTH);
    expect([(await approve(id)).status, await values("T+F")]).toEqual([200, [14]]);
  });

  test("gets back the company that an undone change took from it, but not in a formula revised since", async () => {
    const id = await propose({ name: "T+F", text: partOf("Cedar") }, { name: "T+G", text: partOf("Cedar") });
    const merging = await merge("Cedar", "Birch");
    const dropping = await dropAlias("Cedar");
    await saved("T+G", `${partOf("Birch")} + 1`);
    await undone(dropping);
    await undone(merging);
    expect([(await approve(id)).status, await values("T+F"), await values("T+G")]).toEqual([200, [8], [6]]);
  });

  test("follows names in the options of a reference to another of its formulas", async () => {
    const id = await propose(
      { name: "T+Low", text: "{{Core+Part}}" },
      { name: "T+F", text: "{{T+Low | company: Cedar}} + 0 * {{Core+Tier}}" },
    );
    await renameCompany("Cedar", "Yew");
    await dropAlias("Cedar");
    await renameCompany("Birch", "Cedar");
    expect([(await approve(id)).status, await values("T+F")]).toEqual([200, [8]]);
  });
});

describe("history as the first releases wrote it", () => {
  /** Takes out what they did not record. */
  const makeOld = async (more = "") => {
    await server.stop();
    new Sqlite(scratch.path("formula-lab.db"))
      .exec(
        `UPDATE versions SET content = json_remove(content, '$.activity');
         DELETE FROM changed_parts WHERE activity IN (SELECT id FROM activity WHERE added IS NULL); ${more}`,
      )
      .close();
    server = await scratch.serve();
    client = server;
  };

  test("tells renames by their lines, for an undo and for an old version", async () => {
    await rename("Core+Revenue", "Core+Sales to date");
    await saved("T+Old", "{{Core+Sales to date}} / 10");
    await saved("T+Old", "{{Core+Tier}}", 1);
    const deletion = await savedAndDeleted("{{Core+Sales to date}} / 10");
    await rename("Core+Sales to date", "Core+Sales to others");
    await rename("Core+Whole", "Core+Sales to date");
    await makeOld();
    await undone(deletion);
    expect([await values("T+F"), (await client.get(`${formulaRoute("T+Old")}/versions/1/restorable`)).text]).toEqual([
      [100, 200],
      "{{Core+Sales to others}} / 10",
    ]);
  });

  test("tells a merged company from a new one that got its id", async () => {
    const deletion = await savedAndDeleted(partOf("Cedar"));
    const merging = await merge("Cedar", "Birch");
    await dropAlias("Cedar");
    await makeOld("UPDATE companies SET key = 'cedar' WHERE name = 'Cedar'");
    await imported(answersFile("Core+Revenue,Cedar,2020,7,", "Core+Part,Cedar,2020,99,"));
    expect(await client.get("/api/companies")).toEqual(["Alder", "Birch", "Cedar"]);
    await expectRefusal(merging, /a newer company/);
    await undone(deletion);
    expect(await values("T+F")).toEqual([5]);
  });
});
