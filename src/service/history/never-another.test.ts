/** @module-tag server */
// Random operations on so few names that they keep changing hands. The oracle knows nothing of ids or of the history:
// each metric, company and group has a number of its own in its data, and each formula and rule says which it means.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { companyApi } from "../../api/request";
import { formulaRoute, metricRoute, Scratch, type Server } from "../../testing/command";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const METRICS = ["M+A", "M+B", "M+C", "M+D"];
const COMPANIES = ["Ash", "Bay", "Elm", "Fir", "Oak"];
const GROUPS = ["North", "South"];
const READERS = ["R+1", "R+2", "R+3", "R+4"];
const RULES = ["one", "two"];
const MOST_TAGS = 250;
/** A company's tag is a bit, so that a merged one has those of both. */
const MOST_COMPANIES = 30;

const answer = (metric, company, value, year = 2020) => ({ metric, company, year, value });
const BASE = {
  format: 1,
  answers: [
    answer("Tag+Zero", "Anchor", 0),
    answer("Tag+Company", "Anchor", 0),
    ...Array.from({ length: MOST_TAGS }, (_, at) => answer("Tag+Member", `Member ${at + 1}`, at + 1)),
  ],
};

/** Each way to name a thing gives its tag as the result. */
const TEXTS = {
  metric: [
    (name) => `{{${name}}} + {{Tag+Zero}}`,
    (name) => `SUM({{Tag+Member | company: Same[${name}]; only: known}}) + {{Tag+Zero}}`,
  ],
  relationship: [
    (name) => `SUM({{Tag+Member | company: Related[${name}]}}) + {{Tag+Zero}}`,
    (name) => `SUM({{Tag+Member | company: ${name}}}) + {{Tag+Zero}}`,
  ],
  formula: [(name) => `{{${name}}} + {{Tag+Zero}}`],
  company: [(name) => `SUM({{Tag+Company | company: ${name}; year: all}}) + {{Tag+Zero}}`],
  group: [(name) => `SUM({{Tag+Member | company: ${name}}}) + {{Tag+Zero}}`, () => "{{Tag+Member}}"],
};

const meaningIn = (text) => {
  const [, kind, tag] = /# means (\w+) (\d+)/.exec(text);
  return { kind, tag: Number(tag) };
};
const isMeant = (thing, { kind, tag }) =>
  thing.kind === kind && (kind === "company" ? (thing.tag & tag) !== 0 : thing.tag === tag);

/** What there is, with its tag, as the export has it. */
async function look(server: Server) {
  const { metrics, answers, relationships = [], groups = [], companyDetails = [] } = await server.get("/api/export");
  const hasData = (name) => [...answers, ...relationships].some(({ metric }) => metric === name);
  const bitsOf = (name) =>
    answers
      .filter(({ metric, company }) => metric === "Tag+Company" && company === name)
      .reduce((sum, { value }) => sum + value, 0);
  const things = [
    ...metrics
      .filter(({ name }) => METRICS.includes(name))
      .map(({ name, question, formula }) => ({ name, ...meaningIn(question), isEmpty: !formula && !hasData(name) })),
    ...COMPANIES.map((name) => ({ name, kind: "company", tag: bitsOf(name) })).filter(({ tag }) => tag),
    ...groups.map(({ name, companies }) => ({ name, kind: "group", tag: Number(companies[0].split(" ")[1]) })),
  ];
  return {
    things,
    find: (meaning) => things.find((thing) => isMeant(thing, meaning)),
    aliases: companyDetails.flatMap(({ aliases = [] }) => aliases),
    readers: (await server.get("/api/formulas")).filter(({ name }) => READERS.includes(name)),
    rules: await server.get("/api/rules"),
  };
}

function operationsOn(server: Server) {
  let tags = 0;
  let companies = 0;
  /** Entries that can be undone. That of a deletion has what must come back. */
  const entries = [];
  const undoable = async (request, more = {}) => {
    const reply = await request;
    if (reply.status === 200 && reply.body.activity) entries.push({ id: reply.body.activity, ...more });
    return reply;
  };
  const pick = (items, at) => items[at % items.length];
  const named = (seen, name) => seen.things.find((thing) => thing.name === name);
  const free = (seen, names, at) =>
    pick(
      names.filter((name) => !named(seen, name) && !seen.aliases.includes(name)),
      at,
    );
  const taken = (seen, names, at) =>
    pick(
      names.filter((name) => named(seen, name)),
      at,
    );
  const importing = (parts) => undoable(server.import({ "a.json": { format: 1, ...parts } }));

  return {
    addMetric(seen, a, b) {
      const name = free(seen, METRICS, a);
      if (!name) return;
      const tag = ++tags;
      const kind = pick(["metric", "metric", "relationship", "formula"], b);
      const question = `# means ${kind} ${tag}`;
      if (kind === "formula") return server.save(name, `{{Tag+Zero}} + ${tag}`, 0, { question });
      const member = `Member ${tag}`;
      return importing(
        kind === "metric"
          ? { metrics: [{ name, question }], answers: [answer(name, "Anchor", tag), answer(name, member, tag)] }
          : {
              metrics: [{ name, question, valueType: "Relationship" }],
              relationships: [{ metric: name, subject: "Anchor", object: member, year: 2020 }],
            },
      );
    },
    renameMetric(seen, a, b) {
      const [from, name] = [taken(seen, METRICS, a), free(seen, METRICS, b)];
      return from && name && server.send("POST", `${metricRoute(from)}/rename`, { name });
    },
    deleteMetric: (_, a) => undoable(server.send("DELETE", metricRoute(pick(METRICS, a)))),
    addCompany(seen, a) {
      const name = free(seen, COMPANIES, a);
      if (!name || companies === MOST_COMPANIES) return;
      companies++;
      return server.correct("Tag+Company", name, 2020 - companies, 2 ** (companies - 1));
    },
    renameCompany(seen, a, b) {
      const [from, name] = [taken(seen, COMPANIES, a), free(seen, COMPANIES, b)];
      return from && name && undoable(server.send("POST", `${companyApi(from)}/rename`, { name }));
    },
    merge(seen, a, b) {
      const [from, into] = [taken(seen, COMPANIES, a), taken(seen, COMPANIES, b)];
      return from && undoable(server.send("POST", `${companyApi(from)}/merge`, { into }), { isWhole: true });
    },
    dropAlias(seen, a) {
      const alias = pick(seen.aliases, a);
      return alias && undoable(server.send("DELETE", `${companyApi(alias)}/aliases?alias=${alias}`));
    },
    addGroup(seen, a) {
      const name = free(seen, GROUPS, a);
      return name && undoable(server.send("PUT", `/api/groups/${name}`, { companies: [`Member ${++tags}`] }));
    },
    deleteGroup: (_, a) => undoable(server.send("DELETE", `/api/groups/${pick(GROUPS, a)}`)),
    writeReader(seen, a, b, c) {
      const thing = pick(seen.things, b);
      if (!thing) return;
      const name = pick(READERS, a);
      const body = pick(TEXTS[thing.kind], c)(thing.name);
      const text = `# means ${thing.kind} ${thing.tag}\n${body}`;
      const applicability = body.includes(thing.name) ? {} : { group: thing.name };
      const inputs = [
        { metric: thing.name, value: 3 },
        { metric: "Tag+Zero", value: 0 },
      ];
      const tests = body.startsWith(`{{${thing.name}}}`) ? [{ name: "Three", inputs, expected: 3 }] : [];
      if (c % 3 === 0) return importing({ metrics: [{ name, formula: text, applicability, tests }] });
      const version = seen.readers.find((reader) => reader.name === name)?.version;
      return server.save(name, text, version, { applicability, tests });
    },
    deleteReader(seen, a) {
      const reader = pick(seen.readers, a);
      return reader && undoable(server.send("DELETE", metricRoute(reader.name)), { deleted: reader });
    },
    async restoreVersion(seen, a, b) {
      const reader = pick(seen.readers, a);
      if (!reader) return;
      const old = pick(await server.get(`${formulaRoute(reader.name)}/versions`), b);
      const { status, body } = await server.send(
        "GET",
        `${formulaRoute(reader.name)}/versions/${old.version}/restorable`,
      );
      const isGone = !seen.find(meaningIn(old.text));
      if (!isGone) expect(status, body.message).toBe(200);
      if (status !== 200) return { status, body };
      return server.save(reader.name, body.text, reader.version, {
        applicability: body.applicability,
        tests: body.tests,
      });
    },
    setRule(seen, a, b) {
      const thing = named(seen, pick(METRICS, b));
      if (!thing) return;
      const schema = { title: `# means ${thing.kind} ${thing.tag}` };
      const rule = { appliesTo: { metric: thing.name }, severity: "block", schema };
      return undoable(server.send("PUT", `/api/rules/${pick(RULES, a)}`, rule));
    },
    deleteRule: (_, a) => undoable(server.send("DELETE", `/api/rules/${pick(RULES, a)}`)),
    async undo(seen, a, b) {
      const entry = pick(entries.slice(-25), a);
      if (!entry) return;
      const { id, deleted, isWhole } = entry;
      const skipChanged = !isWhole && b % 2 === 0;
      const reply = await undoable(server.undo(id, { skipChanged }), { isWhole });
      // Refusing everything would be safe too, so a formula must come back if nothing stands in its way.
      const isNameFree = deleted && !seen.readers.some(({ name }) => name === deleted.name);
      if (isNameFree && !entry.isUndone && seen.find(meaningIn(deleted.text)))
        expect([reply.status, reply.body.conflicts]).toEqual([200, []]);
      entry.isUndone ||= reply.status === 200;
      return reply;
    },
  };
}

const WEIGHTS = {
  addMetric: 4,
  renameMetric: 5,
  deleteMetric: 3,
  addCompany: 2,
  renameCompany: 3,
  merge: 1,
  dropAlias: 4,
  addGroup: 2,
  deleteGroup: 3,
  writeReader: 6,
  deleteReader: 4,
  restoreVersion: 3,
  setRule: 2,
  deleteRule: 2,
  undo: 12,
};

async function expectReadersTrue(server: Server, seen, place: string) {
  for (const { name, text, tests } of seen.readers) {
    const meaning = meaningIn(text);
    const thing = seen.find(meaning);
    expect(thing, `what ${name} means, after ${place}`).toBeDefined();
    const values = (await server.answers(name)).map((row) => row[2]).filter(Boolean);
    const expected = meaning.kind === "company" ? seen.things.filter((one) => isMeant(one, meaning)) : [thing];
    const allowed = expected.map(({ tag, isEmpty }) => (isEmpty ? [] : [tag]));
    expect(allowed, `${name} after ${place}: ${text}`).toContainEqual(values);
    for (const { inputs } of tests) expect(inputs[0].metric, `${name}'s test after ${place}`).toBe(thing.name);
  }
}

/** A rule outlasts its metric, and then waits for another of that name. Such a one is put out of the way. */
async function expectRulesTrue(server: Server, before, seen, place: string) {
  for (const { name, appliesTo, schema } of seen.rules) {
    const thing = seen.find(meaningIn(schema.title));
    const wasThere = before.rules.some((rule) => rule.name === name && rule.schema.title === schema.title);
    if (!thing && wasThere) await server.ok("DELETE", `/api/rules/${name}`);
    else expect(appliesTo.metric, `the rule ${name} after ${place}`).toBe(thing?.name);
  }
}

const firstSeed = Number(process.env.SEED ?? 1);

test.each([firstSeed, firstSeed + 1])(
  "whatever names change hands, formulas and rules mean what they meant (seed %i)",
  { timeout: 400_000 },
  async (seed) => {
    const server = await scratch.serve("--db", `${seed}.db`);
    await server.import({ "base.json": BASE });
    const operations = operationsOn(server);
    const kinds = Object.entries(WEIGHTS).flatMap(([kind, weight]) => Array(weight).fill(kind));
    const choice = fc.noBias(fc.nat(9999));
    const steps = fc.sample(fc.tuple(choice, choice, choice, choice), { seed, numRuns: 500 });
    const applied = new Set();
    let seen = await look(server);
    for (const [step, [which, ...choices]] of steps.entries()) {
      const kind = kinds[which % kinds.length];
      const reply = await operations[kind](seen, ...choices);
      if (!reply) continue;
      const place = `step ${step}, ${kind}`;
      expect([200, 404, 409, 422], `${place}: ${reply.body.message}`).toContain(reply.status);
      if (reply.status !== 200) continue;
      applied.add(kind);
      const before = seen;
      seen = await look(server);
      await expectReadersTrue(server, seen, place);
      await expectRulesTrue(server, before, seen, place);
    }
    expect([...applied].sort()).toEqual(Object.keys(operations).sort());
    await server.stop();
  },
);
