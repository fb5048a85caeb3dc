import { expect, test } from "vitest";
import { valueAt } from "../answers/column";
import { answersOf } from "../calculate/run/calculate";
import { calculateFormulas } from "../calculate/run/formula-set";
import { analyse } from "../formula/analyse";
import { fromWikirate } from "../formula/assist/from-wikirate";
import { toWikirate } from "../formula/assist/to-wikirate";
import { sandbox, small } from "../testing/engine";
import { SMALL_DATA } from "../testing/small-data";
import { fileFromBytes } from "./read/source-file";
import { readFiles } from "./read-files";
import { dataOf } from "./settle/bundle-data";
import { csvLines } from "./write/csv";

const HEADER = [
  "Metric Type",
  "Metric Designer",
  "Metric Title",
  "Scorer",
  "Formula",
  "Variables",
  "Rubric",
  "Hybrid",
  "Year",
];
const template = (...rows) =>
  csvLines([HEADER, ...rows.map((row) => row.map((cell) => (typeof cell === "object" ? JSON.stringify(cell) : cell)))]);
const COMPILED = "(function() {\n  a * 2;\n\n}).call(this);\n";

/** The answers of each formula, as "company year value", and the messages. */
async function read(files) {
  const sources = Object.entries({ "data.json": SMALL_DATA, ...files }).map(([name, content]) =>
    fileFromBytes(name, typeof content === "string" ? content : JSON.stringify(content)),
  );
  const bundle = await readFiles(sources);
  const data = dataOf(bundle);
  const texts = new Map(
    bundle.metrics.flatMap(({ metric, formula }) => (formula ? [[metric.name, formula.text]] : [])),
  );
  const results = {};
  for await (const { name, calculated } of calculateFormulas(sandbox, texts, data)) {
    const column = answersOf(calculated);
    results[name] = Array.from(
      column.years,
      (year, row) => `${bundle.companies[column.companies[row]]} ${year} ${valueAt(column, row)}`,
    );
  }
  return {
    results,
    names: data.catalog.metrics.names(),
    messages: bundle.problems.map(({ message }) => message),
    errors: bundle.errors,
  };
}

test("the metric template's four kinds give what Wikirate would", async () => {
  const { results, messages } = await read({
    "metrics.csv": template(
      [
        "Rating",
        "Us",
        "Index",
        "",
        "",
        [
          { metric: "Core+Policy+Us", weight: "75" },
          { metric: "Core+Part+Us", weight: 25 },
        ],
      ],
      ["Score", "Core", "Policy", "Us", "", "", { yes: "8", No: "", else: 2 }],
      ["Score", "Core", "Part", "Us", "answer * 2"],
      ["Score", "Core", "Topics", "Us", "", "", { Water: 7, "Korea, Republic of": 6 }],
      ["Descendant", "Us", "Energy", "", "", [{ metric: "~10" }, { metric: "Core+Whole" }]],
      [
        "Formula",
        "Us",
        "Growth",
        "",
        "now - old",
        [
          { metric: "~10", name: "now" },
          { metric: "~10", name: "old", year: "-1" },
        ],
        "",
        "no",
        "2021",
      ],
    ),
  });
  expect(messages).toEqual([]);
  expect(results).toEqual({
    "Core+Policy+Us": ["Alder 2020 8", "Alder 2021 8", "Birch 2020 0", "Cedar 2020 2"],
    "Core+Part+Us": [
      "Alder 2020 20",
      "Alder 2021 60",
      "Birch 2020 10",
      "Birch 2021 Unknown",
      "Cedar 2020 16",
      "Cedar 2021 0",
    ],
    "Core+Topics+Us": ["Alder 2020 10", "Birch 2020 0"],
    "Us+Index": ["Alder 2020 11", "Alder 2021 21", "Birch 2020 2.5", "Cedar 2020 5.5"],
    "Us+Energy": [
      "Alder 2020 10",
      "Alder 2021 30",
      "Birch 2020 5",
      "Birch 2021 Unknown",
      "Cedar 2020 8",
      "Cedar 2021 0",
    ],
    "Us+Growth": ["Alder 2021 20", "Birch 2021 Unknown", "Cedar 2021 -8"],
  });
});

const flat = {
  id: 12,
  name: "Us+Twice",
  type: "Metric",
  metric_type: "Formula",
  value_type: "Number",
  hybrid: "yes",
  rubric: null,
  formula: COMPILED,
  variables: [{ metric: "Core+Revenue", name: "a" }],
};
const wrapped = {
  id: 12,
  name: "Us+Twice",
  type: { name: "Metric" },
  metric_type: { content: ["Formula"] },
  value_type: { content: ["Number"] },
  hybrid: { content: "1" },
  rubric: { name: "Us+Twice+rubric", type: "JSON" },
  formula: { content: "a * 2" },
  variables: { content: ["Core+Revenue"] },
};

test("a list's variables and a card's source make one formula, and a download's rows with a source override it", async () => {
  const { results, messages } = await read({
    "list.json": { items: [flat] },
    "card.json": wrapped,
    "answers.csv":
      "Answer Page,Metric,Company,Year,Value,Source Page\nx,Us+Twice,Alder,2020,1,\nx,Us+Twice,Birch,2020,7,https://example.org\n",
  });
  expect(results).toEqual({ "Us+Twice": ["Alder 2020 2000", "Birch 2020 7"] });
  expect(messages).toEqual([
    expect.stringMatching(/1 answer in the files is taken as an override. Those without a source/),
  ]);
});

test.each([
  [{ "a.json": { items: [flat] } }, /only the compiled JavaScript.*Fetch \/~12\.json/],
  [{ "a.json": wrapped }, /not their variables.*Fetch \/~12\.json\?view=atom/],
  [
    { "a.csv": "Metric Link,Metric Type,Metric Designer,Metric Title,Formula\nhttps://x/~5,Formula,Us,Twice,a * 2" },
    /has no variables.*\/~5\.json.*column Variables/,
  ],
  [{ "a.csv": template(["Rating", "Us", "Twice", "", "", ["Core+Part"]]) }, /not their weights/],
  [
    { "a.csv": template(["Rating", "Us", "Twice", "", "", '[{"metric": "~10", weight']) },
    /no valid JSON for its variables/,
  ],
  [
    { "a.csv": template(["Rating", "Us", "Twice", "", "", [{ metric: "~10", weight: "16,67" }]]) },
    /weight "16,67", which is no number/,
  ],
  [
    { "a.csv": template(["Rating", "Us", "Twice", "", "", [{ metric: "~77", weight: "1" }]]) },
    /reads "~77", which is not here. Fetch \/~77\.json/,
  ],
  [{ "a.csv": template(["Score", "Core", "Policy", "Twice"]) }, /has no rubric.*column Rubric/],
  [{ "a.csv": template(["Score", "Core", "Policy", "Twice", "", "", { Yes: "ten" }]) }, /"Yes" the points "ten"/],
  [
    { "a.csv": template(["Formula", "Us", "Twice", "", "a", [{ metric: "~10", name: "a", yaer: "-1" }]]) },
    /"yaer", where "year" may be meant/,
  ],
  [
    {
      "a.csv": template([
        "Formula",
        "Us",
        "Twice",
        "",
        "a",
        [
          { metric: "~10", name: "a" },
          { metric: "~10", name: "a" },
        ],
      ]),
    },
    /two variables named "a"/,
  ],
])("an incomplete definition makes no metric, and says what to fetch: %#", async (files, message) => {
  const { names, messages, errors } = await read(files);
  expect([names.filter((name) => name.includes("Twice")), messages, errors]).toEqual([
    [],
    [expect.stringMatching(message)],
    0,
  ]);
});

test("a slip in the metric type or in Hybrid, and two definitions that differ, are told", async () => {
  const row = (type, formula, hybrid = "") => [
    type,
    "Us",
    "Twice",
    "",
    formula,
    [{ metric: "~10", name: "a" }],
    "",
    hybrid,
  ];
  const messages = async (...rows) => (await read({ "a.csv": template(...rows) })).messages.join();
  expect(await messages(row("Formla", "a"))).toContain('its Metric Type is "Formla"');
  expect(await messages(row("Formula", "a", "ja"))).toContain('not "ja"');
  expect(await messages(row("Formula", "a * 2"), row("Formula", "a * 3"))).toContain(
    "otherwise in a.csv, row 2: they differ in formula",
  );
  expect(await messages(row("Formula", "a * 2"), row("Formula", "a * 2"))).toBe("");
});

test("a score of numbers whose type nobody declared takes its formula, and not its rubric", async () => {
  const { results } = await read({
    "a.csv": "Metric,Company,Year,Value\nC+N,Alder,2020,4",
    "b.csv": template(["Score", "C", "N", "Us", "answer / 2", "", { Yes: 10 }]),
  });
  expect(results).toEqual({ "C+N+Us": ["Alder 2020 2"] });
});

test("what reads a definition that is left out is left out too", async () => {
  const { results, messages } = await read({
    "a.csv": template(
      ["Rating", "Us", "Top", "", "", [{ metric: "Core+Policy+Us", weight: 1 }]],
      ["Score", "Core", "Policy", "Us"],
    ),
  });
  expect([results, messages[1]]).toEqual([{}, expect.stringContaining('The Rating Us+Top reads "Core+Policy+Us"')]);
});

test("answers for a formula that is no hybrid are left out, with a warning", async () => {
  const { results, messages } = await read({
    "Us+Same.coffee": "{{Core+Revenue}}",
    "a.csv": "Metric,Company,Year,Value\nUs+Same,Alder,2020,many",
  });
  expect([results["Us+Same"], messages]).toEqual([
    ["Alder 2020 1000", "Birch 2020 2000"],
    [expect.stringContaining("1 answer in the files is left out")],
  ]);
});

test("Copy for Wikirate gives a form's rubric, weights or list, and the last two paste back", () => {
  const copied = (text) => toWikirate(analyse(text, small.catalog).parsed);
  const rubric = copied('rubric {{Core+Policy | unknown: Unknown}},\n  "Yes": 10\n  else: 1');
  expect([rubric.kind, JSON.parse(rubric.rubric)]).toEqual(["Score", { Yes: 10, else: 1 }]);
  expect(copied("answer = {{Core+Part}}\nif answer >= 5 then 10 else 0")).toMatchObject({
    kind: "Score",
    formula: "if answer >= 5 then 10 else 0",
  });
  const rating = "# CoffeeScript\nweighted [\n  [{{Core+Part}}, 60]\n  [{{Core+Whole}}, 0.5]\n]\n";
  expect(JSON.parse(copied(rating).variables)).toEqual([
    { metric: "~10", weight: "60" },
    { metric: "Core+Whole", weight: "0.5" },
  ]);
  const first =
    "# CoffeeScript\n{{Core+Part | unknown: Unknown; not_researched: false}} ?\n  {{Core+Whole | unknown: Unknown; not_researched: false}}\n";
  for (const text of [rating, first])
    expect([fromWikirate(copied(text).variables, small.catalog.metrics.items), copied(text).notes]).toEqual([text, []]);
});
