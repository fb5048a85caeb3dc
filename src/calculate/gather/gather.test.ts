import { expect, test } from "vitest";
import { load, programOf, resultsOf } from "../../testing/engine";
import { gather } from "./gather";

const companies = Array.from({ length: 2500 }, (_, index) => `C${index}`);
const data = await load({
  format: 1,
  groups: [{ name: "Many", companies }],
  answers: [
    ...companies.map((company) => ({ metric: "A+B", company, year: 2020, value: 1 })),
    { metric: "A+B", company: "C7", year: 9999, value: 1 },
  ],
});
const referencesIn = (text) => programOf(text, data).references;

test("one answer in a far year costs no walk through the empty years between", () => {
  // A walk would take 1,000 steps even if each had the most rows.
  let steps = 0;
  const onStep = () => expect(++steps).toBeLessThan(900);
  const { years } = gather(referencesIn("{{A+B}} / SUM {{A+B | company: Many}}"), data, {}, onStep);
  expect([years.length, years.filter((year) => year === 9999).length]).toEqual([2501, 1]);
});

test("gathering stops at the time limit, also where every row is dropped", () => {
  const references = referencesIn("{{A+B | year: latest}} + SUM {{A+B | year: -900..0}}");
  expect(() => gather(references, data, { limitMilliseconds: 1 })).toThrow(/time limit/);
});

test("a list that every row reads counts once against the limit", async () => {
  const many = Array.from({ length: 9000 }, (_, index) => ({
    metric: "A+B",
    company: `C${index}`,
    year: 2020,
    value: index,
  }));
  const results = await resultsOf("RANK {{A+B}}, {{A+B | company: all}}", await load({ format: 1, answers: many }));
  expect(results).toEqual(Object.fromEntries(many.map(({ company, value }) => [`${company} 2020`, 9000 - value])));
});
