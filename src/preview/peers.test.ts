import { expect, test } from "vitest";
import { pickedColumn } from "../answers/column";
import { positionsWhere } from "../answers/growing";
import { load } from "../testing/engine";
import { openPreview } from "../testing/preview";

const SECTORS = ["Food", "Oil"];
const name = (index) => `C${String(index).padStart(5, "0")}`;

function dataOf(companies, years) {
  const answers = Array.from({ length: companies }, (_, index) => [
    { metric: "T+Sector", company: name(index), year: 2020, value: SECTORS[index % 2] },
    ...years.map((year) => ({
      metric: "T+N",
      company: name(index),
      year,
      value: index === 2 ? "Unknown" : index + year - 2020,
    })),
  ]);
  return load({ format: 1, answers: answers.flat() });
}

const few = await dataOf(40, [2020]);
const RANK = "RANK {{T+N}}, {{T+N | company: Same[T+Sector]; only: known}}";

test("a list of peers is shown by its size, its spread and the company's place", async () => {
  const { preview, state, edit } = await openPreview(few);
  await edit(`(${RANK}) + 0 * {{Year}} * {{T+Sector | company: all}}.length`);
  await preview.choose({ whatIf: {}, place: { company: name(36), year: 2020 } });
  // Food has the even numbers up to 38, but for 2.
  expect(state.sample.inputs.map(({ value, peers }) => [value, peers])).toMatchObject([
    [36, undefined],
    [undefined, { size: 19, quartiles: [0, 11, 20, 29, 38], place: { rank: 2, of: 19, isTied: false } }],
    [undefined, { size: 40, options: SECTORS.map((option) => ({ option, count: 20, isOwn: option === "Food" })) }],
  ]);
  expect(state.page.rows[0].inputs).toEqual(["0", "19 companies", "40 companies"]);
});

test.each([
  [36, 5, 17],
  [2, 37, 2],
  [36, "Unknown", "unknown"],
])("company %i with its answer changed to %j stands at %j among its peers", async (index, value, expected) => {
  const { preview, state, edit } = await openPreview(few);
  await edit(RANK);
  await preview.suppose({ company: name(index), year: 2020 }, state.reading.references[0].key, value);
  const { outcome } = state.sample;
  expect(outcome.value ?? outcome.kind).toBe(expected);
});

test("an Unknown that is typed into one paired list drops its partner too", async () => {
  const { preview, state, edit } = await openPreview(await dataOf(5, [2020]));
  await edit(
    "n = {{T+N | company: Same[T+Sector]; only: paired}}\n[n, {{T+Sector | company: Same[T+Sector]; only: paired}}].flat()",
  );
  await preview.suppose({ company: name(1), year: 2020 }, state.reading.references[0].key, ["Unknown", 7]);
  expect(state.sample.outcome.value).toEqual([7, "Oil"]);
});

test("the rows in view come before their columns, and are those that the whole run gives", {
  tags: ["slow"],
}, async () => {
  const data = await dataOf(12_000, [2020, 2021, 2022, 2023, 2024]);
  let release = () => {};
  const held = new Promise((resolve) => {
    release = resolve;
  });
  const { preview, state, edit, pages } = await openPreview(data, {
    column: (metric) => held.then(() => data.source.answers(metric.name)),
    async partOfColumn(metric, companies) {
      const column = data.source.answers(metric.name);
      return pickedColumn(
        column,
        positionsWhere(column.years.length, (row) => companies.includes(column.companies[row])),
      );
    },
  });
  const editing = edit("{{T+N}} * {{T+N | year: -1}}");
  await expect.poll(() => state.page?.rows.length, { timeout: 60_000 }).toBe(20);
  // Only a row that is run by itself says why it is Unknown.
  const early = state.page.rows.map((row) => ({ ...row, outcome: { ...row.outcome, reason: undefined } }));
  expect(state.summary).toBeUndefined();
  release();
  await editing;
  expect([state.page.total, state.page.rows]).toEqual([48_000, early]);

  await preview.setView({ search: "", first: 30_000, count: 20 });
  const scrolled = state.page.rows;
  pages.length = 0;
  await edit("{{T+N}} - {{T+N | year: previous}}");
  expect(pages[0]).toMatchObject({
    first: 30_000,
    total: 48_000,
    rows: scrolled.map(({ company, year }) => ({ company, year, outcome: { value: 1 } })),
  });
  expect(pages.length).toBe(3);
});

test("a changed sector gives the company other peers, and no sector is named as the reason for no result", async () => {
  const { preview, state, edit } = await openPreview(few);
  await edit(`sector = {{T+Sector | unknown: Unknown}}\n[sector, (${RANK})]`);
  const outcomeIn = async (sector) => {
    await preview.suppose({ company: name(38), year: 2020 }, state.reading.references[0].key, sector);
    return state.sample.outcome.value ?? state.sample.outcome.reason;
  };
  expect([await outcomeIn("Food"), await outcomeIn("Oil")]).toEqual([
    ["Food", 1],
    ["Oil", 2],
  ]);
  expect(await outcomeIn("Unknown")).toMatch(/no known answer to "Sector", so it has no peers/);
});
