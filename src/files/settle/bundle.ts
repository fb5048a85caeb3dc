// Everything that a set of files holds, typed, merged and free of repeats. Company ids are the bundle's own.
import type { Group, Regions } from "../../answers/catalog";
import type { Column } from "../../answers/column";
import type { Metric } from "../../answers/metric";
import type { FormulaTest } from "../../calculate/formula-tests";
import type { Problem } from "../problems";
import type { FileSummary } from "../read/staged-rows";
import type { Rule } from "../rules/rule";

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

export interface Bundle {
  files: FileSummary[];
  /** The names of the files that are exports. */
  exports: Set<string>;
  problems: Problem[];
  /** All errors, also those beyond the listed ones. A bundle with any must not be used. */
  errors: number;
  companies: string[];
  groups: Group[];
  years?: number[];
  regions: Regions;
  rules: Rule[];
  metrics: BundleMetric[];
}
