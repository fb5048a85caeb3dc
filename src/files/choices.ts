// A person's answers to what files leave open.
import { nameKey } from "../answers/names";
import type { ValueType } from "../answers/values";

/** What a column can be said to hold. "own" is a metric of its own, and "company-values" the company in its header. */
export const COLUMN_ROLES = [
  "company",
  "year",
  "metric",
  "value",
  "source",
  "unit",
  "identifier",
  "own",
  "company-values",
  "object",
  "group",
  "skip",
] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

/** A column is given a role, or a metric's full name. */
export function isColumnRole(text: string): text is ColumnRole {
  return COLUMN_ROLES.some((role) => role === text);
}

/** The questions that have a fixed set of answers. */
export const ANSWERS = {
  decimals: ["point", "comma"],
  strayText: ["unknown", "skip"],
  conflicts: ["first", "last", "skip"],
  units: ["split"],
  splitYears: ["start", "end"],
  faultyRows: ["skip"],
  blanks: ["above"],
  totals: ["skip"],
  encodings: [
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "gbk",
    "big5",
    "shift_jis",
    "euc-kr",
    "utf-8",
  ],
  namesakes: ["apart", "together"],
  tables: ["read", "skip"],
} as const;
type Answers<Kind extends keyof typeof ANSWERS> = Record<string, (typeof ANSWERS)[Kind][number]>;

/** In each record but `same`, the key "*" stands for all others. */
export interface Choices {
  // By metric.
  types?: Record<string, ValueType>;
  decimals?: Answers<"decimals">;
  /** What to make of text such as "n/a" among numbers. */
  strayText?: Answers<"strayText">;
  /** Which to keep of rows that disagree. */
  conflicts?: Answers<"conflicts">;
  /** A metric that comes in several units becomes one for each. */
  units?: Answers<"units">;

  // By table, which is named as its file is, or "file (sheet)".
  tables?: Answers<"tables">;
  /** 0 where there is no header. */
  headerRows?: Record<string, number>;
  /** A role or a metric's full name, by a column's header or letter. */
  columns?: Record<string, Record<string, string>>;
  /** For tables without such a column. */
  metrics?: Record<string, string>;
  years?: Record<string, number>;
  companies?: Record<string, string>;
  /** Which year "2019/20" counts for. */
  splitYears?: Answers<"splitYears">;
  faultyRows?: Answers<"faultyRows">;
  /** An empty company, metric or year repeats the one above it. */
  blanks?: Answers<"blanks">;
  /** For rows whose company is "Total" or "Average". */
  totals?: Answers<"totals">;
  /** For text that is neither sound UTF-8 nor UTF-16. */
  encodings?: Answers<"encodings">;

  /** By the identifier's scheme: whether one name with two identifiers is two companies. */
  namesakes?: Answers<"namesakes">;
  /** The name that each other spelling stands for. A name that stands for itself is kept apart. */
  same?: Record<string, string>;
  /** Accepts every clear look-alike that `same` says nothing of. */
  sameAll?: boolean;
  /** Only the sheets of these names are read. */
  sheets?: string[];
  /** The designer of metrics that a table names only by title. */
  designer?: string;
}

export const CHOICE_KINDS = [
  "types",
  "decimals",
  "strayText",
  "conflicts",
  "units",
  "tables",
  "headerRows",
  "columns",
  "metrics",
  "years",
  "companies",
  "splitYears",
  "faultyRows",
  "blanks",
  "totals",
  "encodings",
  "namesakes",
  "same",
] as const satisfies (keyof Choices)[];
export type ChoiceKind = (typeof CHOICE_KINDS)[number];

export const DEFAULT_DESIGNER = "Imported";

/** "Aged 50+" has none. */
export function hasDesigner(written: string): boolean {
  const at = written.indexOf("+");
  return at >= 0 && at < written.length - 1;
}

/** A metric's name has a designer; a table of one's own often gives only the title. */
export function fullMetricName(written: string, { designer = DEFAULT_DESIGNER }: Choices): string {
  return !written || hasDesigner(written) ? written : `${designer}+${written}`;
}

export function chosenExactly<Choice>(choices: Record<string, Choice> | undefined, key: string): Choice | undefined {
  return choices && Object.hasOwn(choices, key) ? choices[key] : undefined;
}

export function chosenForTable<Choice>(choices: Record<string, Choice> | undefined, table: string): Choice | undefined {
  return chosenExactly(choices, table) ?? choices?.["*"];
}

/** For a metric or a scheme, however the choice spells it. */
export function chosenFor<Choice>(choices: Record<string, Choice> | undefined, name: string): Choice | undefined {
  return Object.entries(choices ?? {}).find(([key]) => nameKey(key) === nameKey(name))?.[1] ?? choices?.["*"];
}
