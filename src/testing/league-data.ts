// Invented answers with ties, gaps, Unknown and awkward names, for checking tables against another program.
import { seededRandom } from "../service/demo/seeded-random";

export const LEAGUE_YEARS = [2020, 2021, 2022];
export const SECTORS = ["Food", "Mining", "Retail"];
export const TOPICS = ["Water", "Wages", "Waste"];

export function leagueData(size: number, seed = 1) {
  const random = seededRandom(seed);
  const pick = <Item>(items: Item[]) => items[Math.floor(random() * items.length)];
  const companies = Array.from({ length: size }, (_, index) => `${pick(["Oak", "ash", "Élm", "Fir 100%"])} ${index}`);
  const makers: Record<string, [chance: number, make: () => unknown]> = {
    "T+Size": [0.8, () => Math.round(random() * 40 - 8) / 4],
    "T+Other": [0.6, () => Math.round(random() * 1e6) / 100],
    "T+Policy": [0.8, () => pick(["Yes", "Partly", "No"])],
    "T+Sector": [0.35, () => pick(SECTORS)],
    "T+Topics": [0.7, () => [...new Set([pick(TOPICS), pick(TOPICS)])]],
  };
  const answers = Object.entries(makers).flatMap(([metric, [chance, make]]) =>
    companies.flatMap((company) =>
      LEAGUE_YEARS.flatMap((year) =>
        random() < chance ? [{ metric, company, year, value: random() < 0.1 ? "Unknown" : make() }] : [],
      ),
    ),
  );
  return {
    format: 1,
    companies,
    groups: [{ name: "Thirds", companies: companies.filter((_, index) => index % 3 === 0) }],
    metrics: [
      { name: "T+Size", valueType: "Number", unit: "t", licences: ["Invented, CC0"] },
      { name: "T+Other", valueType: "Number" },
      { name: "T+Policy", valueType: "Category", options: ["Yes", "Partly", "No"] },
      { name: "T+Sector", valueType: "Category", options: SECTORS, licences: ["Invented sectors"] },
      { name: "T+Topics", valueType: "Multi-Category", options: TOPICS },
    ],
    answers,
  };
}
