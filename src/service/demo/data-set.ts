// The demo as a data set file: invented companies with believable answers, gaps and Unknowns, from a seed.
import { UNKNOWN, yearsBetween } from "../../answers/values";
import { DATA_SET_FORMAT } from "../../files/schemas";
import { BENCHMARK, OVERRIDES } from "./benchmark";
import { FORMULAS } from "./formulas";
import { METRICS, type Profile, REGIONS, SECTORS } from "./metrics";
import { seededRandom } from "./seeded-random";

const TREES =
  "Alder Aspen Birch Cedar Damson Elm Fir Gorse Hazel Ironwood Juniper Kapok Larch Maple Nutmeg Olive Poplar Quince Rowan Spruce Teak Tupelo Walnut Willow Yew".split(
    " ",
  );
const TRADES = ["Foods", "Textiles", "Energy", "Retail", "Logistics", "Mining", "Systems", "Pharma"];
const GJ_PER_EMPLOYEE = [220, 90, 2600, 60, 700, 1500, 40, 130];
const YEARS = yearsBetween(2015, 2024);
const SUPPLIED_BY = "Demo Research+Supplied by";
const LICENCES = ["Invented demo data. It describes no real company."];

export function demoDataSet(seed = 1): object {
  const random = seededRandom(seed);
  const noise = (spread: number): number => 1 + (random() + random() - 1) * spread;
  const chance = (probability: number): boolean => random() < probability;
  const companies = TREES.flatMap((tree) => TRADES.map((trade) => `${tree} ${trade}`));
  const answers: object[] = [];
  const relationships: object[] = [];
  const leaders: string[] = [];

  companies.forEach((company, index) => {
    const trade = index % TRADES.length;
    const startingCare = 0.15 + random() * 0.55;
    const openness = 0.88 + random() * 0.2;
    const growth = 0.97 + random() * 0.09;
    const wealth = 140_000 + random() * 300_000;
    const region = Object.keys(REGIONS)[Math.floor(random() * Object.keys(REGIONS).length)];
    const suppliers = [
      ...new Set(
        Array.from(
          { length: chance(0.6) ? 2 + Math.floor(random() * 6) : 0 },
          () => companies[Math.floor(random() * companies.length)],
        ),
      ),
    ];
    let employees = 300 * 150 ** random();
    if (startingCare > 0.64) leaders.push(company);
    for (const [age, year] of YEARS.entries()) {
      employees *= growth * noise(0.05);
      const care = Math.min(0.98, startingCare + age * 0.028);
      const profile: Profile = {
        employees,
        revenue: employees * wealth * noise(0.06),
        energy: employees * GJ_PER_EMPLOYEE[trade] * noise(0.08),
        care,
        sector: SECTORS[trade],
        region,
        noise,
        chance,
      };
      for (const { name: metric, coverage, since = 0, answer } of METRICS) {
        if (year < since || !chance(coverage * openness)) continue;
        answers.push({
          metric,
          company,
          year,
          value: coverage < 1 && chance((1 - coverage) * 0.22 + 0.01) ? UNKNOWN : answer(profile),
        });
      }
      suppliers.forEach((object, rank) => {
        if (object !== company && age >= 3 && chance(0.9))
          relationships.push({
            metric: SUPPLIED_BY,
            subject: company,
            object,
            year,
            value: rank < 3 ? "Tier 1" : "Tier 2",
          });
      });
    }
  });

  const supplied = {
    name: SUPPLIED_BY,
    valueType: "Relationship",
    inverse: "Demo Research+Supplier of",
    question: "Which companies supply the company?",
  };
  const researched = [
    ...METRICS.map(({ coverage: _coverage, since: _since, answer: _answer, ...entry }) => entry),
    supplied,
  ];
  return {
    format: DATA_SET_FORMAT,
    description: LICENCES[0],
    companies,
    groups: [{ name: "Demo leaders", companies: leaders }],
    metrics: [...researched.map((entry) => ({ ...entry, licences: LICENCES })), ...FORMULAS, ...BENCHMARK],
    answers: [...answers, ...OVERRIDES],
    relationships,
    regions: REGIONS,
    rules: [
      {
        name: "Percentages lie in 0..100",
        appliesTo: { unit: "%" },
        severity: "warn",
        schema: { properties: { value: { minimum: 0, maximum: 100 } } },
      },
    ],
  };
}
