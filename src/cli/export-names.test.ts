/** @module-tag server */
// Whatever name or text is accepted, the export reads back.
import { copyFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test } from "vitest";
import { fileNameFor } from "../files/formula-files";
import { answersFile, metricRoute, Scratch, type Server } from "../testing/command";

let scratch: Scratch;
beforeEach(() => {
  scratch = new Scratch();
});
afterEach(() => scratch.remove());

/** The normal form writes each of its letters as two characters. */
const GROWING = "\u0958".repeat(260);
const HALF = "\ud83d";
const PIECES = [
  ...[
    "a",
    "B",
    "7",
    " ",
    "_",
    "+",
    ".",
    "/",
    "\\",
    ":",
    ",",
    ";",
    '"',
    "'",
    "=",
    "%",
    "\n",
    "\t",
    "\0",
    "\u00a0",
    "\ufeff",
  ],
  ...[
    "&",
    "&amp",
    "&amp;",
    "&nbsp;",
    "&lowbar;",
    "&#xD800;",
    "&#2392;",
    "\u037e",
    "e\u0301",
    "\u0301",
    "İ",
    "ß",
    "😀",
    "\ufffd",
  ],
  ...[
    HALF,
    "\ude00",
    "Unknown",
    "__proto__",
    "\u0958".repeat(245),
    "\ufb2c".repeat(160),
    "ß".repeat(300),
    "😀".repeat(240),
  ],
];
const awkward = fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join(""));

/** An address can't hold half a character. */
const inPath = (name: string) => encodeURIComponent(name.toWellFormed());
const csv = (...rows: unknown[][]) => ({
  "a.csv": rows.map((row) => row.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join()).join("\n"),
});
const dataSet = (parts: object) => ({ "a.json": { format: 1, ...parts } });
const answer = (more: object) =>
  dataSet({ answers: [{ metric: "A+Text", company: "Oak", year: 2020, value: "x", ...more }] });
const HEADER = ["Metric", "Company", "Year", "Value"];

/** Every way in, each given a text and a number of its own. */
const WAYS: Record<string, (server: Server, text: string, at: number) => Promise<{ status: number }>> = {
  company: (server, text, at) => server.correct("A+N", text, 2020, at),
  value: (server, text, at) => server.correct("A+Text", `C${at}`, 2020, text, { source: text }),
  option: (server, text, at) => server.correct("A+Kind", `C${at}`, 2020, text),
  list: (server, text, at) => server.correct("A+Kinds", `C${at}`, 2020, [text]),
  listAsText: (server, text, at) => server.correct("A+Text", `C${at}`, 2021, [text]),
  related: (server, text) => server.correct("A+Buys", "Oak", 2020, text, { object: text }),
  override: (server, text, at) => server.correct("F+Hybrid", `C${at}`, 2020, text, { source: text, reason: text }),
  metric: (server, text) =>
    server.send("PUT", `/api/metrics/${inPath(`M+${text}`)}`, {
      valueType: "Category",
      unit: text,
      question: text,
      options: [text],
    }),
  inverse: (server, text, at) =>
    server.send("PUT", metricRoute(`R+${at}`), { valueType: "Relationship", inverse: `I+${text}` }),
  formula: (server, text) =>
    server.send("PUT", "/api/formulas", {
      formulas: [{ name: `${text}+F`, text: `{{A+N}} # ${text}`, baseVersion: 0 }],
    }),
  async metricRename(server, text, at) {
    await server.ok("PUT", metricRoute(`Old+${at}`), { valueType: "Number" });
    return server.send("POST", `${metricRoute(`Old+${at}`)}/rename`, { name: `New+${text}` });
  },
  async companyRename(server, text, at) {
    await server.correct("A+N", `Old ${at}`, 2021, at);
    return server.send("POST", `/api/companies/Old ${at}/rename`, { name: `${text}r` });
  },
  alias: (server, text) => server.send("POST", "/api/companies/Oak/aliases", { alias: `${text}s` }),
  identifier: (server, text) => server.send("POST", "/api/companies/Oak/identifiers", { scheme: text, value: text }),
  group: (server, text) =>
    server.send("PUT", `/api/groups/${inPath(`${text}g`)}`, { companies: [text], addCompanies: true }),
  tableGroup: (server, text) => server.send("POST", "/api/table/groups?metric=A%2BN&year=2020", { name: `${text}t` }),
  rule: (server, text) =>
    server.send("PUT", `/api/rules/${inPath(`r${text}`)}`, { appliesTo: { unit: text }, schema: {} }),
  csvNames: (server, text, at) => server.import(csv([...HEADER, "Unit"], [`T+${text}`, text, 2020, at, text])),
  csvTexts: (server, text, at) => server.import(csv([...HEADER, "Source"], ["A+Kinds", `C${at}`, 2021, text, text])),
  csvCodes: (server, text, at) =>
    server.import(
      csv(
        [...HEADER, "Facility Id", "ISIN"],
        ["A+N", `Mill${text}`, 2020, 1, text, `1${text}`],
        ["A+N", `Mill${text}`, 2020, 2, at, ""],
      ),
    ),
  csvMetricList: (server, text, at) =>
    server.import(
      csv(
        ["Metric Designer", "Metric Title", "Value Type", "Options", "Metric Link"],
        ["L", text, "Category", text, `~${"9".repeat(at % 30)}`],
      ),
    ),
  jsonNames: (server, text) => server.import(answer({ metric: `J+${text}`, company: text })),
  jsonTexts: (server, text, at) => server.import(answer({ company: `J${at}`, value: text, source: text })),
  jsonDetails: (server, text) =>
    server.import(
      dataSet({
        companyDetails: [{ name: "Elm", aliases: [`${text}d`], identifiers: [{ scheme: text, value: text }] }],
        groups: [{ name: `${text}j`, companies: ["Elm"] }],
      }),
    ),
  jsonMetric: (server, text, at) =>
    server.import(
      dataSet({
        metrics: [{ name: `K+${at}`, valueType: "Category", unit: text, options: [text], aliases: [`K+${text}`] }],
      }),
    ),
  fileName: (server, text) =>
    server.import({ [`${fileNameFor(`N+${text}`.toWellFormed())}.coffee`]: "{{A+N}}" }).catch(() => ({ status: 400 })),
  same: (server, text, at) =>
    server.import(answersFile(`S${at},S${at},2020,1,`), { choices: { same: { [`S${at}`]: `${text}x` } } }),
};

async function startServer() {
  const server = await scratch.serve();
  const types = { "A+Text": "Free Text", "A+Kind": "Category", "A+Kinds": "Multi-Category", "A+Buys": "Relationship" };
  await server.import({
    ...answersFile("A+N,Oak,2020,1,"),
    ...dataSet({ metrics: Object.entries(types).map(([name, valueType]) => ({ name, valueType })) }),
  });
  await server.save("F+Hybrid", '"a" + {{A+N}}', 0, { hybrid: true });
  return server;
}

/** Gives the export of the store that was read back, from the folder. The one file must give the same. */
async function readBack(server: Server) {
  await scratch.must(["export", "out"]);
  const exports = [];
  for (const [at, source] of ["out", scratch.write("whole.json", await server.get("/api/export"))].entries()) {
    const { stdout, stderr } = await scratch.run(["import", source, "--db", `${at}.db`]);
    expect(stdout, stderr).toMatch(/^Imported/m);
    exports.push(await (await scratch.serve("--db", `${at}.db`)).get("/api/export"));
  }
  expect(exports[1]).toEqual(exports[0]);
  return exports[0];
}

const SEEDS = process.env.SEEDS?.split(",").map(Number) ?? [24];

test.each(SEEDS)(
  "what any route or file accepts is exported and read back the same (seed %i)",
  async (seed) => {
    const server = await startServer();
    const accepting = new Set<string>();
    const texts = ["plain", GROWING, `a${HALF}`, "&nbsp;", ...fc.sample(awkward, { seed, numRuns: 12 })];
    for (const [at, text] of texts.entries()) {
      for (const [way, send] of Object.entries(WAYS)) {
        const { status } = await send(server, text, at);
        expect(status, `${way}: ${JSON.stringify(text)}`).toBeLessThan(500);
        if (status === 200) accepting.add(way);
      }
    }
    expect(Object.keys(WAYS).filter((way) => !accepting.has(way))).toEqual([]);
    expect(await readBack(server)).toEqual(await server.get("/api/export"));
  },
  180_000,
);

test("a refusal names the place and the cause", async () => {
  const server = await startServer();
  expect((await server.correct("A+N", GROWING, 2020, 1)).body.message).toMatch(
    /^body.company: the name is longer than 500 characters, counting/,
  );
  expect((await server.correct("A+Text", "Oak", 2020, `ab${HALF}`)).body.message).toMatch(
    /^body.value: the value has half a character at place 3/,
  );
  expect((await server.import(answer({ source: HALF }))).body.problems).toMatchObject([
    { row: 1, message: expect.stringMatching(/^The source has half a character/) },
  ]);
});

test("a store that holds such names already is exported whole, and they can be renamed", async () => {
  copyFileSync("e2e/fixtures/awkward-names.sqlite", scratch.path("formula-lab.db"));
  expect((await scratch.run(["export", "first"])).stderr).toMatch(/^Mended 5 names that had half a character/m);
  const server = await scratch.serve();
  const long = GROWING.normalize();
  const lost = "\ufffd".repeat(3);
  const exported = await readBack(server);
  const numbers = exported.answers
    .filter(({ metric }) => metric === "A+N")
    .map(({ company, value }) => [company, value]);
  expect(numbers).toEqual([
    ["Elm", 4],
    [`Oak${lost}`, 2],
    [`Oak${lost} (2)`, 3],
    [long, 1],
  ]);
  expect(exported.metrics.flatMap(({ name, formula }) => (formula ? [[name, formula]] : []))).toEqual([
    [`F+h${lost}`, "{{A+N}}*3"],
    [`F+h${lost} (2)`, "{{A+N}}*4"],
  ]);
  expect(await server.answers(`A+Inv${lost}`)).toEqual([[`Oak${lost} (2)`, 2020, 1]]);
  await server.ok("POST", `/api/companies/${inPath(long)}/rename`, { name: "Short" });
  await server.ok("POST", `${metricRoute(`F+h${lost}`)}/rename`, { name: "F+Thrice" });
  expect(await server.answers("F+Thrice")).toContainEqual(["Short", 2020, 3]);
});
