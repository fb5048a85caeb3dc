import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import writeExcelFile from "write-excel-file/node";
import { read } from "../testing/reading";
import { runs } from "../testing/runs";

const all = (value) => ({ "*": value });
const lines = (rows) => rows.map((row) => row.join(" ").replace("Imported+", "")).sort();
const csv = (text) => text.replaceAll(" / ", "\n");

describe("one set of answers, in any layout", () => {
  const ANSWERS = ["Staff Elm 2019 3", "Staff Elm 2020 4", "Staff Oak 2019 1", "Staff Oak 2020 2"];
  test.each([
    ["Issuer Name,Staff 2019,Staff (2020) / Oak,1,2 / Elm,3,4"],
    ["Company,Staff_FY19,Staff FY2020* / Oak,1,2 / Elm,3,4"],
    ["Company,Staff in 2019,2020 - Staff,Change 2018-2020 / Oak,1,2,9 / Elm,3,4,9"],
    ["Company,Indicator,X2019,X2020 / Oak,Staff,1,2 / Elm,Staff,3,4"],
    ["Company,Series Name,31/12/2019,2020-12-31 / Oak,Staff,1,2 / Elm,Staff,3,4"],
    ["Company,Metric,Value 2019,Value 2020,Source 2020 / Oak,Staff,1,2,s / Elm,Staff,3,4,s"],
    ["Unternehmen;Jahr;Staff / Oak;2019;1,0 / Oak;2020;2,0 / Elm;2019;3,0 / Elm;2020;4,0"],
    ["Company,Year of report,Staff / Oak,2019,1 / Oak,2020,2 / Elm,2019,3 / Elm,2020,4"],
    ["Company,When,Staff / Oak,2019,1 / Oak,2020,2 / Elm,2019,3 / Elm,2020,4"],
    ["Company,Year,Staff / Oak,FY19,1 / Oak,2020*,2 / Elm,2019-12-31,3 / Elm,2020 (restated),4"],
    ["Company,Metric,Year,Figure / Oak,Staff,2019,1 / Oak,Staff,2020,2 / Elm,Staff,2019,3 / Elm,Staff,2020,4"],
    ["Metric,Year,Oak,Elm / Staff,2019,1,3 / Staff,2020,2,4"],
    ["Year,Oak,Elm / 2019,1,3 / 2020,2,4", { metrics: all("Staff") }],
    ["Metric,Oak 2019,Oak 2020,Elm 2019,Elm 2020 / Staff,1,2,3,4"],
    [",Oak,,Elm, / Metric,2019,2020,2019,2020 / Staff,1,2,3,4"],
    ["Metric,Oak,Oak,Elm,Elm / Year,2019,2020,2019,2020 / Staff,1,2,3,4"],
    ["What,Year,Oak,Elm / Staff,2019,1,3 / Staff,2020,2,4", { columns: all({ What: "metric" }) }],
    [",Staff,,Water / Company,2019.0,２０２０,2020 / Oak,1,2, / Elm,3,４,"],
    ["Details,Values, / Issuer,Staff 2019,Staff 2020 / -,-,- / Oak,1,2 / Elm,3,4 / ```"],
    ["Company,Staff 2019,Staff 2020 / Oak,1,2 / Elm,3,4 / Total,4,6", { totals: all("skip") }],
    ["Company,Staff 2019 / Oak,1 / Elm,3 /  / Issuer,Staff 2020 / Oak,2 / Elm,4"],
    ["Unternehmen;Kennzahl;Jahr;Wert / Oak;Staff;2019;1 / Oak;Staff;2020;2 / Elm;Staff;2019;3 / Elm;Staff;2020;4"],
    ["Company,Staff / 2019, / Oak,1 / Elm,3 / 2020, / Oak,2 / Elm,4"],
    ["2019 / Company,Staff / Oak,1 / Elm,3 /  / 2020 / Company,Staff / Oak,2 / Elm,4"],
    [",Staff,Staff,Water / year,2019,2020,2020 / company,,, / Oak,1,2, / Elm,3,4,", { columns: all({ A: "company" }) }],
    ["Company,Staff, / ,2019,2020 / Oak,1,2 / Elm,3,4"],
    [",2019,2020 / Company,Staff,Staff / Oak,1,2 / Elm,3,4"],
    [",Staff 2019,Staff 2020 / Oak,1,2 / Elm,3,4", { columns: all({ A: "company" }) }],
    ["Who,a 2019,a 2020 / Oak,1,2 / Elm,3,4", { columns: all({ who: "company", a: "Imported+Staff" }) }],
    ["Oak,2019,1 / Oak,2020,2 / Elm,2019,3 / Elm,2020,4", { metrics: all("Staff") }],
    [
      "1,Oak,2019 / 2,Oak,2020 / 3,Elm,2019 / 4,Elm,2020",
      { columns: all({ A: "Imported+Staff", B: "company", C: "year" }) },
    ],
    ["Company,Year,Staff / Oak,2019,1 / ,2020,2 / Elm,2019,3 / ,2020,4", { blanks: all("above") }],
    ["Company,Year,Staff / Oak,2019,1 / Oak,2020,2 / Oak,All,3 / Elm,2019,3 / Elm,2020,4", { faultyRows: all("skip") }],
    ["Company,Year,Staff / Oak,2019,1 / Oak,2020,2 / Year,Staff,Company / 2019,3,Elm / 2020,4,Elm"],
    ["Company,Staff 2019 / Oak,1 / Elm,3 /  / Later / Company,Staff 2020 / Oak,2 / Elm,4"],
    ["Company,Metric,2019 / Oak,Staff,1 / Elm,Staff,3 / ,,2020 / Oak,Staff,2 / Elm,Staff,4"],
    ["Name,Annual report,, / Employer,Sector,Staff 2019,Staff 2020 / Oak,Retail,1,2 / Elm,Retail,3,4"],
    ["Company,Year,Old / Ash,2019,9 / Firm,Staff 2019,Staff 2020 / Oak,1,2 / Elm,3,4", { headerRows: all(3) }],
    [
      "Company,Year,Company,Staff / Oak,2019,x,1 / Oak,2020,x,2 / Elm,2019,x,3 / Elm,2020,x,4",
      { columns: all({ C: "skip" }) },
    ],
  ])("%s", async (text, choices) => {
    const { answers, errors } = await read(csv(text), choices);
    expect([lines(answers), errors]).toEqual([ANSWERS, []]);
  });
});

test.each([
  ["Who,Year,Staff / Oak Ltd,2020,1 / Elm AG,2020,2", {}, ["Staff Elm AG 2020 2", "Staff Oak Ltd 2020 1"]],
  ["Company,Oak Ltd,Elm AG / Staff,1,2", { years: all(2020) }, ["Staff Elm AG 2020 2", "Staff Oak Ltd 2020 1"]],
  ["Metric,Unit,2019 / Staff,FTE,1", { companies: all("Oak") }, ["Staff Oak 2019 1"]],
  [
    "People,2019,2020 / Staff,1,2 / Goals,2019,2020 / Due,2030,2031 /  / Nature,2020,2021 / Water,3,",
    { companies: all("Oak") },
    ["Due Oak 2019 2030", "Due Oak 2020 2031", "Staff Oak 2019 1", "Staff Oak 2020 2", "Water Oak 2020 3"],
  ],
  [
    ",Real,,Aim, / ,In,Out,In,Out / Company,2020,2020,2020,2020 / Oak,1,2,3,4",
    {},
    ["Aim In Oak 2020 3", "Aim Out Oak 2020 4", "Real In Oak 2020 1", "Real Out Oak 2020 2"],
  ],
  [
    "Company,Year,Question,Response / Oak,2020,Policy,Yes / Oak,2020,Audit,No",
    {},
    ["Audit Oak 2020 No", "Policy Oak 2020 Yes"],
  ],
  ["Metric,Company,Year,Value / A+B,Company,2020,Yes", {}, ["A+B Company 2020 Yes"]],
  ["Year,Staff,Water / 2020,1,2", { companies: all("Oak") }, ["Staff Oak 2020 1", "Water Oak 2020 2"]],
  ["Company,Year,Target 2030,Target 2050 / Oak,2020,1,2", {}, ["Target 2030 Oak 2020 1", "Target 2050 Oak 2020 2"]],
  [
    "Company,Target 2030,Target 2050 / Oak,1,2",
    { years: all(2020) },
    ["Target 2030 Oak 2020 1", "Target 2050 Oak 2020 2"],
  ],
  ["Company,Base year,Staff / Oak,2015,2", { years: all(2020) }, ["Base year Oak 2020 2015", "Staff Oak 2020 2"]],
  ["Company,Year,Ticker / Oak,2020,OAK", {}, ["Ticker Oak 2020 OAK"]],
  ["Employer,Year,Staff / Oak,2020,1 / Brand,2020,2", {}, ["Staff Brand 2020 2", "Staff Oak 2020 1"]],
  [
    "Company,Metric,2019,2020 / Oak,Staff,1,2 / Elm,Staff,2019,2020",
    {},
    ["Staff Elm 2019 2019", "Staff Elm 2020 2020", "Staff Oak 2019 1", "Staff Oak 2020 2"],
  ],
  ["Company,Year,Women / ,,% / Oak,2020,30", {}, ["Women % Oak 2020 30"]],
  ["Company,Year,Scope 1 / ,,t / Oak,2020,1", {}, ["Scope 1 t Oak 2020 1"]],
  [
    "Oak,Yes / Elm,No",
    { columns: all({ A: "company", B: "A+B" }), years: all(2020) },
    ["A+B Elm 2020 No", "A+B Oak 2020 Yes"],
  ],
])("%s", async (text, choices, expected) => {
  const { answers, errors } = await read(csv(text), choices);
  expect([lines(answers), errors]).toEqual([expected, []]);
});

test.each([
  ["Country,Year,GDP / Peru,2020,1", "columns", "Country=company"],
  ["Metric,Year,Value / Staff,2020,1", "companies"],
  ["Year,Staff,Water / 2020,1,2", "companies"],
  ["Company,Staff,Water,Target 2030 / Oak,1,2,3", "years"],
  ["Company,Date added,Staff / Oak,1957-03-04,2", "years", "Date added=year"],
  ["Company,Year,Water / Oak,2020,1 kg / Elm,2020,2 t", "units"],
  ["Company,Metric,Unit,2020 / Oak,Waste,t,1 / Elm,Waste,t,5 kg", "strayText"],
  ["Company,Year,Sales (millions) / Oak,2020,400 / Elm,2020,1.2 bn", "strayText"],
  ["Company,Founded,Staff / Oak,1990,2", "years", "Founded=year"],
  ["Company,Metric,Year,Low,High / Oak,Staff,2020,1,2", "columns", "High=value"],
  ["Company,Year,Year,Staff / Oak,2020,2021,2", "columns", "C=skip"],
  ["Company,Year,Staff / Oak,2019,1 / ,2020,2", "blanks"],
  ["Company,Year,Staff / Oak,2019/20,1", "splitYears"],
  ["Company,Year,Policy / Oak,2020,Yes / Elm,2020,#N/A", "strayText"],
  ["Company,Year,Sales / Oak,2020,$1 / Elm,2020,€2", "units"],
])("%s is a question", async (text, kind, value) => {
  const { bundle } = await read(csv(text));
  expect(
    bundle.problems.filter(({ severity }) => severity === "error").map(({ choice }) => [choice.kind, choice.value]),
  ).toEqual([[kind, value]]);
});

test("text in another script's code page is a question", async () => {
  const bytes = Buffer.from("Company,Year,X\n\xC4\xF3\xE1\xEE\xEA,2020,1", "latin1");
  expect((await read(bytes)).bundle.problems.map(({ severity, choice }) => [severity, choice.kind])).toEqual([
    ["error", "encodings"],
  ]);
  expect((await read(bytes, { encodings: all("windows-1251") })).bundle.companies).toEqual(["Дубок"]);
});

test("a source and a unit beside each metric are that metric's", async () => {
  const { bundle } = await read(csv("Company,Year,Waste,Unit,Source,Water,Unit,Source / Oak,2020,1,t,a,2,m3,b"));
  expect(bundle.metrics.map(({ metric, answers }) => [metric.name, metric.unit, answers.sourceAt(0)])).toEqual([
    ["Imported+Waste", "t", "a"],
    ["Imported+Water", "m3", "b"],
  ]);
});

test("of two tables side by side, the one with the company column is read", async () => {
  const text = csv("Company,Year,Staff,,Supplier,Year,Water / Oak,2020,1,,Elm,2021,2");
  expect(await read(text)).toMatchObject({
    answers: [["Imported+Staff", "Oak", 2020, 1]],
    warnings: [expect.stringContaining('"Water"')],
  });
  expect(lines((await read(text, { columns: all({ Supplier: "company" }) })).answers)).toEqual(["Water Elm 2021 2"]);
});

test.each([
  ["Company,Year,X / Oak,2020,35% / Elm,2020,0.4", "not as a fraction"],
  ["Company,Year,X / Oak,2020,1 / Subtotal Retail,2020,1", '"Subtotal Retail" is read as a company'],
  ["Company,Year,Scope 1+2 / Oak,2020,1", "before the +"],
  ["Company,Staff,Sales 2023 / Oak,1,2", "its header names 2023"],
  ["Company,X / Oak,1 / Water use / Company,X / Elm,2", 'again under "Water use"'],
  ["Company,Year,X / Oak,2020,1 / Supplier,Year,Aged 50+ / Elm,2020,2", "Another header"],
])("%s is read with a warning", async (text, warning) => {
  const { errors, warnings } = await read(csv(text), { years: all(2020) });
  expect([errors, warnings]).toEqual([[], expect.arrayContaining([expect.stringContaining(warning)])]);
});

test.each([
  ['"$"0.0"bn"', "Imported+X Oak 2020 5000000000", "$"],
  ['#,##0 "SEK"', "Imported+X Oak 2020 5", "SEK"],
  ['0 "kt"', "Imported+X Oak 2020 5", "kt"],
])("the words of the number format %s count", async (format, answer, unit) => {
  const rows = [
    ["Company", "Year", "X"],
    ["Oak", 2020, { value: 5, type: Number, format }],
  ];
  const { answers, metrics } = await read({ "a.xlsx": await writeExcelFile(rows).toBuffer() });
  expect([answers.map((row) => row.join(" ")), metrics[0].unit]).toEqual([[answer], unit]);
});

test("a choice that fits nothing is an error", async () => {
  const { errors } = await read(csv("Company,Year,Staff / Oak,2020,1"), {
    columns: all({ Stuff: "skip" }),
    sheets: ["Data"],
  });
  expect(errors).toEqual([
    expect.stringContaining('No sheet is named "Data"'),
    expect.stringContaining('Did you mean "Staff"?'),
  ]);
});

test.each([
  [
    ["1.2M", "500K", "3"],
    [1_200_000, 500_000, 3],
  ],
  [
    ["3,4 Mio. EUR", "EUR 1.234,5"],
    [3_400_000, 1234.5],
  ],
  [
    ["($1.1bn)", "$5m"],
    [-1_100_000_000, 5_000_000],
  ],
  [
    ["120 m3", "5m3", "450*"],
    [120, 5, 450],
  ],
  [
    ["1A", "1B", "2B"],
    ["1A", "1B", "2B"],
  ],
  [
    ["5m", "12m"],
    ["5m", "12m"],
  ],
  [
    ["02134", "75454"],
    ["02134", "75454"],
  ],
  [
    ["1E5", "07", "2"],
    [100_000, 7, 2],
  ],
])("the values %j are %j", async (values, expected) => {
  const { answers } = await read(`Company,Year,X\n${values.map((value, at) => `C${at},2020,"${value}"`).join("\n")}`);
  expect(answers.map((row) => row[3])).toEqual(expected);
});

test("a few numbers among a word are pointed out, and are a Number once stray text is settled", async () => {
  const text = csv("Company,Year,X / Oak,2020,25 / Elm,2020,secret / Ash,2020,secret");
  expect((await read(text)).warnings).toEqual([expect.stringContaining("make it a Number")]);
  expect((await read(text, { strayText: all("skip") })).answers).toEqual([["Imported+X", "Oak", 2020, 25]]);
});

test("a sheet of codes does not hold up one with a Company column", async () => {
  const sheets = [
    {
      sheet: "Data",
      data: [
        ["Company", "Year", "Staff"],
        ["Oak", 2020, 1],
      ],
    },
    {
      sheet: "Codes",
      data: [
        ["Supplier", "Code"],
        ["Elm", "E"],
      ],
    },
  ];
  const { answers, errors, warnings } = await read({ "a.xlsx": await writeExcelFile(sheets).toBuffer() });
  expect([lines(answers), errors, warnings]).toEqual([["Staff Oak 2020 1"], [], [expect.stringContaining("left out")]]);
});

describe("every filled cell is read, or named as left out", () => {
  const HEADERS = [
    "Company",
    "Employer",
    "Metric",
    "Year",
    "Report year",
    "Value",
    "Source",
    "Unit",
    "ISIN",
    "Company ID",
  ];
  const OTHERS = [
    "Notes",
    "ID",
    "",
    "",
    "Staff",
    "Water",
    "2019",
    "2020*",
    "Staff 2019",
    "Staff 2020",
    "Group",
    "Link",
  ];
  const shapes = fc.record({
    header: fc.shuffledSubarray([...HEADERS, ...OTHERS], { minLength: 2, maxLength: 7 }),
    hasCompany: fc.boolean(),
    titles: fc.nat(2),
    rows: fc.array(fc.array(fc.nat(5), { minLength: 9, maxLength: 9 }), { minLength: 1, maxLength: 6 }),
    isWorkbook: fc.nat(9),
    skips: fc.boolean(),
  });

  /** No two cells are alike, so each can be looked for. */
  function tableOf({ header: some, hasCompany, titles, rows }) {
    const header = hasCompany && !some.includes("Company") ? ["Company", ...some] : some;
    const cell = (column, row) => {
      const name = header[column] ?? "";
      if (/year/i.test(name)) return String(2001 + row);
      return /Company$|Employer|Metric|Source|Unit|ISIN|Group|Link|Notes/.test(name)
        ? `W${row}X${column}Y`
        : String(50_000 + row * 100 + column);
    };
    const body = rows.map((fills, row) =>
      fills
        .slice(0, header.length + 1)
        .map((fill, column) => (fill > (column < header.length ? 0 : 4) ? cell(column, row) : "")),
    );
    const above = Array.from({ length: titles }, (_, row) => [`Title ${row}`]);
    return [...above, header, ...body].map((cells) =>
      Array.from({ length: header.length + 1 }, (_, column) => cells[column] ?? ""),
    );
  }

  function textsRead({ companies, companyDetails, groups, metrics }) {
    const rows = metrics.flatMap(({ metric, answers }) => [
      metric.name,
      metric.unit,
      ...answers.column.dictionary,
      ...Array.from(answers.column.years, (year, row) => [year, answers.column.numbers[row], answers.sourceAt(row)]),
    ]);
    return JSON.stringify([companies, [...companyDetails.values()], groups, rows]);
  }

  test("in generated tables", async () => {
    let accepted = 0;
    await fc.assert(
      fc.asyncProperty(shapes, async (shape) => {
        const table = tableOf(shape);
        const file = shape.isWorkbook
          ? Papa.unparse(table)
          : await writeExcelFile(table.map((cells) => cells.map((cell) => cell || null))).toBuffer();
        const choices = {
          metrics: all("A+B"),
          years: all(2000),
          units: all("split"),
          faultyRows: shape.skips ? all("skip") : undefined,
        };
        const { bundle } = await read({ table: file }, choices);
        if (bundle.errors) return;
        accepted++;
        const found = textsRead(bundle);
        const [{ leftOut }] = bundle.files;
        const columns = leftOut.map((note) => /column ([A-Z])/.exec(note)?.[1].charCodeAt(0) - 65);
        const ranges = leftOut
          .filter((note) => note.startsWith("row"))
          .flatMap((note) => [...note.matchAll(/(\d+)(?:–(\d+))?/g)]);
        const isNamed = (row, column) =>
          columns.includes(column) || ranges.some(([, first, last = first]) => row >= first && row <= last);
        const lost = table.flatMap((cells, at) =>
          cells.filter(
            (cell, column) =>
              cell &&
              !bundle.tables[0].headerRows.includes(at + 1) &&
              !found.includes(cell) &&
              !isNamed(at + 1, column),
          ),
        );
        expect(lost, Papa.unparse(table)).toEqual([]);
      }),
      { seed: 16, numRuns: runs(2000) },
    );
    expect(accepted).toBeGreaterThan(runs(2000) / 4);
  });
});
