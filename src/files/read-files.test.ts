import fc from "fast-check";
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { read } from "../testing/reading";
import { runs } from "../testing/runs";
import { readFiles } from "./read-files";
import { ANSWERS_CSV_HEADER, answersCsv } from "./write/csv";

const table = (...values) =>
  `Metric,Company,Year,Value\n${values.map((value, index) => `A+B,C${index},2020,"${value}"\n`).join("")}`;
const valuesOf = async (text, choices) => (await read(text, choices)).answers.map((row) => row[3]);

describe("an ordinary file reads like a clean one", () => {
  const CLEAN =
    "Metric,Company,Year,Value\nA+Sales,Café Élan,2020,1234.5\nA+Sales,Café Élan,2021,Unknown\nA+Sales,Oak,2020,-2\n";
  const ANSWERS = [
    ["A+Sales", "Café Élan", 2020, 1234.5],
    ["A+Sales", "Café Élan", 2021, "Unknown"],
    ["A+Sales", "Oak", 2020, -2],
  ];
  const WIKIRATE =
    '# https://wikirate.org/x.csv\n"# Wikirate.org, licensed under CC BY 4.0 (https://creativecommons.org/licenses/by/4.0)."\n# 2025-01-31 09:00:00 UTC\n#\n';
  const withHeader = (header, row) => [header, ...ANSWERS.map((cells) => row.replace("*", cells.join()))].join("\n");

  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark and CRLF": `\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`,
      "UTF-16 with tabs": Buffer.from(`\uFEFF${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
      "Windows-1252": Buffer.from(CLEAN, "latin1"),
      "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replace("1234.5", "1.234,5"),
      "a sep= line": `sep=|\n${CLEAN.replaceAll(",", "|")}`,
      "a title and empty rows": `Sales report,,,\n\n${CLEAN.replace("\nA+Sales,Oak", "\n,,,\nA+Sales,Oak")}`,
      "another order and case":
        'VALUE, year ,company,metric\n"1,234.5",2020.0,Café Élan,A+Sales\nunknown,FY2021,café élan,a + sales\n-2,2020,Oak,A+Sales\n,2021,Oak,A+Sales',
      "a repeated row": `${CLEAN}A+Sales,Oak,2020,-2.0\n`,
      "years across": "Company,Metric,2020,FY2021\nCafé Élan,A+Sales,1234.5,Unknown\nOak,A+Sales,-2,",
      "metrics across": "Company,Year,A+Sales\nCafé Élan,2020,1234.5\nCafé Élan,2021,Unknown\nOak,2020,-2",
      "today's download":
        WIKIRATE + withHeader("Answer Page,Metric,Company,Year,Value,Source Page", "https://w/~1,*,https://w/~2"),
      "a detailed download":
        WIKIRATE +
        withHeader(
          "Record Page,Metric,Company,Year,Value,Source Page,Record ID,Original Source,Source Count,Comments,ISIN",
          "p,*,s,1,o,1,,",
        ),
      "a download of 2019": withHeader(
        "ANSWER ID,ANSWER_LINK,METRIC NAME,COMPANY NAME,YEAR,VALUE,# SOURCES,SOURCE LINK",
        "1,l,*,1,s",
      ),
      "a download of 2020": withHeader(
        "Answer ID,Answer Link,Metric,Company,Year,Value,Source,Source Count,Comments",
        "1,l,*,s,1,",
      ),
      "an import template": withHeader("Metric,Company,Year,Value,Source,Unpublished,Comment,Headquarters", "*,s,,,"),
      "a reply of the API": JSON.stringify({
        items: ANSWERS.map(([metric, company, year, value]) => ({
          type: "Answer",
          metric,
          company,
          year,
          value: String(value),
        })),
      }),
    }),
  )("%s", async (_, content) => {
    expect(await read(content)).toMatchObject({ answers: ANSWERS, errors: [] });
  });

  test("characters that straddle the reader's chunks", async () => {
    const names = Array.from({ length: 9000 }, (_, index) => `é日😀😀😀😀${index}`);
    const { bundle } = await read(`Metric,Company,Year,Value\n${names.map((name) => `A+B,${name},2020,1`).join("\n")}`);
    expect(bundle.companies).toEqual(names);
  });

  test("Windows-1252's own characters", async () => {
    expect(
      (await read(Buffer.from("Metric,Company,Year,Value\nA+B,Oak\x92s \x80,2020,1", "latin1"))).bundle.companies,
    ).toEqual(["Oak’s €"]);
  });

  test("a workbook", async () => {
    const rows = [["Sales report"], [], ["Metric", "Company", "Year", "Value"], ...ANSWERS];
    expect(await read({ "data.xlsx": await writeExcelFile(rows).toBuffer() })).toMatchObject({
      answers: ANSWERS,
      errors: [],
    });
  });

  test("sources and the licence line are kept", async () => {
    const { bundle, metrics } = await read(
      WIKIRATE + withHeader("Answer Page,Metric,Company,Year,Value,Source Page", "p,*,https://w/~2"),
    );
    expect([bundle.metrics[0].answers.sourceAt(0), metrics[0].licences[0]]).toEqual([
      "https://w/~2",
      expect.stringContaining("CC BY 4.0"),
    ]);
  });

  test("a download of exactly 500 rows may have been cut", async () => {
    const download = (rows) =>
      `${WIKIRATE}Answer Page,Metric,Company,Year,Value,Source Page\n${Array.from({ length: rows }, (_, row) => `p,A+B,C${row},2020,1,s`).join("\n")}`;
    expect([(await read(download(500))).warnings, (await read(download(501))).warnings]).toEqual([
      [expect.stringContaining("500")],
      [],
    ]);
  });
});

describe("what is ambiguous is asked about", () => {
  test("1,234 alone", async () => {
    expect((await read(table("1,234"))).errors).toEqual([expect.stringMatching(/^2: .*1,234/)]);
    expect([
      await valuesOf(table("1,234"), { decimals: { "*": "point" } }),
      await valuesOf(table("1,234"), { decimals: { "A+B": "comma" } }),
    ]).toEqual([[1234], [1.234]]);
  });

  test("but not where the metric's other values decide", async () => {
    expect([await valuesOf(table("1,234", "0,5")), await valuesOf(table("1,234", "1,000,000"))]).toEqual([
      [1.234, 0.5],
      [1234, 1e6],
    ]);
  });

  test("n/a among numbers", async () => {
    const text = table(1, 2, "n/a");
    expect((await read(text)).errors).toEqual([expect.stringMatching(/^4: .*n\/a/)]);
    expect([
      await valuesOf(text, { strayText: { "*": "unknown" } }),
      await valuesOf(text, { strayText: { "*": "skip" } }),
    ]).toEqual([
      [1, 2, "Unknown"],
      [1, 2],
    ]);
  });

  test("a row of totals is pointed out", async () => {
    expect((await read("Company,Metric,2020,2021\nOak,A+B,1,2\nTotal,A+B,1,2")).warnings).toEqual([
      expect.stringMatching(/^3: "Total"/),
    ]);
  });

  test("conflicting rows are both named", async () => {
    expect((await read(`${table(1, 2)}A+B,c0,2020,3`)).errors).toEqual([expect.stringMatching(/^4: .*row 2/)]);
  });
});

describe("commas inside options", () => {
  test("declared options come first", async () => {
    const metrics = JSON.stringify({
      format: 1,
      metrics: [{ name: "A+B", valueType: "Multi-Category", options: ["Korea, Republic of", "Peru"] }],
    });
    expect(await valuesOf({ "m.json": metrics, "a.csv": table("Korea, Republic of, Peru") })).toEqual([
      ["Korea, Republic of", "Peru"],
    ]);
  });

  test("a lone option with a comma is not split, and the type can be corrected", async () => {
    const text = table("Korea, Republic of", "Peru", "Peru", "Korea, Republic of");
    expect((await valuesOf(text))[0]).toBe("Korea, Republic of");
    expect((await valuesOf(text, { types: { "A+B": "Multi-Category" } }))[1]).toEqual(["Peru"]);
  });

  test("values that combine each other are a multi-category", async () => {
    expect(await valuesOf(table("Water", "Wages", "Water, Wages"))).toEqual([["Water"], ["Wages"], ["Water", "Wages"]]);
  });
});

test.each([
  "Relationship Link,Metric,Subject Company,Object Company,Year,Value\nl,A+R,Oak,Elm,2020,Tier 1",
  "RELATIONSHIP ID,RELATIONSHIP_LINK,ANSWER ID,METRIC NAME,SUBJECT COMPANY NAME,OBJECT_COMPANY NAME,YEAR,VALUE\n1,l,2,A+R,Oak,Elm,2020,Tier 1",
  "Metric,Company,Related Company,Year,Value,Source\nA+R,Oak,Elm,2020,Tier 1,s",
])("relationships in layout %#", async (text) => {
  expect((await read(text)).relationships).toEqual([["A+R", "Oak", 2020, "Tier 1", "Elm"]]);
});

describe("saved replies of Wikirate's API", () => {
  const json = (files) =>
    read(Object.fromEntries(Object.entries(files).map(([name, reply]) => [`${name}.json`, JSON.stringify(reply)])));
  const wrapped = (content) => ({ id: 1, name: "A+B+field", type: "Phrase", content });

  test("a metric, in a list or fetched alone", async () => {
    const flat = {
      id: 12,
      name: "A+B",
      type: "Metric",
      designer: "A",
      title: "B",
      metric_type: "Researched",
      value_type: "Number",
      value_options: ["Unknown"],
      unit: " %",
    };
    const alone = {
      ...flat,
      type: { name: "Metric" },
      metric_type: wrapped("Researched"),
      value_type: wrapped(["Number"]),
      value_options: { id: 2 },
      unit: wrapped(" %"),
    };
    for (const reply of [{ items: [flat] }, alone])
      expect(await json({ reply })).toMatchObject({
        errors: [],
        metrics: [{ name: "A+B", valueType: "Number", unit: "%", wikirateId: 12 }],
      });
  });

  test("a relationship, which names its metric only within its own name", async () => {
    const item = {
      id: 8,
      name: "A+Supplied By+Oak+2020+Elm",
      type: "Relationship",
      year: 2020,
      value: "Tier 1",
      metric_id: 20,
      subject_company: "Oak",
      object_company: "Elm",
    };
    expect((await json({ reply: { items: [item] } })).relationships).toEqual([
      ["A+Supplied By", "Oak", 2020, "Tier 1", "Elm"],
    ]);
  });

  test("a company group, the region table, and an error", async () => {
    const group = {
      id: 5,
      name: "Two",
      specification: { content: "explicit" },
      companies: { content: ["Oak", "Elm"] },
      items: [],
    };
    const { bundle } = await json({ group, regions: { Kenya: { country: "Kenya", ilo_region: "Africa" } } });
    expect([bundle.groups, bundle.regions.Kenya.ilo_region]).toEqual([[{ name: "Two", members: [0, 1] }], "Africa"]);
    expect((await json({ reply: { error_status: 403, errors: { permission: "Denied" } } })).errors).toEqual([
      expect.stringContaining("403"),
    ]);
  });
});

test("a download of metrics declares their types", async () => {
  const text =
    "Metric Link,Questions,Metric Type,Metric Designer,Metric Title,Value Type,Value Options,Unit,Assessment\nhttps://w/~7,Which?,Researched,A,B,Category,1;2,,";
  expect(await read({ "metrics.csv": text, "answers.csv": table(1) })).toMatchObject({
    metrics: [{ name: "A+B", question: "Which?", options: ["1", "2"], wikirateId: 7 }],
    answers: [["A+B", "C0", 2020, "1"]],
  });
});

test.each([
  ["", /empty/],
  ["%PDF-1.7", /PDF/],
  ["<!DOCTYPE html><html>", /web page/],
  ["Name,Colour\nOak,green", /header|column/i],
  ['Metric,Company,Year,Value\nA+B,"Oak,2020,1\nA+B,Elm,2020,2', /^2: .*quot/],
  ["Metric,Company,Year,Value\nA+B,Oak,20x0,1", /^2: .*20x0/],
  ["Metric,Company,Year,Value\nA+B,Oak,2020,1,5", /^2: /],
  ['{"format": 2}', /newer|format/],
  ['{"format": 1,\n"years": [2020,]}', /not valid JSON/],
])("the wrong file %j is explained", async (text, message) => {
  expect((await read(text)).errors[0]).toMatch(message);
});

test("a file over the limit is refused without being read", async () => {
  let chunks = 0;
  const endless = {
    name: "huge.csv",
    size: 3e9,
    async *chunks() {
      for (;;) yield new TextEncoder().encode(`Metric,Company,Year,Value${chunks++}\n`);
    },
  };
  expect([(await readFiles([endless])).problems[0].message, chunks]).toEqual([expect.stringContaining("2 GB"), 1]);
});

test("no damage to a file crashes the reader", async () => {
  const samples = [
    table(1, "2,5", "Unknown"),
    "Company,2020,2021\nOak,1,2",
    JSON.stringify({
      format: 1,
      groups: [{ name: "G", companies: ["Oak"] }],
      answers: [{ metric: "A+B", company: "Oak", year: 2020, value: [1] }],
    }),
    '{"items":[{"type":"Metric","name":"A+B","value_type":"Number","value_options":[]}]}',
  ];
  const edits = fc.array(
    fc.tuple(
      fc.nat(),
      fc.nat(6),
      fc.constantFrom("", ...'",;\n\t\0{}[]:+#', "null", "1e999", "é", "__proto__", "PK\x03\x04"),
    ),
    { maxLength: 4 },
  );
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...samples), edits, async (sample, changes) => {
      const damaged = changes.reduce(
        (text, [at, length, insert]) =>
          text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + length),
        sample,
      );
      const { bundle, errors } = await read(damaged);
      expect(bundle.errors > 0).toBe(errors.length > 0);
    }),
    { seed: 6, numRuns: runs(3000) },
  );
});

test("what is written as CSV reads back the same, and no cell starts like a formula", async () => {
  const text = fc
    .array(fc.constantFrom(..."ab=+-@',;\"\n\t é", "1"), { minLength: 1, maxLength: 6 })
    .map((characters) => characters.join("").trim())
    .filter(Boolean);
  const values = fc.oneof(
    fc.array(text, { minLength: 1 }),
    fc.array(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
      { minLength: 1 },
    ),
  );
  await fc.assert(
    fc.asyncProperty(values, async (written) => {
      const csv =
        ANSWERS_CSV_HEADER +
        answersCsv(written.map((value, index) => ({ metric: "A+B", company: "=Oak", year: 2000 + index, value })));
      expect(csv).not.toMatch(/^A\+B,=|,20\d\d,"?[=@]/m);
      const withoutNumberItems = csv.replace(/; ?-\d+(?=;|",$)/gm, ";");
      const cellsAtAnyDelimiter = withoutNumberItems.split(/[;\t\n]/).map((cell) => cell.replace(/^[" ]+/, ""));
      expect(cellsAtAnyDelimiter.filter((cell) => /^[=+\-@]/.test(cell))).toEqual([]);
      const { answers } = await read(csv, typeof written[0] === "string" ? { types: { "*": "Free Text" } } : {});
      expect(answers).toEqual(written.map((value, index) => ["A+B", "=Oak", 2000 + index, value]));
    }),
    { seed: 7, numRuns: runs(600), examples: [[["Alder;=6*7;"]]] },
  );
});

test.each([
  ['{"format": 1,\n"years": [2020,\n]}', 3],
  ['{"format": 1,\n\n"years": oops}', 3],
  ['{"format": 1\n"years": []}', 2],
  ['{"format": 1,\n"years": [', 2],
])("the fault in the JSON %j is on line %i", async (text, line) => {
  expect((await read({ "a.json": text })).errors).toEqual([expect.stringContaining(`not valid JSON on line ${line}:`)]);
});
