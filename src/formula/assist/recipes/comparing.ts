// Recipes that compare a company with others.
import { type Ingredient, literal, number, OPTION, type Recipe, type Slot } from "./recipe";

const PEERS: Slot = { label: "Among", takes: "peers" };
const COMPANIES: Slot = { label: "Among", takes: "companies" };

function ownAndPeers({ name }: Ingredient, among: Ingredient): string[] {
  return [`own = {{${name}}}`, `peers = {{${name} | company: ${among.name}; only: known}}`];
}

/** A list that is the same for everyone does not say who gets a result. */
function whoGetsOne({ name }: Ingredient, among: Ingredient): string[] {
  return /^Same\[/.test(among.name)
    ? []
    : [`own = {{${name} | unknown: Unknown}} # Each company with an answer to this gets a result`];
}

export const COMPARING_RECIPES: readonly Recipe[] = [
  {
    name: "Rank",
    result: "rank",
    description: "The company's place among others, with 1 for the highest.",
    slots: [number("Metric"), PEERS],
    lines: (metric, among) => [
      ...ownAndPeers(metric, among),
      "",
      "# Equal values share a rank. For the lowest first, change 0 to 1.",
      "RANK(own, peers, 0)",
    ],
  },
  {
    name: "Percentile",
    result: "percentile",
    description: "The percentage of the others that have a lower value.",
    slots: [number("Metric"), PEERS],
    lines: (metric, among) => [
      ...ownAndPeers(metric, among),
      "",
      'return "Unknown" if peers.length < 2',
      "# Without the 12, PERCENTRANK would keep only 3 digits.",
      "PERCENTRANK(peers, own, 12) * 100",
    ],
  },
  {
    name: "Z-score",
    result: "z",
    description: "How many standard deviations the company is above the mean.",
    slots: [number("Metric"), COMPANIES],
    lines: (metric, among) => [
      ...ownAndPeers(metric, among),
      "spread = STDEV.P(peers)",
      "",
      'return "Unknown" if spread == 0',
      "(own - AVERAGE(peers)) / spread",
    ],
  },
  {
    name: "0 to 10",
    result: "score",
    description: "0 for the lowest value, 10 for the highest, and a straight line between.",
    slots: [number("Metric"), PEERS],
    lines: (metric, among) => [
      ...ownAndPeers(metric, among),
      "lowest = MIN(peers)",
      "highest = MAX(peers)",
      "",
      'return "Unknown" if highest == lowest',
      "(own - lowest) / (highest - lowest) * 10",
    ],
  },
  {
    name: "Share of peers",
    result: "share",
    description: "The percentage of the companies with a known answer that have one option.",
    slots: [{ label: "Category", takes: "categories" }, OPTION, COMPANIES],
    lines: (metric, option, among) => [
      ...whoGetsOne(metric, among),
      `answers = {{${metric.name} | company: ${among.name}; only: known}}`,
      "",
      `COUNTIN(answers, ${literal(option.name)}) / answers.length * 100`,
    ],
  },
  {
    name: "Weighted peer average",
    result: "average",
    description: "The mean over the companies, with the larger ones counting more.",
    slots: [number("Metric"), number("Weight"), COMPANIES],
    lines: (metric, weight, among) => [
      ...whoGetsOne(metric, among),
      `values = {{${metric.name} | company: ${among.name}; only: paired}}`,
      `weights = {{${weight.name} | company: ${among.name}; only: paired}}`,
      "",
      'return "Unknown" if SUM(weights) == 0',
      "SUMPRODUCT(values, weights) / SUM(weights)",
    ],
  },
  {
    name: "Benchmark",
    result: "above",
    description: "How far a company is above the median of others.",
    slots: [number("Metric"), COMPANIES],
    lines: ({ name }, group) => [
      `own = {{${name}}}`,
      `peers = {{${name} | company: ${group.name}; unknown: Unknown}}`,
      "",
      'return "Unknown" unless anyKnown(peers)',
      "own - MEDIAN(peers.filter(isKnown))",
    ],
  },
];
