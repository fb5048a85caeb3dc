// The demo's researched metrics. Everything here is invented.
import type { Value } from "../../answers/values";
import type { MetricEntry } from "../../files/schemas";

/** One company in one year. */
export interface Profile {
  employees: number;
  revenue: number;
  energy: number;
  /** From 0 to 1: how much care the company takes. It rises over the years. */
  care: number;
  sector: string;
  region: string;
  /** A factor near 1. */
  noise(spread: number): number;
  chance(probability: number): boolean;
}

export interface DemoMetric extends MetricEntry {
  /** The share of company-years that are researched, before a company's own habits. */
  coverage: number;
  since?: number;
  answer(profile: Profile): Value;
}

export const SECTORS = ["Food", "Apparel", "Energy", "Retail", "Transport", "Materials", "Technology", "Health"];
export const REGIONS = {
  Germany: { country: "Germany", ilo_region: "Europe and Central Asia" },
  "England (United Kingdom)": { country: "United Kingdom", ilo_region: "Europe and Central Asia" },
  "California (United States)": { country: "United States", ilo_region: "Americas" },
  Brazil: { country: "Brazil", ilo_region: "Americas" },
  Kenya: { country: "Kenya", ilo_region: "Africa" },
  India: { country: "India", ilo_region: "Asia and the Pacific" },
  "Korea, Republic of": { country: "Korea, Republic of", ilo_region: "Asia and the Pacific" },
};

const tenths = (number: number): number => Math.round(number * 10) / 10;
const share = (number: number): number => tenths(Math.min(100, Math.max(0, number)));

function number(
  name: string,
  unit: string,
  question: string,
  coverage: number,
  value: (profile: Profile) => number,
): DemoMetric {
  return {
    name,
    unit,
    question,
    coverage,
    valueType: unit === "EUR" ? "Money" : "Number",
    answer: (profile) => (unit === "%" ? share(value(profile)) : Math.round(value(profile))),
  };
}

/** The options run from best to worst. */
function category(name: string, question: string, options: string[], since?: number): DemoMetric {
  const answer = ({ care, noise }: Profile): string =>
    options[Math.min(options.length - 1, Math.max(0, Math.floor((1 - care * noise(0.3)) * options.length)))];
  return { name, question, options, since, coverage: 0.85, valueType: "Category", answer };
}

function topics(name: string, question: string, options: string[]): DemoMetric {
  return {
    name,
    question,
    options,
    coverage: 0.7,
    valueType: "Multi-Category",
    answer: ({ care, chance }) => options.filter((_, index) => index === 0 || chance(care)),
  };
}

export const METRICS: DemoMetric[] = [
  number(
    "Demo Finance+Revenue",
    "EUR",
    "What was the company's revenue?",
    0.97,
    (p) => Math.round(p.revenue / 1000) * 1000,
  ),
  number(
    "Demo Finance+Profit before tax",
    "EUR",
    "What was the profit before tax?",
    0.9,
    (p) => Math.round((p.revenue * (p.noise(0.12) - 0.93)) / 1000) * 1000,
  ),
  number(
    "Demo Finance+Income tax paid",
    "EUR",
    "How much income tax did the company pay?",
    0.8,
    (p) => p.revenue * 0.016 * p.noise(0.5),
  ),
  number("Demo Finance+Community investment", "EUR", "How much did the company give to communities?", 0.5, (p) =>
    p.chance(0.1) ? 0 : p.revenue * 0.002 * p.care * p.noise(0.4),
  ),
  number(
    "Demo Finance+CEO pay",
    "EUR",
    "What was the total pay of the chief executive?",
    0.65,
    (p) => 18_000 * Math.sqrt(p.employees) * p.noise(0.3),
  ),
  number(
    "Demo Finance+Median pay",
    "EUR",
    "What was the median pay of an employee?",
    0.6,
    (p) => (28_000 + 22_000 * p.care) * p.noise(0.08),
  ),
  number("Demo Research+Employees", "people", "How many people does the company employ?", 0.97, (p) => p.employees),
  number(
    "Demo Research+Women employees",
    "people",
    "How many of the employees are women?",
    0.8,
    (p) => p.employees * (0.25 + 0.25 * p.care) * p.noise(0.08),
  ),
  number(
    "Demo Research+Women on the board",
    "%",
    "What share of board members are women?",
    0.8,
    (p) => 50 * p.care * p.noise(0.25),
  ),
  number(
    "Demo Research+Gender pay gap",
    "%",
    "By how much is women's mean pay below men's?",
    0.55,
    (p) => 26 * (1 - p.care) * p.noise(0.2),
  ),
  number(
    "Demo Research+Injuries",
    "cases",
    "How many injuries at work were recorded?",
    0.7,
    (p) => p.employees * 0.012 * (1.1 - p.care) * p.noise(0.5),
  ),
  number(
    "Demo Research+Training hours",
    "hours",
    "How many hours of training did employees get?",
    0.6,
    (p) => p.employees * 30 * p.care * p.noise(0.2),
  ),
  number(
    "Demo Research+Renewable energy",
    "GJ",
    "How much of the energy used came from renewable sources?",
    0.88,
    (p) => p.energy * Math.min(0.98, 0.75 * p.care ** 2 * p.noise(0.12)),
  ),
  number("Demo Standards+Total energy", "GJ", "How much energy did the company use in all?", 0.92, (p) => p.energy),
  number(
    "Demo Standards+Scope 1 emissions",
    "tCO2e",
    "What were the direct greenhouse gas emissions?",
    0.88,
    (p) => p.energy * 0.045 * (1.1 - p.care) * p.noise(0.08),
  ),
  number(
    "Demo Standards+Scope 2 emissions",
    "tCO2e",
    "What were the emissions from purchased energy?",
    0.84,
    (p) => p.energy * 0.03 * (1.1 - p.care) * p.noise(0.1),
  ),
  number(
    "Demo Standards+Scope 3 emissions",
    "tCO2e",
    "What were the emissions along the value chain?",
    0.45,
    (p) => p.energy * 0.4 * p.noise(0.3),
  ),
  number(
    "Demo Standards+Water withdrawn",
    "m³",
    "How much water did the company withdraw?",
    0.7,
    (p) => p.energy * 1.7 * p.noise(0.2),
  ),
  number(
    "Demo Standards+Waste generated",
    "tonnes",
    "How much waste did the company generate?",
    0.72,
    (p) => p.employees * 2.4 * p.noise(0.2),
  ),
  number(
    "Demo Standards+Waste recycled",
    "%",
    "What share of the waste was recycled?",
    0.66,
    (p) => 95 * p.care * p.noise(0.15),
  ),
  category("Demo Research+Human rights policy", "Does the company publish a human rights policy?", [
    "Yes",
    "Partly",
    "No",
  ]),
  category("Demo Research+Living wage commitment", "Has the company committed to a living wage?", ["Yes", "No"], 2018),
  category(
    "Demo Standards+Climate target",
    "What kind of climate target has the company set?",
    ["Science-based", "Absolute", "Intensity", "None"],
    2017,
  ),
  category("Demo Standards+Report assurance", "How far is the sustainability report assured?", [
    "Reasonable",
    "Limited",
    "None",
  ]),
  {
    name: "Demo Research+Sector",
    valueType: "Category",
    options: SECTORS,
    question: "In which sector does the company mainly work?",
    coverage: 2,
    answer: (p) => p.sector,
  },
  {
    name: "Demo Research+Headquarters",
    valueType: "Category",
    options: Object.keys(REGIONS),
    question: "Where is the company based?",
    coverage: 2,
    answer: (p) => p.region,
  },
  topics("Demo Research+Supplier code topics", "Which topics does the supplier code cover?", [
    "Child labour",
    "Forced labour",
    "Wages",
    "Health and safety",
    "Water",
  ]),
  topics("Demo Research+Grievance channels", "Through which channels can workers complain?", [
    "Email",
    "Hotline",
    "Union",
    "Ombudsperson",
  ]),
  {
    name: "Demo Research+Report title",
    valueType: "Free Text",
    question: "What is the sustainability report called?",
    coverage: 0.5,
    answer: (p) =>
      `${p.chance(0.5) ? "Sustainability" : "Impact"} ${p.chance(p.care) ? "report and accounts" : "statement"}`,
  },
];
