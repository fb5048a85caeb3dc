import { expect, test } from "vitest";
import { resultsOf, small } from "../../../testing/engine";
import { analyse } from "../../analyse";
import { applyPatches } from "../../syntax/diagnostic";
import { BLANK_FORMULA } from "../../syntax/source";
import { COMPARING_RECIPES } from "./comparing";
import { insertRecipe } from "./insert";
import { ONE_COMPANY_RECIPES } from "./one-company";

const { catalog } = small;
const RECIPES = [...ONE_COMPANY_RECIPES, ...COMPARING_RECIPES];

/** `‸` marks the cursor, before and after. */
function inserted(marked, name, titles) {
  const text = marked.replace("‸", "");
  const ingredients = titles.map((title) => catalog.metrics.get(`Core+${title}`) ?? { name: title });
  const { patches, cursor } = insertRecipe(
    text,
    marked.indexOf("‸"),
    RECIPES.find((recipe) => recipe.name === name),
    ingredients,
  );
  const changed = applyPatches(text, patches);
  return `${changed.slice(0, cursor)}‸${changed.slice(cursor)}`;
}

// Part is 10, 5 and 8 in 2020, and 30, Unknown and 0 in 2021. Whole is 40 and 0, and then 60, 20 and 50.
const CASES = [
  ["Ratio", ["Part", "Whole"], { "Alder 2020": 25, "Birch 2020": "Unknown" }],
  ["Change from last year", ["Part"], { "Alder 2021": 200, "Cedar 2021": -100 }],
  ["Three-year average", ["Part"], { "Alder 2021": 20, "Birch 2021": 5 }],
  ["Change since the last known answer", ["Part"], { "Alder 2021": 200, "Cedar 2021": -100 }],
  ["Years in a row", ["Policy", "Yes"], { "Alder 2020": 1, "Alder 2021": 2, "Birch 2020": 0, "Cedar 2020": "Unknown" }],
  ["Supplier total", ["Part", "Supplied by"], { "Alder 2020": 13 }],
  ["Disclosure rate", ["Part", "Policy", "Topics"], { "Alder 2020": 100, "Birch 2021": 0 }],
  ["Category to score", ["Policy"], { "Alder 2020": 10, "Birch 2020": 0 }],
  ["Weighted average", ["Part", "Whole"], { "Alder 2020": 22 }],
  ["First available", ["Part", "Whole"], { "Alder 2020": 10, "Birch 2021": 20 }],
  ["Rank", ["Part", "all"], { "Alder 2020": 1, "Birch 2020": 3, "Cedar 2021": 2, "Birch 2021": "Unknown" }],
  ["Percentile", ["Part", "all"], { "Alder 2020": 100, "Birch 2020": 0, "Cedar 2020": 50 }],
  ["Percentile", ["Part", "Same[Core+Policy]"], { "Alder 2020": "Unknown" }],
  ["Z-score", ["Part", "all"], { "Alder 2021": 1, "Cedar 2021": -1 }],
  ["0 to 10", ["Part", "all"], { "Alder 2020": 10, "Birch 2020": 0, "Cedar 2020": 6 }],
  ["Share of peers", ["Policy", "Yes", "all"], { "Alder 2020": 50, "Cedar 2020": 50, "Alder 2021": 100 }],
  ["Share of peers", ["Topics", "Water", "Same[Core+Policy]"], { "Alder 2020": 100, "Birch 2020": 0 }],
  ["Weighted peer average", ["Part", "Whole", "all"], { "Cedar 2020": 10, "Birch 2021": 1800 / 110 }],
  ["Benchmark", ["Part", "Pair"], { "Cedar 2020": 0.5, "Cedar 2021": -30 }],
];

test.each(CASES)(
  "the recipe %s works, with no warning, no failing row and no loop over peers",
  async (name, titles, expected) => {
    const text = inserted(`${BLANK_FORMULA}‸`, name, titles).replace("‸", "");
    const results = await resultsOf(text);
    const { diagnostics, program } = analyse(text, catalog);
    expect([diagnostics, program.walk]).toEqual([[], undefined]);
    expect(results).toMatchObject(expected);
    expect(Object.values(results).filter((value) => value === null || value.error)).toEqual([]);
  },
);

test("every recipe is tried, and gives the same inside an author's expression", async () => {
  expect(new Set(CASES.map(([name]) => name))).toEqual(new Set(RECIPES.map(({ name }) => name)));
  for (const [name, titles, expected] of CASES) {
    const text = inserted("own = peers = answer = now = (x) -> x\nown(‸)", name, titles).replace("‸", "");
    expect(await resultsOf(text), text).toMatchObject(expected);
  }
});

const SET_UP = 'part = {{Core+Part}}\nwhole = {{Core+Whole}}\n\nreturn "Unknown" if whole == 0\n';
const RATIO = "part / whole * 100";

test.each([
  ["‸", `${SET_UP}${RATIO}\n‸`],
  ["‸# CoffeeScript\n", `# CoffeeScript\n${SET_UP}${RATIO}\n‸`],
  ["# CoffeeScript‸", `# CoffeeScript\n${SET_UP}${RATIO}\n‸`],
  ["a = 1‸ # one", `a = 1 # one\n${SET_UP}${RATIO}\n‸`],
  ["a = 1\n‸\na * 2", `a = 1\n${SET_UP}ratio = ${RATIO}‸\n\na * 2`],
  ["a = ‸1\na * 2", `a = 1\n${SET_UP}ratio = ${RATIO}‸\na * 2`],
  ["a = 1\nb = a *‸\nb", `a = 1\n${SET_UP}ratio = ${RATIO}\n\nb = a * ratio‸\nb`],
  ["if a\n  1‸\nelse\n  2\n", `if a\n  1\nelse\n  2\n${SET_UP}${RATIO}\n‸`],
  ["a = [\n  1‸\n]\na", `a = [\n  1\n]\n${SET_UP}ratio = ${RATIO}‸\na`],
  ["part = 1\nratio = ‸", `part = 1\n${`${SET_UP}ratio2 = ${RATIO}`.replaceAll("part", "part2")}\n\nratio = ratio2‸`],
])("a recipe goes in at the cursor, and leaves the text whole: %j", (before, after) => {
  expect(inserted(before, "Ratio", ["Part", "Whole"])).toBe(after);
});

test("a category's points never come from the order of its options", () => {
  const recipe = RECIPES.find(({ name }) => name === "Category to score");
  expect(recipe.lines({ name: "M0", options: ["No", "Partly", "Yes"] }).slice(2)).toEqual([
    '  when "No" then 0',
    '  when "Partly" then null',
    '  when "Yes" then 10',
  ]);
});
