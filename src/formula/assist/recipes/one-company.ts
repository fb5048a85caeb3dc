// Recipes about a company by itself.
import { writtenOptionName } from "../../syntax/reference-syntax";
import { literal, number, OPTION, type Recipe, type Slot } from "./recipe";

const any = (label: string): Slot => ({ label, takes: "any" });
const LENIENT = "unknown: Unknown; not_researched: Unknown";
/** Only these say by themselves what they are worth. The order of options says nothing. */
const POINTS = new Map([
  ["yes", 10],
  ["no", 0],
]);
const PERCENT_CHANGE = ['return "Unknown" if before == 0', "(now - before) / ABS(before) * 100"];

export const ONE_COMPANY_RECIPES: readonly Recipe[] = [
  {
    name: "Ratio",
    result: "ratio",
    description: "One metric as a percentage of another.",
    slots: [number("Part"), number("Whole")],
    lines: (part, whole) => [
      `part = {{${part.name}}}`,
      `whole = {{${whole.name}}}`,
      "",
      'return "Unknown" if whole == 0',
      "part / whole * 100",
    ],
  },
  {
    name: "Change from last year",
    result: "change",
    description: "The rise or fall since the year before, in percent.",
    slots: [number("Metric")],
    lines: ({ name }) => [`now = {{${name}}}`, `before = {{${name} | year: -1}}`, "", ...PERCENT_CHANGE],
  },
  {
    name: "Three-year average",
    result: "average",
    description: "The mean of this year and the two before, skipping gaps.",
    slots: [number("Metric")],
    lines: ({ name }) => [
      `years = {{${name} | year: -2..0; ${LENIENT}}}`,
      "",
      'return "Unknown" unless anyKnown(years)',
      "AVERAGE(years.filter(isKnown))",
    ],
  },
  {
    name: "Change since the last known answer",
    result: "change",
    description: "The rise or fall in percent, across gaps and Unknown.",
    slots: [number("Metric")],
    lines: ({ name }) => [
      `now = {{${name}}}`,
      `before = {{${name} | year: previous; only: known}}`,
      "",
      ...PERCENT_CHANGE,
    ],
  },
  {
    name: "Years in a row",
    result: "streak",
    description: "For how many years, up to this one, the answer has been the same option.",
    slots: [{ label: "Category", takes: "category" }, OPTION],
    lines: ({ name }, option) => [
      "# A gap or an Unknown ends the run. It counts up to 30 years.",
      `now = {{${name}}}`,
      `earlier = {{${name} | year: -29..-1; unknown: false; not_researched: false}}`,
      "",
      `if now == ${literal(option.name)} then 30 - (earlier.findLastIndex((answer) -> answer != ${literal(option.name)}) + 1) else 0`,
    ],
  },
  {
    name: "Supplier total",
    result: "total",
    description: "A metric added up over a company's related companies.",
    slots: [number("Metric"), { label: "Relationship", takes: "relationship" }],
    lines: ({ name }, relationship) => [
      "# Suppliers without an answer are left out. One Unknown makes the total Unknown.",
      `suppliers = {{${name} | company: Related[${writtenOptionName(relationship.name)}]}}`,
      "SUM(suppliers)",
    ],
  },
  {
    name: "Disclosure rate",
    result: "rate",
    description: "The share of some questions that have a known answer.",
    slots: [any("First"), any("Second"), any("Third")],
    lines: (...metrics) => [
      "answers = [",
      ...metrics.map(({ name }) => `  {{${name} | ${LENIENT}}}`),
      "]",
      "numKnown(answers) / answers.length * 100",
    ],
  },
  {
    name: "Category to score",
    result: "score",
    description: "Points for each option of a category.",
    slots: [{ label: "Category", takes: "category" }],
    lines: ({ name, options = [] }) => [
      "# Set the points that each option deserves. An option with null gets no answer.",
      `switch {{${name}}}`,
      ...options.map((option) => `  when ${literal(option)} then ${POINTS.get(option.toLowerCase()) ?? null}`),
    ],
  },
  {
    name: "Weighted average",
    result: "average",
    description: "Two scores combined, one counting more than the other.",
    slots: [number("First"), number("Second")],
    lines: (first, second) => [
      `scores = [{{${first.name}}}, {{${second.name}}}]`,
      "weights = [60, 40]",
      "SUMPRODUCT(scores, weights) / SUM(weights)",
    ],
  },
  {
    name: "First available",
    result: "first",
    description: "One metric's answer, or another's where it has none.",
    slots: [any("Preferred"), any("Fallback")],
    lines: (first, second) => [
      `preferred = {{${first.name} | ${LENIENT}}}`,
      `fallback = {{${second.name} | ${LENIENT}}}`,
      "",
      "if isKnown(preferred) then preferred else fallback",
    ],
  },
];
