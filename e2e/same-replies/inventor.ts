// Invents the parts of requests: mostly things that the store has, and values that two drivers could treat differently.
import { seededRandom } from "../../src/service/demo/seeded-random";
import { formulaRoute } from "../../src/testing/command";
import type { Twins } from "./twins";

const ODD_TEXTS = [
  "\uFEFFmarked",
  "nul\0inside",
  "🌳 grove 👩‍🔬",
  "삼성 전자",
  "Hermès",
  "50%41 #1?/",
  'O\'Neil "and" \\ sons',
  "a&b=c+d",
  "007",
  "1e3",
  "__proto__",
  "long ".repeat(30).trim(),
];
const NUMBERS = [0, 1, -1, 7, 42, 0.1, 1 / 3, 2 ** 31, 2 ** 53, -(2 ** 63), 1e21, 1.7e308, 1e-7, 5e-324];
const COMPANIES = ["Alder", "Birch", "Cedar", "Oak", "Elm", "alder ag", ...ODD_TEXTS];
const OPTIONS = ["Yes", "No", "Partly", "Korea, Republic of", "물", "🌊"];
const YEARS = [2019, 2020, 2020, 2021, 2021];

export const RESEARCHED = [
  { name: "R+Staff", valueType: "Number" },
  { name: "R+매출 100%/?#", valueType: "Money", unit: "₩" },
  { name: "R+Policy", valueType: "Category", options: OPTIONS },
  { name: "R+Topics", valueType: "Multi-Category", options: OPTIONS },
  { name: "R+Remark 🌳", valueType: "Free Text" },
  { name: "R+Supplied by", valueType: "Relationship", inverse: "R+Supplier of" },
];
const FORMULA_NAMES = ["F+Share", "F+Score", "F+Index", "F+Peers", "F+점수", "F+50% #?/ 🌳"];

/** What the store holds, as far as requests name it. */
const LISTS = {
  catalog: "/api/catalog",
  companies: "/api/companies",
  formulas: "/api/formulas",
  rules: "/api/rules",
  activity: "/api/activity?limit=6",
  proposals: "/api/proposals",
};

export class Inventor {
  readonly random: () => number;
  readonly stored = {};
  twins: Twins;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  /** After each change. It also compares the two stores. */
  async look() {
    for (const [name, path] of Object.entries(LISTS)) this.stored[name] = await this.twins.ok("GET", path);
  }

  chance(share: number) {
    return this.random() < share;
  }

  /** From 1 to `most`. */
  count(most: number) {
    return 1 + Math.floor(this.random() * most);
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.count(items.length) - 1];
  }

  several<Item>(most: number, make: () => Item): Item[] {
    return Array.from({ length: this.count(most) }, make);
  }

  maybe<Item>(item: Item, share = 0.5): Item | undefined {
    return this.chance(share) ? item : undefined;
  }

  text() {
    return this.pick(ODD_TEXTS);
  }

  year() {
    return this.pick(YEARS);
  }

  option() {
    return this.pick(OPTIONS);
  }

  anyCompany() {
    return this.pick(COMPANIES);
  }

  company(): string {
    return this.pick(this.stored.companies.filter(Boolean)) ?? this.anyCompany();
  }

  group(): string {
    return this.pick(this.stored.catalog.groups)?.name ?? "No group";
  }

  /** A stored one that fits, if there is any. */
  metric(fits = (_metric) => true) {
    return this.pick(this.stored.catalog.metrics.filter(fits)) ?? this.pick(RESEARCHED);
  }

  numberMetric(): string {
    return this.metric(({ valueType, answers }) => answers > 0 && ["Number", "Money"].includes(valueType)).name;
  }

  category(): string {
    return this.metric(({ valueType }) => valueType.endsWith("Category")).name;
  }

  formula() {
    return this.pick(this.stored.formulas) ?? { name: "F+None", version: 1 };
  }

  formulaPath() {
    return formulaRoute(this.formula().name);
  }

  value(valueType: string) {
    if (this.chance(0.1)) return "Unknown";
    if (valueType === "Free Text") return this.text();
    if (valueType === "Multi-Category") return [...new Set(this.several(3, () => this.option()))];
    if (valueType === "Category" || valueType === "Relationship") return this.option();
    return this.chance(0.5) ? this.pick(NUMBERS) : this.random() * 100;
  }

  source() {
    return this.maybe(this.pick(["https://example.org/report?page=4#top", this.text()]));
  }

  /** Answers and relationships, with at most one row for a place. */
  private rows(metrics: typeof RESEARCHED, most: number) {
    const rows = this.several(most, () => {
      const { name: metric, valueType } = this.pick(metrics);
      const [company, object] = [this.anyCompany(), this.anyCompany()];
      const who = valueType === "Relationship" ? { subject: company, object } : { company };
      const place = { metric, ...who, year: this.year() };
      return [JSON.stringify(place), { ...place, value: this.value(valueType), source: this.source() }] as const;
    });
    return [...new Map(rows).values()];
  }

  dataSet(mostRows = 60) {
    const rows = this.rows(RESEARCHED, mostRows);
    return JSON.stringify({
      format: 1,
      metrics: RESEARCHED,
      answers: rows.filter((row) => "company" in row),
      relationships: rows.filter((row) => "subject" in row),
    });
  }

  csv() {
    const cell = (value = "") => `"${[value].flat().join("; ").replaceAll('"', '""')}"`;
    const metrics = RESEARCHED.filter(({ valueType }) => valueType !== "Relationship");
    // A NUL makes the whole file count as no text.
    const lines = this.rows(metrics, 30)
      .map(({ metric, company, year, value, source }) => [metric, company, year, value, source].map(cell).join())
      .filter((line) => !line.includes("\0") || this.chance(0.05));
    return `${this.pick(["", "\uFEFF"])}Metric,Company,Year,Value,Source\n${lines.join("\n")}`;
  }

  private formulaText(name: string) {
    const usable = (metric) => metric.name !== name;
    const reference = (types: string[], options = "") =>
      `{{${this.metric((metric) => usable(metric) && types.includes(metric.valueType)).name}${options}}}`;
    const number = (options = "") => reference(["Number", "Money"], options);
    return this.pick([
      () => `${number()} / ${number()} * 100`,
      () => `${number()} - ${number(" | year: -1; not_researched: 0")}`,
      () => `${number()} / MAX(${number(" | company: all; unknown: 0")})`,
      () => `SUM ${number(` | company: Related[${this.metric(({ inverse }) => inverse).name}]`)}`,
      () => `SUM ${number(` | company: ${this.group()}`)}`,
      () => `rubric ${reference(["Category"])},\n  "Yes": 10\n  "Partly": 5\n  "No": 0\n  "물": 2.5`,
      () => `weighted [\n  [${number(" | unknown: 0")}, 60]\n  [${number(" | not_researched: 0")}, 40]\n]`,
      () => `${reference(["Multi-Category"])}.length`,
      () => `# ${this.text()}\n${JSON.stringify(this.text())} + ${reference(["Free Text"])}`,
      () => `${number()} * undefinedName`,
    ])();
  }

  /** A new formula, or the next version of a stored one. */
  draft() {
    const name = this.pick(FORMULA_NAMES);
    const version = this.stored.formulas.find((formula) => formula.name === name)?.version ?? 0;
    return {
      name,
      text: this.formulaText(name),
      baseVersion: this.chance(0.05) ? version + 1 : version,
      unit: this.maybe(this.pick(["%", "₩"])),
      question: this.maybe(this.text()),
      hybrid: this.chance(0.5),
      applicability: this.maybe({ years: [2020, 2021] }, 0.2),
    };
  }
}
