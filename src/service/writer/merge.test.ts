/** @module-tag server */
// A merged store is compared with another that was given the same data under one name.
import fc from "fast-check";
import { expect, test } from "vitest";
import { companyApi } from "../../api/request";
import { type Client, Scratch } from "../../testing/command";

const COMPANIES = ["Alder", "Birch", "Cedar", "Dogwood"];
const FORMULAS = {
  "F+Hybrid": "{{R+Size}} * 2",
  "F+Rank": "RANK {{R+Size}}, {{R+Size | company: Same[R+Sector]; only: known}}",
  "F+Order": '"#{{{R+Size}}} of #{{{F+Hybrid | company: all; only: known}}.join()}"',
  "F+Suppliers": "SUM {{R+Size | company: Related[R+Supplied by]; only: known}}",
  "F+Customers": "{{R+Supplier of}} + 0",
  "F+Group": "{{R+Size}} + SUM {{R+Size | company: Some; only: known}}",
  "F+Fixed": "{{R+Size}} - {{R+Size | company: Birch}}",
};
const METRICS = [
  { name: "R+Size", valueType: "Number" },
  { name: "R+Sector", valueType: "Category", options: ["1", "2"] },
  { name: "R+Supplied by", valueType: "Relationship", inverse: "R+Supplier of" },
  ...Object.entries(FORMULAS).map(([name, formula]) => ({ name, formula, hybrid: name === "F+Hybrid" || undefined })),
];

const company = fc.constantFrom(...COMPANIES);
const cell = {
  year: fc.constantFrom(2020, 2021),
  value: fc.constantFrom(1, 2, "Unknown"),
  source: fc.constantFrom("a", "b", undefined),
};
const placeOf = (row) => [row.metric, row.company, row.subject, row.object, row.year].join();
const rowsOf = (fields, maxLength: number) =>
  fc.uniqueArray(fc.record({ ...fields, ...cell }), { selector: placeOf, maxLength, size: "max" });
const cases = fc.record({
  answers: rowsOf({ metric: fc.constantFrom("R+Size", "R+Size", "R+Sector", "F+Hybrid"), company }, 22),
  relationships: rowsOf({ metric: fc.constant("R+Supplied by"), subject: company, object: company }, 14),
  counts: fc.uniqueArray(
    fc.record({ metric: fc.constant("R+Supplied by"), company, year: cell.year, value: fc.constantFrom(7, 8) }),
    { selector: placeOf, maxLength: 3 },
  ),
  members: fc.subarray(COMPANIES, { minLength: 1 }),
  into: fc.constantFrom("Alder", "Dogwood"),
  conflicts: fc.constantFrom("into", "from", "skip"),
});

/** The rows with Birch under the other name, by a plain loop. */
function underOneName(rows, into: string, conflicts: string) {
  const renamed = (name) => (name === "Birch" ? into : name);
  const isBirchs = (row) => [row.company, row.subject, row.object].includes("Birch");
  const kept = new Map(rows.filter((row) => !isBirchs(row)).map((row) => [placeOf(row), row]));
  for (const row of rows.filter(isBirchs)) {
    if (row.subject === into || row.object === into) continue;
    const moved = { ...row, company: renamed(row.company), subject: renamed(row.subject), object: renamed(row.object) };
    const place = placeOf(moved);
    const other = kept.get(place);
    if (other?.value === moved.value) kept.set(place, { ...other, source: other.source ?? moved.source });
    else if (!other || conflicts === "from") kept.set(place, moved);
    else if (conflicts === "skip") kept.delete(place);
  }
  return [...kept.values()];
}

async function load(server: Client, data: object) {
  const { status, body } = await server.import({ "data.json": { format: 1, years: [2020, 2021], ...data } });
  expect(status, JSON.stringify(body.problems)).toBe(200);
  return body.activity;
}

async function stateOf(server: Client) {
  const { companies, groups, answers, relationships } = await server.get("/api/export");
  const results = await Promise.all(
    ["R+Supplied by", "R+Supplier of", ...Object.keys(FORMULAS)].map((name) => server.answers(name)),
  );
  return { companies, groups, answers, relationships, results };
}

test("a merge gives what one name would have given, and its undo and redo are exact", async ({ onTestFinished }) => {
  const scratch = new Scratch();
  onTestFinished(() => scratch.remove());
  const [merged, plain] = await Promise.all([scratch.serve("--db", "merged.db"), scratch.serve("--db", "plain.db")]);
  await fc.assert(
    fc.asyncProperty(cases, async ({ answers: given, relationships, counts, members, into, conflicts }) => {
      const unlisted = (links) => (count) =>
        !links.some(({ subject, year }) => subject === count.company && year === count.year);
      const answers = [...given, ...counts.filter(unlisted(relationships))];
      const links = underOneName(relationships, into, conflicts);
      const imports = await Promise.all([
        load(merged, {
          companies: COMPANIES,
          metrics: METRICS,
          groups: [{ name: "Some", companies: members }],
          answers,
          relationships,
        }),
        load(plain, {
          companies: COMPANIES.filter((name) => name !== "Birch"),
          metrics: JSON.parse(JSON.stringify(METRICS).replace("Birch", into)),
          groups: [{ name: "Some", companies: members.map((name) => name.replace("Birch", into)) }],
          answers: underOneName(answers, into, conflicts).filter(
            (row) => row.metric !== "R+Supplied by" || unlisted(links)(row),
          ),
          relationships: links,
        }),
      ]);
      const undo = async (activity: number, server = merged) =>
        (await server.ok("POST", `/api/activity/${activity}/undo`)).activity;
      const before = [await merged.get("/api/export"), await stateOf(merged)];
      const expected = await stateOf(plain);

      const { activity } = await merged.ok("POST", `${companyApi("Birch")}/merge`, { into, conflicts });
      expect(await stateOf(merged)).toEqual(expected);
      const undone = await undo(activity);
      expect([await merged.get("/api/export"), await stateOf(merged)]).toEqual(before);
      const redone = await undo(undone);
      expect(await stateOf(merged)).toEqual(expected);

      await undo(redone);
      await Promise.all([undo(imports[0]), undo(imports[1], plain)]);
    }),
    { seed: 5, numRuns: 25, endOnFailure: true },
  );
});
