import { expect, test, vi } from "vitest";
import { load, sandbox, small } from "../../testing/engine";
import { openPreview } from "../../testing/preview";
import { SMALL_DATA } from "../../testing/small-data";

const draft = (name, text) => ({
  metric: { name, valueType: "Number", isFormula: true, answers: 0, stamp: "" },
  uses: [...text.matchAll(/\{\{(.*?)\}\}/g)].map((match) => match[1]),
  formula: { text, shortNames: {}, applicability: {} },
});
const TOP = "{{D+Left}} + {{D+Right}}";
const tree = (factor) => ({
  name: "D+Top",
  hidesRows: true,
  others: [
    draft("D+Left", "{{D+Leaf}} + 111"),
    draft("D+Leaf", `{{Core+Part}} * ${factor}`),
    draft("D+Right", "{{Core+Whole}} + 222"),
  ],
});
const VIEW = { search: "", first: 0, count: 20, showsAll: true };
const ranking = ({ comparison }) =>
  comparison.rows.map(({ company, after, rank, move }) => [company, after, rank, move]);

test("a change to a draft calculates only what lies above it, and the ranking shows who moved", async () => {
  const { preview, state, edit } = await openPreview(small);
  await preview.compare({ ...VIEW, year: 2020, isFromMark: true, sort: { column: "rank", descending: false } });
  await edit(TOP, tree(1));
  expect(ranking(state)).toEqual([
    ["Alder", 383, 1, 0],
    ["Birch", 338, 2, 0],
  ]);

  const run = vi.spyOn(sandbox, "run");
  await edit(TOP, tree(-10));
  const bodies = run.mock.calls.map(([script]) => script.body).join();
  run.mockRestore();
  expect([/-10/.test(bodies), /111/.test(bodies), /222/.test(bodies)]).toEqual([true, true, false]);
  expect(ranking(state)).toEqual([
    ["Birch", 283, 1, 1],
    ["Alder", 273, 2, -1],
  ]);
  expect(await preview.comparisonCsv()).toContain("\nBirch,2020,338,283,-55,2,1,1,\n");
});

test("a refused draft, and a loop, are named", async () => {
  const { state, edit } = await openPreview(small);
  await edit(TOP, tree("nothing"));
  expect(state.refusal.message).toMatch(/draft "D\+Leaf".*line 1: .*nothing/);
  await edit(TOP, tree("{{D+Left}}"));
  expect(state.refusal.message).toContain("D+Left → D+Leaf → D+Left");
  await edit(TOP, tree("{{D+Top}}"));
  expect(state.reading.diagnostics[0].message).toContain("D+Top → D+Left → D+Leaf → D+Top");
});

test.each([
  ["a = {{Core+Part}}\nb = {{D+Leaf}}\nc = {{D+Right}}\na + b + c", 2],
  ["a = {{D+Right}}\n\nb = {{D+Left}}\na + b", 3],
  ["a = SUM {{Core+Part | company: Same[D+Left]}}\nb = {{D+Right}}\na + b", 1],
])("a refused draft is reported at the reference that leads to it, in %j", async (text, line) => {
  const { state, edit } = await openPreview(small);
  await edit(text, tree("nothing"));
  expect(state.refusal).toEqual({ line, message: expect.stringContaining('draft "D+Leaf"') });
});

test("against another metric, only the last digits are let pass", async () => {
  const { preview, state, edit } = await openPreview(small);
  await edit("{{Core+Part}} * (1 + 1e-13) + (if {{Core+Part}} is 8 then 1e-6 else 0)");
  await preview.compare({ ...VIEW, against: "Core+Part", showsAll: false });
  expect([state.comparison.counts, state.comparison.rows.map(({ company }) => company)]).toEqual([
    { added: 0, removed: 0, changed: 1, same: 5, moved: 0 },
    ["Cedar"],
  ]);
});

test("a hybrid's rows and its readers' inputs show the override beside the result", async () => {
  const data = await load({
    ...SMALL_DATA,
    metrics: [...SMALL_DATA.metrics, { name: "H+Mixed", hybrid: true, formula: "{{Core+Revenue}}" }],
  });
  const overrides = ["Alder", "Cedar"].map((company) => ({
    company,
    year: 2020,
    value: 5,
    override: { reason: "Restated" },
  }));
  const { state, edit } = await openPreview(data, { overrides: async () => overrides });
  await edit("{{Core+Revenue}} * 2", { name: "H+Mixed" });
  expect(state.page.rows.map(({ outcome, override }) => [outcome.value, override?.value])).toEqual([
    [2000, 5],
    [4000, undefined],
  ]);
  expect([state.summary.overrides, state.changes.added]).toEqual([{ inRows: 1, lone: 1 }, 3]);
  await edit("{{H+Mixed}}", { others: [draft("H+Mixed", "{{Core+Revenue}} * 3")] });
  expect(state.page.rows.map(({ outcome, inputOverrides }) => [outcome.value, Boolean(inputOverrides[0])])).toEqual([
    [5, true],
    [6000, false],
    [5, true],
  ]);
});
