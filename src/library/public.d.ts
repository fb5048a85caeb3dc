// All that the package exports. The build ships this file as it is, so it imports nothing and needs no types of the
// DOM or of Node. Whatever is here must keep working in every later release.

/**
 * Reads and merges files: CSV, TSV, .xlsx, JSON and .coffee.
 * Rejects with a `DataError` if they can't be used, and with an `ArgumentError` for a wrong argument.
 */
export function readData(files: readonly DataFile[], options?: ReadingOptions): Promise<DataSet>;

/**
 * Gives what `formula-lab run --format json` prints. The formulas may use each other.
 * A formula that is refused, or a row that fails, is listed in `errors` and does not reject the promise.
 */
export function calculate(formulas: FormulaTexts, data: DataSet): Promise<Calculation>;

/** Gives what `formula-lab check --format json` prints: errors, warnings, failing tests and broken rules. */
export function check(formulas: FormulaTexts, data: DataSet): Promise<CheckReport>;

export interface DataFile {
  /** Such as "answers.csv". Messages name the file by it. */
  name: string;
  /** Text, bytes, or a `Blob` or `File`. */
  content: string | Uint8Array | ArrayBuffer | { arrayBuffer(): Promise<ArrayBuffer> };
}

/** One choice for all, or a choice for each name. Among the names, "*" stands for all others. */
type ForEach<Choice> = Choice | Readonly<Record<string, Choice>>;

/** The reading flags of the command line, under the same names: `--header-row 3` is `{ headerRow: 3 }`. */
export interface ReadingOptions {
  /** By a column's header or letter: a role such as "company", "year", "value" or "skip", or a metric's full name. */
  column?: Readonly<Record<string, string>>;
  /** The header's row, or 0 for none. */
  headerRow?: number;
  /** Only these sheets are read. */
  sheet?: readonly string[];
  /** The metric of a table without a Metric column. */
  metric?: string;
  /** The year of a table without a Year column. */
  year?: number;
  /** The company of a table without a Company column. */
  company?: string;
  /** The designer of metrics that are named only by title. The default is "Imported". */
  designer?: string;

  /** By metric: the value type, instead of the inferred one. */
  type?: ForEach<"Number" | "Money" | "Category" | "Multi-Category" | "Free Text" | "Relationship">;
  /** By metric: the decimal mark, where 1,234 could have either. */
  decimal?: ForEach<"point" | "comma">;
  /** By metric: what to make of text such as "n/a" among numbers. */
  strayText?: ForEach<"unknown" | "skip">;
  /** By metric: which to keep of rows that disagree. */
  conflicts?: ForEach<"first" | "last" | "skip">;
  /** By metric: makes a metric for each unit or currency. */
  units?: ForEach<"split">;

  /** By table: which year 2019/20 counts for. */
  splitYears?: ForEach<"start" | "end">;
  /** By table: an empty company, metric or year repeats the one above. */
  blanks?: ForEach<"above">;
  /** By table: leaves out the rows that can't be read. */
  faultyRows?: ForEach<"skip">;
  /** By table: leaves out the rows of a "Total" or an "Average". */
  totals?: ForEach<"skip">;
  /** By file: the encoding of bytes that are not Unicode. */
  encoding?: ForEach<
    | "windows-1252"
    | "windows-1250"
    | "windows-1251"
    | "windows-1253"
    | "windows-1254"
    | "gbk"
    | "big5"
    | "shift_jis"
    | "euc-kr"
    | "utf-8"
  >;

  /** Other spellings of companies and metrics: `{ Adidas: "Adidas AG" }`. */
  same?: Readonly<Record<string, string>>;
  /** Accepts every clear look-alike. */
  sameAll?: boolean;
  /** By the identifier's scheme: whether one name with several identifiers is several companies. */
  namesakes?: ForEach<"apart" | "together">;
}

declare const fromReadData: unique symbol;

/** What `readData` gives. It serves any number of calls, and none changes it. It can't be copied or sent to a worker. */
export interface DataSet {
  /** What was guessed or left out in reading the files. */
  readonly warnings: readonly DataProblem[];
  readonly [fromReadData]: true;
}

export interface DataProblem {
  severity: "error" | "warning";
  /** A problem with a rule has none. */
  file?: string;
  /** As a spreadsheet counts it. In a JSON file, the position in its list. */
  row?: number;
  message: string;
  /** The option of `readData` that settles it, if one does. */
  option?: keyof ReadingOptions;
}

/** Each formula's text, under the name of the metric that it defines: `{ "A+B": "{{Core+Revenue}} / 1000" }`. */
export type FormulaTexts = Readonly<Record<string, string>>;

/** An unknown answer is the text "Unknown". */
export type AnswerValue = number | string | (number | string)[];

export interface Calculation {
  results: CalculatedAnswer[];
  errors: ResultError[];
}

export interface CalculatedAnswer {
  metric: string;
  company: string;
  year: number;
  value: AnswerValue;
  /** The source of an override. */
  source?: string;
  /** Is there if the value is an override of a hybrid formula. `calculated` is what the formula gives. */
  override?: { calculated?: AnswerValue; reason?: string };
}

/** With `company` and `year`, one row has failed. Without them, the formula is refused and has no results. */
export interface ResultError {
  metric: string;
  company?: string;
  year?: number;
  /** In the formula's text, counted from 1. */
  line: number;
  message: string;
}

export interface CheckReport {
  diagnostics: Finding[];
}

export interface Finding {
  metric: string;
  /** In the formula's text, counted from 1. */
  line: number;
  severity: "error" | "warning";
  message: string;
  /** The whole text after the likeliest fix. */
  fixed?: string;
  /** Where the text can be read in several ways, the fix for each. */
  fixes?: { label: string; fixed: string }[];
}

/** An argument is not what the function takes. The message names it. */
export class ArgumentError extends TypeError {
  name: "ArgumentError";
}

/** The files can't be used. The message has the first few errors, each with its place and cause. */
export class DataError extends Error {
  private constructor();
  name: "DataError";
  /** The errors and warnings. Of very many, only the first are listed. */
  readonly problems: readonly DataProblem[];
}

/** The worker in which formulas run could not be started, as when a page's content security policy forbids it. */
export class SandboxStartError extends Error {
  name: "SandboxStartError";
}

// Without this line, a declaration file also exports what it does not mark for export.
// biome-ignore lint/complexity/noUselessEmptyExport: see above
export {};
