// A few invented answers, small enough to work results out by hand.
const answers = (metric: string, rows: [string, number, unknown][]) =>
  rows.map(([company, year, value]) => ({ metric, company, year, value }));

export const SMALL_DATA = {
  format: 1,
  groups: [{ name: "Pair", companies: ["Alder", "Birch"] }],
  metrics: [
    { name: "Core+Part", valueType: "Number", unit: "GJ", question: "How much is renewable?", wikirateId: 10 },
    { name: "Core+Whole", valueType: "Number", unit: "GJ" },
    { name: "Core+Revenue", valueType: "Money", unit: "EUR" },
    { name: "Core+Policy", valueType: "Category", options: ["Yes", "Partly", "No"] },
    { name: "Core+Tier", valueType: "Category", options: ["1", "2"] },
    { name: "Core+Topics", valueType: "Multi-Category", options: ["Water", "Wages", "Korea, Republic of"] },
    { name: "Core+Supplied by", valueType: "Relationship", inverse: "Core+Supplier of" },
  ],
  answers: [
    ...answers("Core+Part", [
      ["Alder", 2020, 10],
      ["Alder", 2021, 30],
      ["Birch", 2020, 5],
      ["Birch", 2021, "Unknown"],
      ["Cedar", 2020, 8],
      ["Cedar", 2021, 0],
    ]),
    ...answers("Core+Whole", [
      ["Alder", 2020, 40],
      ["Alder", 2021, 60],
      ["Birch", 2020, 0],
      ["Birch", 2021, 20],
      ["Cedar", 2021, 50],
    ]),
    ...answers("Core+Revenue", [
      ["Alder", 2020, 1000],
      ["Birch", 2020, 2000],
    ]),
    ...answers("Core+Policy", [
      ["Alder", 2020, "Yes"],
      ["Alder", 2021, "Yes"],
      ["Birch", 2020, "No"],
      ["Cedar", 2020, "Unknown"],
    ]),
    ...answers("Core+Tier", [["Alder", 2020, "1"]]),
    ...answers("Core+Topics", [
      ["Alder", 2020, ["Water", "Korea, Republic of"]],
      ["Birch", 2020, ["Wages"]],
    ]),
  ],
  relationships: [
    { metric: "Core+Supplied by", subject: "Alder", object: "Birch", year: 2020, value: "Tier 1" },
    { metric: "Core+Supplied by", subject: "Alder", object: "Cedar", year: 2020, value: "Tier 2" },
  ],
};

export const SHARE = "part = {{Core+Part}}\nwhole = {{Core+Whole}}\npart / whole * 100";
