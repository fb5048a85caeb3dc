// The demo's formulas. Together they show every option.
import type { MetricEntry } from "../../files/schemas";

const lines = (...text: string[]): string => ["# CoffeeScript", ...text, ""].join("\n");

export const FORMULAS: MetricEntry[] = [
  {
    name: "Demo+Renewable share",
    unit: "%",
    question: "What share of the company's energy is renewable?",
    formula: lines(
      "renewable = {{Demo Research+Renewable energy}}",
      "total = {{Demo Standards+Total energy}}",
      "renewable / total * 100",
    ),
    tests: [
      {
        name: "A quarter",
        inputs: [
          { metric: "Demo Research+Renewable energy", value: 50 },
          { metric: "Demo Standards+Total energy", value: 200 },
        ],
        expected: 25,
      },
    ],
  },
  {
    name: "Demo+Change in emissions",
    question: "Did direct emissions fall or rise since the year before?",
    formula: lines(
      "now = {{Demo Standards+Scope 1 emissions}}",
      "before = {{Demo Standards+Scope 1 emissions | year: -1; unknown: no_result}}",
      "change = (now - before) / before * 100",
      "",
      "if change < -5",
      '  "Falling"',
      "else if change > 5",
      '  "Rising"',
      "else",
      '  "Steady"',
    ),
  },
  {
    name: "Demo+Renewable share, three-year average",
    unit: "%",
    question: "What is the renewable share over this year and the two before?",
    formula: lines(
      "shares = {{Demo+Renewable share | year: -2..0; unknown: Unknown; not_researched: Unknown}}",
      "",
      'return "Unknown" if numKnown(shares) < 2',
      "AVERAGE shares.filter(isKnown)",
    ),
  },
  {
    name: "Demo+Women on the board against peers",
    unit: "points",
    question: "How far is the share of women on the board above the leaders' median?",
    formula: lines(
      "own = {{Demo Research+Women on the board | not_researched: result_unknown}}",
      "leaders = {{Demo Research+Women on the board | company: Demo leaders; unknown: Unknown}}",
      "own - MEDIAN(leaders.filter(isKnown))",
    ),
  },
  {
    name: "Demo+Renewable share, rank in sector",
    question: "Where does the company's renewable share stand in its sector, with 1 for the highest?",
    formula: lines(
      "own = {{Demo+Renewable share}}",
      "sector = {{Demo+Renewable share | company: Same[Demo Research+Sector]; only: known}}",
      "RANK(own, sector)",
    ),
  },
  {
    name: "Demo+Pay gap against all companies",
    unit: "points",
    question: "How far is the gender pay gap above all companies' mean, weighted by their staff, from 2018 on?",
    formula: lines(
      "gaps = {{Demo Research+Gender pay gap | company: all; only: paired}}",
      "staff = {{Demo Research+Employees | company: all; only: paired}}",
      "",
      "overall = SUMPRODUCT(gaps, staff) / SUM(staff)",
      'if {{Year}} < 2018 then "Unknown" else {{Demo Research+Gender pay gap}} - overall',
    ),
  },
  {
    name: "Demo+Supplier emissions",
    unit: "tCO2e",
    question: "What are the direct emissions of the company's tier 1 suppliers?",
    formula: lines(
      "# A supplier whose emissions are Unknown counts as 0.",
      "SUM {{Demo Standards+Scope 1 emissions | company: Related[Demo Research+Supplied by = Tier 1]; unknown: 0}}",
    ),
  },
  {
    name: "Demo+Policy score",
    unit: "points",
    question: "How strong are the company's policies, from 0 to 10?",
    formula: lines(
      "policy = {{Demo Research+Human rights policy}}",
      "topics = {{Demo Research+Supplier code topics | unknown: false; not_researched: false}}",
      "wage = {{Demo Research+Living wage commitment | year: latest; unknown: No; not_researched: No}}",
      "",
      "base = switch policy",
      '  when "Yes" then 4',
      '  when "Partly" then 2',
      "  else 0",
      'base + (topics?.length ? 0) + (if wage is "Yes" then 1 else 0)',
    ),
  },
  {
    name: "Demo+Workforce profile",
    question: "How does the workforce compare with its past, its suppliers and Alder Foods?",
    applicability: { group: "Demo leaders", years: [2023, 2024] },
    formula: lines(
      "staff = {{Demo Research+Employees}}",
      "last = {{Demo Research+Employees | year: previous}}",
      "history = {{Demo Research+Employees | year: all; unknown: 0}}",
      "marks = {{Demo Research+Employees | year: 2016, 2020; unknown: 0; not_researched: 0}}",
      "alder = {{Demo Research+Employees | company: Alder Foods; year: 2020; unknown: 0; not_researched: 0}}",
      "suppliers = {{Demo Research+Employees | company: Demo Research+Supplied by; unknown: 0; not_researched: 0}}",
      "",
      "notes = [iloRegion {{Demo Research+Headquarters}}]",
      'notes.push "Growing" if staff > last',
      'notes.push "Largest yet" if staff >= MAX(history)',
      'notes.push "Above 2016 and 2020" if staff > MAX(marks)',
      'notes.push "Larger than Alder Foods" if staff > alder',
      'notes.push "Suppliers employ more" if SUM(suppliers) > staff',
      "notes",
    ),
  },
];
