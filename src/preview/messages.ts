// What the page and the preview's worker say to each other. Only text, counts and the rows in view cross.
import type { Applicability, MetricSummary } from "../answers/metric";
import type { Answer } from "../api/metrics";
import type { ChangeCounts, Difference } from "../calculate/compare/differences";
import type { BranchCount } from "../calculate/explain/branches";
import type { FormulaTest, TestInput, TestResult } from "../calculate/explain/formula-tests";
import type { SampleOutcome } from "../calculate/explain/sample";
import type { Trace } from "../calculate/explain/trace";
import type { Input } from "../calculate/gather/inputs";
import type { Losses } from "../calculate/gather/row-writer";
import type { Counts, Refusal } from "../calculate/run/calculate";
import type { FailureGroup } from "../calculate/run/failures";
import type { Notice } from "../calculate/run/peer-notices";
import type { BreachGroup } from "../files/rules/check-rules";
import type { Diagnostic } from "../formula/syntax/diagnostic";
import type { ShortNames } from "../formula/syntax/name-lookup";
import type { WrittenReference } from "../formula/syntax/reference-syntax";

/** Another draft, or a saved formula that lies between this one and a draft. */
export interface OtherFormula {
  metric: MetricSummary;
  /** The names of the metrics that it reads. */
  uses: string[];
  /** Given only where it is to be calculated here. */
  formula?: Pick<Edit, "text" | "shortNames" | "applicability">;
}

export interface Edit {
  name: string;
  text: string;
  shortNames: ShortNames;
  unit: string;
  applicability: Applicability;
  tests: FormulaTest[];
  /** Without it the text is only read: nothing runs, and no sandbox is loaded. */
  live: boolean;
  others?: OtherFormula[];
  /** Metrics that may soon be needed. Their columns are fetched ahead, and the saved ones' texts compiled. */
  ahead?: { name: string; text?: string }[];
  /** The table and the sample are not on screen. */
  hidesRows?: boolean;
}

export interface ReferenceView {
  written: WrittenReference;
  metric: MetricSummary;
  /** "Total energy, previous year" */
  label: string;
  /** The same for references that read the same answers. */
  key: string;
  /** How many of its options make a list. */
  lists: number;
  /** With `all` or `Same[…]`: the titles of the metrics that decide who is a peer. */
  peersBy?: string[];
}

/** What the text says, without running it. */
export interface Reading {
  text: string;
  /** With short names replaced. */
  fullText: string;
  diagnostics: Diagnostic[];
  /** Nothing but comments is written yet, which is no mistake to point out. */
  isBlank: boolean;
  /** Without `{{Year}}`, which has no metric and no options. */
  references: ReferenceView[];
  /** Absent when the formula is refused. */
  javascript?: string;
}

export type RowFilter = { label: string } & (
  | { kind: "outcome"; outcome: keyof Counts }
  | { kind: "failure"; cause: string }
  | { kind: "range"; from: number; to: number }
  | { kind: "outliers" }
  | { kind: "overridden" }
  | { kind: "value"; value: string }
  | { kind: "branch"; branch: number }
  | { kind: "breach"; breach: number }
);

export interface Sort {
  /** "company", "year", "result", or a reference's key. */
  column: string;
  descending: boolean;
}

export interface TableView {
  search: string;
  filter?: RowFilter;
  sort?: Sort;
  first: number;
  count: number;
}

export interface Place {
  company: string;
  year: number;
}

export interface ResultRow extends Place {
  inputs: string[];
  /** For each input, an override that it reads. */
  inputOverrides: (Answer | undefined)[];
  /** What the formula gives, also where the row has an override. */
  outcome: SampleOutcome;
  override?: Answer;
}

export interface Page {
  /** The text that these rows were calculated from. */
  text: string;
  columns: ReferenceView[];
  first: number;
  total: number;
  rows: ResultRow[];
}

export interface PeerList {
  /** How many answers it holds, the Unknown ones included. */
  size: number;
  /** For a list of years, each a list of companies. */
  years?: number;
  unknown: number;
  /** Of its numbers: the lowest, the three quartiles and the highest. */
  quartiles?: number[];
  /** The company's own number, with 1 as the rank of the highest. */
  place?: { value: number; rank: number; of: number; isTied: boolean };
  /** The commonest of its texts, and the company's own. */
  options: { option: string; count: number; isOwn: boolean }[];
  distinctOptions: number;
}

export interface SampleInput {
  reference: ReferenceView;
  /** Absent for a list of peers that is too long to edit. */
  value?: Input;
  edited: boolean;
  peers?: PeerList;
  override?: Answer;
}

export interface Sample extends Place {
  /** By the person. Otherwise it is the first row. */
  isChosen: boolean;
  /** Its place in the table, or -1. */
  position: number;
  inputs: SampleInput[];
  outcome: SampleOutcome;
  override?: Answer;
  /** Absent where they are too many to keep. */
  testInputs?: TestInput[];
  /** The name of the test that is open in it. */
  test?: string;
  isInScope: boolean;
}

export interface Bin {
  from: number;
  to: number;
  count: number;
}

export interface Histogram {
  kind: "histogram";
  bins: Bin[];
  isOneNumberEach: boolean;
  outliers: number;
  fences: [number, number];
}

export interface Bars {
  kind: "bars";
  bars: { value: string; count: number }[];
  others: number;
}

export interface Summary {
  text: string;
  counts: Counts;
  /** Of the numbers, and of the texts. Mixed results have both. */
  histogram?: Histogram;
  bars?: Bars;
  failures: FailureGroup[];
  /** The overrides that take the place of a row, and those where the formula has none. */
  overrides?: { inRows: number; lone: number };
  losses: (Losses & { reference: ReferenceView })[];
}

export interface ComparisonView extends Omit<TableView, "filter"> {
  /** In place of the draft's results: what a metric would have, were the proposal approved as it was `seen`. */
  proposed?: { id: number; metric: string; seen: string };
  /** In place of its own stored answers: those of another metric, or its results when they were last marked. */
  against?: string;
  isFromMark?: boolean;
  /** Absent for all years. */
  year?: number | "usual";
  /** Also the rows that are as before. */
  showsAll: boolean;
}

export interface ComparedRow extends Difference<string> {
  differs: boolean;
  rankBefore?: number;
  rank?: number;
  /** How many places it has gone up. */
  move?: number;
  override?: Answer;
}

export interface ComparisonPage {
  /** Of all rows in the year. */
  counts: ChangeCounts & { same: number; moved: number };
  year?: number;
  years: number[];
  first: number;
  total: number;
  rows: ComparedRow[];
}

/** Parts arrive as they are ready. Those with positions carry the text that they belong to. */
export interface PreviewState {
  reading?: Reading;
  /** A limit was hit while running. */
  refusal?: Refusal;
  /** The data could not be loaded. */
  fault?: string;
  /** The revision of the catalog that the server has said is out of date. */
  outdated?: string;
  /** What is said of all rows has been that of an earlier edit for a while. */
  isCalculating?: boolean;
  /** From 0 to 1 while all rows are being calculated. */
  progress?: number;
  page?: Page;
  sample?: Sample;
  trace?: Trace & { text: string };
  series?: { year: number; outcome: SampleOutcome }[];
  summary?: Summary;
  tests?: TestResult[];
  branches?: { text: string; counts: BranchCount[] };
  notices?: { text: string; list: Notice[] };
  breaches?: BreachGroup[];
  changes?: ChangeCounts;
  comparison?: ComparisonPage;
}
