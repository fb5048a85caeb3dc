import type { ValueType } from "./values";

export interface Applicability {
  group?: string;
  years?: number[];
}

/** What is known about a metric, apart from its answers. */
export interface Metric {
  name: string;
  valueType: ValueType;
  unit?: string;
  question?: string;
  options?: string[];
  /** The type and options were inferred from the answers, so a later import may widen them. */
  inferred?: boolean;
  /** For a relationship metric: the name of the other direction. */
  inverse?: string;
  /** This is the other direction: its relationships are kept under `inverse`. */
  isInverse?: boolean;
  applicability?: Applicability;
  isFormula?: boolean;
  /** Researched answers may override its results. */
  hybrid?: boolean;
  /** The licence lines of the files that its answers came from. */
  licences?: string[];
  formerNames?: string[];
  /** Other spellings, which imports read as its name. */
  aliases?: string[];
  wikirateId?: number;
  /** How many its numbers show. What is stored keeps them all. */
  decimals?: number;
}

export const MOST_DECIMALS = 10;

export const FORM_KINDS = ["Score", "Rating", "Descendant"] as const;
export type FormKind = (typeof FORM_KINDS)[number];

/** A metric with the size of its answers. */
export interface MetricSummary extends Metric {
  answers: number;
  firstYear?: number;
  lastYear?: number;
  /** Changes whenever its answers do. */
  stamp: string;
  /** Why its formula is refused, if it is. */
  refusal?: string;
  /** For a formula that has one of these shapes. */
  form?: FormKind;
}

export function takesOverrides(metric?: Metric): boolean {
  return Boolean(metric?.isFormula && metric.hybrid);
}

export const METRIC_KINDS = [
  ["all", "All kinds"],
  ["formula", "Formulas"],
  ["researched", "Researched"],
] as const;

export function isOfKind({ isFormula = false }: Metric, kind: string): boolean {
  return kind !== (isFormula ? "researched" : "formula");
}

export function designerOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf("+")));
}

export function titleOf(name: string): string {
  return name.slice(name.indexOf("+") + 1);
}

/** For a report: a score goes without its scorer. */
export function shortTitleOf({ name, form }: Pick<MetricSummary, "name" | "form">): string {
  return form === "Score" ? titleOf(name).replace(/(?<=.)\+[^+]+$/, "") : titleOf(name);
}

/** A title such as "Index 2023" has it already. */
export function yearAfter(title: string, year: number): string {
  return title.endsWith(` ${year}`) ? "" : `, ${year}`;
}

export function yearSpan({ firstYear, lastYear }: Pick<MetricSummary, "firstYear" | "lastYear">): string {
  if (firstYear === undefined) return "";
  return firstYear === lastYear ? String(firstYear) : `${firstYear}–${lastYear}`;
}
