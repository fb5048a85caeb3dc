// Everything that a set of files holds, typed, merged and free of repeats. Company ids are the bundle's own.
import type { Group, Regions } from "../../answers/catalog";
import type { Column } from "../../answers/column";
import type { CompanyDetails } from "../../answers/company-details";
import type { Metric } from "../../answers/metric";
import type { FormulaTest } from "../../calculate/explain/formula-tests";
import type { FormulaProperties } from "../formula-properties";
import type { Problem } from "../problems";
import type { FileSummary } from "../read/staged-rows";
import type { Rule } from "../rules/rule";
import type { TablePreview } from "../table-preview";

export interface BundleRows {
  column: Column;
  sourceAt(row: number): string | undefined;
  reasonAt(row: number): string | undefined;
  placeAt(row: number): { file: string; row: number };
}

export interface BundleMetric {
  metric: Metric;
  /** For a formula, its overrides. */
  answers: BundleRows;
  /** Always under the forward metric. */
  relationships: BundleRows;
  /** The file that declared it, or else first named it. */
  file: string;
  /** `definedAt` is the place of the definition from Wikirate that it was made from. */
  formula?: { text: string; tests?: FormulaTest[]; checksum?: string; definedAt?: { file: string; row: number } };
  /** Tests that came without their formula. */
  loneTests?: FormulaTest[];
}

export interface LookAlike {
  kind: "company" | "metric";
  name: string;
  like: string;
  file: string;
  /** The identifier that both have, with its scheme. */
  shared?: string;
  /** It is among those that can be accepted all at once. */
  isClear: boolean;
  state: "open" | "same" | "apart";
}

export interface Bundle {
  files: FileSummary[];
  tables: TablePreview[];
  lookAlikes: LookAlike[];
  /** The names of the data set files that are exports. */
  exports: Set<string>;
  /** What an export said of the formulas that were read, and of the data that they had. */
  formulaFolders: { file: string; properties: FormulaProperties }[];
  /** The files had definitions from Wikirate, whether or not these could be made into formulas. */
  hasDefinitions: boolean;
  problems: Problem[];
  /** All errors, also those beyond the listed ones. A bundle with any must not be used. */
  errors: number;
  companies: string[];
  /** By id, for those that have any. */
  companyDetails: Map<number, Omit<CompanyDetails, "name">>;
  /** Stored companies that were said to be one of the bundle's. */
  merges: { from: string; into: number }[];
  groups: Group[];
  years?: number[];
  regions: Regions;
  rules: Rule[];
  metrics: BundleMetric[];
}
