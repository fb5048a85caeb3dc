// Invented answers of every kind, with gaps and Unknown, varied enough that a wrong formula gives other results.
import { seededRandom } from "../service/demo/seeded-random";

const METRICS = [
  { name: "T+A", valueType: "Number" },
  { name: "T+B", valueType: "Number" },
  { name: "T+Share", valueType: "Number", unit: "%" },
  { name: "T+Policy", valueType: "Category", options: ["Yes", "Partly", "No"] },
  { name: "T+Audit", valueType: "Category", options: ["Yes", "No"] },
  { name: "T+Tier", valueType: "Category", options: ["1", "2"] },
  { name: "T+Topics", valueType: "Multi-Category", options: ["Water", "Wages", "Waste"] },
  { name: "T+Risks", valueType: "Multi-Category", options: ["Fire", "Flood", "None"] },
];

export function variedData(seed: number, companies = 40) {
  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const names = Array.from({ length: companies }, (_, index) => `C${index}`);
  const valueFor = ({ name, valueType, options }) => {
    if (valueType === "Multi-Category") return [...new Set([pick(options), pick(options)])];
    if (options) return pick(options);
    return (
      { "T+A": pick([0.2, 0.7, 1, 3, 5, 9]), "T+B": pick([0, 2, 40, 800, 1600, 3000, 20_000]) }[name] ??
      pick([0.5, 10, 35, 80])
    );
  };
  const answers = METRICS.flatMap((metric) =>
    names.flatMap((company) =>
      [2020, 2021].flatMap((year) => {
        const chance = random();
        return chance < 0.12
          ? []
          : { metric: metric.name, company, year, value: chance < 0.2 ? "Unknown" : valueFor(metric) };
      }),
    ),
  );
  return { format: 1, metrics: METRICS, groups: [{ name: "Peers", companies: names }], answers };
}

const INPUTS = {
  a: "T+A",
  b: "T+B",
  share: "T+Share",
  policy: "T+Policy",
  audit: "T+Audit",
  tier: "T+Tier",
  topics: "T+Topics",
  risks: "T+Risks",
  maybe: "T+B | unknown: Unknown",
  gap: "T+B | not_researched: false",
  zeroed: "T+B | not_researched: 0",
  seen: "T+Topics | unknown: Unknown",
  years: "T+A | year: -1..0",
  bYears: "T+B | year: -1..0",
  history: "T+A | year: all",
  bHistory: "T+B | year: all",
  peers: "T+A | company: Peers; unknown: 0",
  bPeers: "T+B | company: Peers; unknown: 0",
};

/** Gives the body the inputs that it names: as variables above it, or with `inPlace` as references within it. */
export function withInputs(body: string, inPlace = false): string {
  const used = Object.keys(INPUTS).filter((name) => new RegExp(`(?<![\\w"])${name}(?![\\w"])`).test(body));
  const isSet = (name) => new RegExp(`^${name} =`, "m").test(body);
  const [within, above] = [true, false].map((wanted) => used.filter((name) => (inPlace && !isSet(name)) === wanted));
  const placed = body.replace(/(?<![\w"])\w+(?![\w"])/g, (name) =>
    within.includes(name) ? `{{${INPUTS[name]}}}` : name,
  );
  return above.map((name) => `${name} = {{${INPUTS[name]}}}\n`).join("") + placed;
}
