// Whole formulas for common jobs, written for the metrics that an author chooses.
import type { Metric } from "../../answers/metric";
import { isNumeric } from "../../answers/values";
import { writtenOptionName } from "../syntax/reference-syntax";

export interface Slot {
  label: string;
  takes: "number" | "category" | "relationship" | "any" | "group";
}

/** What fills a slot: a metric under its short or full name, or a group. */
export interface Ingredient {
  name: string;
  options?: string[];
}

export interface Recipe {
  name: string;
  description: string;
  slots: Slot[];
  lines(...ingredients: Ingredient[]): string[];
}

export function fits({ takes }: Slot, { valueType, options }: Metric): boolean {
  if (takes === "number") return isNumeric(valueType) && valueType !== "Relationship";
  if (takes === "category") return valueType === "Category" && Boolean(options?.length);
  return takes === "any" || (takes === "relationship" && valueType === "Relationship");
}

const number = (label: string): Slot => ({ label, takes: "number" });
const any = (label: string): Slot => ({ label, takes: "any" });
const LENIENT = "unknown: Unknown; not_researched: Unknown";
/** Only these say by themselves what they are worth. The order of options says nothing. */
const POINTS = new Map([
  ["yes", 10],
  ["no", 0],
]);
const literal = (text: string): string => JSON.stringify(text).replaceAll("#{", "\\#{");

export const RECIPES: readonly Recipe[] = [
  {
    name: "Ratio",
    description: "One metric as a percentage of another.",
    slots: [number("Part"), number("Whole")],
    lines: (part, whole) => [
      `part = {{${part.name}}}`,
      `whole = {{${whole.name}}}`,
      "",
      'if whole == 0 then "Unknown" else part / whole * 100',
    ],
  },
  {
    name: "Change from last year",
    description: "The rise or fall since the year before, in percent.",
    slots: [number("Metric")],
    lines: ({ name }) => [
      `now = {{${name}}}`,
      `before = {{${name} | year: -1}}`,
      "",
      'if before == 0 then "Unknown" else (now - before) / ABS(before) * 100',
    ],
  },
  {
    name: "Three-year average",
    description: "The mean of this year and the two before, skipping gaps.",
    slots: [number("Metric")],
    lines: ({ name }) => [
      `years = {{${name} | year: -2..0; ${LENIENT}}}`,
      "",
      'if anyKnown(years) then AVERAGE(years.filter(isKnown)) else "Unknown"',
    ],
  },
  {
    name: "Benchmark",
    description: "How far a company is above the median of a group.",
    slots: [number("Metric"), { label: "Group", takes: "group" }],
    lines: ({ name }, group) => [
      `own = {{${name}}}`,
      `peers = {{${name} | company: ${writtenOptionName(group.name)}; unknown: Unknown}}`,
      "",
      'if anyKnown(peers) then own - MEDIAN(peers.filter(isKnown)) else "Unknown"',
    ],
  },
  {
    name: "Supplier total",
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

export const BLANK_FORMULA = "# CoffeeScript\n";

export function recipeText(recipe: Recipe, ingredients: Ingredient[]): string {
  return `${BLANK_FORMULA}${recipe.lines(...ingredients).join("\n")}\n`;
}
