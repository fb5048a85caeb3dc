// Seeded formulas from the grammar, over the metrics of `shortcutData`.
import { MAIN_NAMES } from "../formula/syntax/signatures";
import { seededRandom } from "../service/demo/seeded-random";
import { GRAMMAR, type Sort } from "./formula-grammar";
import { THEMES, type Theme } from "./formula-themes";

const answersTo = (metric: string, values: unknown[], companies: number): object[] =>
  Array.from({ length: companies * 2 }, (_, index) => ({
    metric,
    company: `C${index % companies}`,
    year: 2020 + Math.floor(index / companies),
    value: values[(index * 5 + Math.floor(index / companies)) % values.length],
  })).filter((_, index) => index % 13 !== 9);

/** Invented. With many companies, many rows have the same inputs. */
export function shortcutData(companies: number): object {
  return {
    format: 1,
    metrics: [
      { name: "T+Words", valueType: "Free Text" },
      { name: "T+Topics", valueType: "Multi-Category" },
    ],
    answers: [
      ...answersTo("T+N", [3, 1, 9, 5, 2, 0, 3], companies),
      ...answersTo("T+Odd", [0, 0.3, 0.1 + 0.2, -3.5, "Unknown", 7, 2, 2, 40], companies),
      ...answersTo("T+Sector", ["Food", "Oil", "Food"], companies),
      ...answersTo("T+Words", ["Yes", "yes", "No", "2", "y*", "true", "Unknown"], companies),
      ...answersTo("T+Topics", [["A"], ["A", "B"], ["C", "B"], "Unknown"], companies),
    ],
  };
}

const SHARED_LISTS = [
  ...Array(6).fill("T+N | company: all"),
  ...Array(2).fill("T+N | company: Same[T+Sector]"),
  "T+Odd | company: all; only: known",
  "T+Odd | company: Same[T+Topics]; unknown: Unknown; not_researched: 0",
  "T+Odd | company: all; unknown: false",
  "T+N | company: Same[T+Sector]; year: 2020, 0; not_researched: false",
  "T+Words | company: all; unknown: Unknown",
  "T+Topics | company: all; only: known",
];
/** Without shared lists or lists of years, rows with the same inputs run once. */
const OWN_LISTS = ["T+Topics | unknown: Unknown; not_researched: false"];

const LITERALS = ["0", "1", "2", "3", "0.3", '"Yes"', "'2'", "null", "undefined", "Infinity", "NaN"];
/** `x` and `N` are also the names of parameters and of a built-in function. */
const NAMES = { value: ["k", "k", "m", "x", "N"], list: ["a", "b", "b", "c"], function: ["f", "g"] };
/** These take long for large numbers. */
const BUILT_INS = [...MAIN_NAMES.keys()].filter(
  (name) => !/^(?:MUNIT|EXPAND|REPT|BESSEL|WORKDAY|NETWORK|BINOM|CRIT)|\.\d/.test(name),
);

const HOLE = /<((?:set )?(?:value|list|test|any|statement|block|function|again|BUILT_IN)(?: [a-z ]+)?)>/g;
const HOLDS_STATEMENTS = /<(?:statement|block|function)>/;
/** The template decides whether, when or how often a piece of it runs. */
const STEERS = /\b(?:if|unless|and|or|for|while|loop|switch|try|do)\b|&&|\|\||[ >]\?|[-=]>/;
const CHOICE = /«([^«»]*)»/g;

type NameSort = keyof typeof NAMES;

class Writer {
  private readonly names: Record<NameSort, string[]> = { value: ["own"], list: ["a"], function: [] };
  private readonly written: Record<string, string[]> = { value: [], list: [], test: [] };
  private counters = 0;
  private last = "own";
  private readonly rareShare: number;
  private theme?: Theme;

  constructor(
    private readonly random: () => number,
    private readonly lists: string[],
  ) {
    this.rareShare = this.pick([0, 0, 0.02, 0.15]);
  }

  formula(): string {
    const lines = ["own = {{T+N}}", `a = {{${this.pick(this.lists)}}}`];
    return [...lines, ...(this.random() < 0.5 ? this.themedLines() : this.freeLines())].join("\n");
  }

  private themedLines(): string[] {
    const theme = this.pick(THEMES);
    const effect = this.fill(this.pick(theme.effects), 0, []);
    this.theme = { ...theme, effects: [effect, effect, effect, this.fill(this.pick(theme.effects), 0, [])] };
    const statement = (): string =>
      this.fill(this.pick(["<statement>", "<statement>", "<value>", "m = <any>"]), this.pick([1, 1, 1, 2]), []);
    let main = statement();
    while (!main.includes(effect)) main = statement();
    const statements =
      this.random() < 0.75
        ? [main]
        : this.pick([
            [statement(), main],
            [main, statement()],
          ]);
    const ending = `JSON.stringify [m, ${this.pick(theme.probes)}]`;
    return [this.fill(theme.start, 0, []), "m = 0", ...statements, ending];
  }

  private freeLines(): string[] {
    const lines: string[] = [];
    if (this.random() < 0.7) lines.push(this.fill("<set value> = «0|2|MAX(a)»", 0, []));
    for (let left = this.pick([0, 1, 1, 2, 2, 3, 4]); left > 0; left--) lines.push(this.piece("statement", 3, []));
    const endings = [
      "JSON.stringify [<any>, <any>]",
      "JSON.stringify [<value>, <value name>]",
      "JSON.stringify [<value>, <list name>]",
      "JSON.stringify [SUM(<list name>[0..1]), MAX(<list name>, <value name>)]",
      "<value>",
      "<value> if <test>",
    ];
    return [...lines, this.fill(this.pick(endings), this.pick([1, 2, 2, 3]), [])];
  }

  private pick<Item>(items: Item[]): Item {
    return items[Math.floor(this.random() * items.length)];
  }

  /** `reach` has the parameters and loop variables around this place. */
  private fill(withChoices: string, depth: number, reach: string[]): string {
    const template = withChoices
      .replace(CHOICE, (_, choices: string) => this.pick(choices.split("|")))
      .replaceAll("COUNTER", `n${this.counters++}`);
    const defined: [NameSort, string][] = [];
    const text = template.replace(HOLE, (_, hole: string, at: number) => {
      if (hole.startsWith("set ")) {
        const sort = hole.slice("set ".length) as NameSort;
        const name = this.pick(NAMES[sort]);
        defined.push([sort, name]);
        return name;
      }
      const indentation = /^ */.exec(template.slice(template.lastIndexOf("\n", at) + 1))?.[0];
      return this.filling(hole, depth, reach).replaceAll("\n", `\n${indentation}`);
    });
    for (const [sort, name] of defined) this.names[sort].push(name);
    return text;
  }

  private filling(hole: string, depth: number, reach: string[]): string {
    const [sort, word, ...more] = hole.split(" ");
    if (sort === "again") return this.last;
    if (sort === "BUILT_IN") return this.pick(BUILT_INS);
    if (word === "name") return this.pick(this.names[sort as NameSort]) ?? "SUM";
    if (sort === "block")
      return Array.from({ length: this.pick([1, 1, 2, 3]) }, () => this.piece("statement", depth, reach)).join("\n");
    if (sort === "statement" || sort === "function") return this.piece(sort, depth, reach);
    // Now and then a piece of the wrong sort, and one without its parentheses.
    const isAny = sort === "any" || this.random() < 0.03;
    const text = this.expression(isAny ? this.pick(["value", "list", "test"]) : (sort as Sort), depth, [
      ...reach,
      ...more,
    ]);
    this.last = /^\w+$/.test(text) || this.random() < 0.04 ? text : `(${text})`;
    return this.last;
  }

  private expression(sort: Sort, depth: number, reach: string[]): string {
    const chance = this.random();
    if (depth <= 0 || chance < 0.25) return this.leaf(sort, reach);
    // The same expression twice is worked out only once, where it is shared.
    if (chance < 0.33 && this.written[sort].length) return this.pick(this.written[sort]);
    const text = this.piece(sort, depth, reach);
    if (!reach.length) this.written[sort].push(text);
    return text;
  }

  private leaf(sort: Sort, reach: string[]): string {
    const chance = this.random();
    if (this.theme) return this.themedLeaf(sort, this.theme);
    if (sort === "list") return chance < 0.12 ? `{{${this.pick(this.lists)}}}` : this.pick(this.names.list);
    if (sort === "test") return `${this.leaf("value", reach)} > ${this.pick([1, 2, 4])}`;
    if (reach.length && chance < 0.55) return this.pick(reach);
    return chance < 0.75 ? this.pick(this.names.value) : this.pick(LITERALS);
  }

  private themedLeaf(sort: Sort, { effects, probes, lists }: Theme): string {
    if (sort === "list") return this.pick(lists);
    if (sort === "statement") return this.random() < 0.5 ? this.pick(effects) : `m = ${this.pick(probes)}`;
    const ofRow = ["own > 2", "own < 4"];
    return this.pick(this.pick(sort === "test" ? [ofRow, effects] : [ofRow, effects, probes]));
  }

  private piece(sort: Sort, depth: number, reach: string[]): string {
    if (this.theme && sort === "statement" && depth <= 0) return this.themedLeaf(sort, this.theme);
    let choices = this.random() < this.rareShare ? GRAMMAR[sort].rare : GRAMMAR[sort].usual;
    if (this.theme && this.random() < 0.7) choices = GRAMMAR[sort].usual.filter((template) => STEERS.test(template));
    else if (!this.theme && sort === "statement" && depth <= 1)
      choices = choices.filter((template) => !HOLDS_STATEMENTS.test(template));
    return this.fill(this.pick(choices), depth - 1, reach);
  }
}

/** Not every text compiles. */
export function generatedFormula(seed: number, lists: "shared" | "own"): string {
  return new Writer(seededRandom(seed), lists === "shared" ? SHARED_LISTS : OWN_LISTS).formula();
}

const RATED = ["T+N", "T+Odd", "T+Odd", "T+Words", "T+Topics"];
const RATED_OPTIONS = [
  "",
  "| not_researched: false",
  "| unknown: Unknown; not_researched: false",
  "| unknown: false; not_researched: 0; year: -1",
  "| company: all; only: known",
];
const WEIGHTS = ["0", "0", "1", "60", "0.1", "16.67", "1e-7", "1e308", "-1", "0x10"];

/** A rating in either layout that the form reads. */
export function generatedRating(seed: number): string {
  const random = seededRandom(seed);
  const pick = <Item>(items: Item[]): Item => items[Math.floor(random() * items.length)];
  const parts = Array.from({ length: pick([1, 2, 3, 5]) }, (_, index) => {
    const isNumber = index === 0 || random() < 0.8;
    const reference = `{{${pick(isNumber ? RATED.slice(0, 3) : RATED)} ${pick(index ? RATED_OPTIONS : RATED_OPTIONS.slice(0, 4))}}}`;
    return `[${reference}, ${pick(WEIGHTS)}]`;
  });
  return random() < 0.5 ? `weighted [${parts.join(", ")}]` : `weighted [\n  ${parts.join("\n  ")}\n]`;
}
