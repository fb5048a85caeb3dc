// A recipe is a formula for a common job, written for the metrics that an author chooses.
import type { Metric } from "../../../answers/metric";
import { isNumeric } from "../../../answers/values";

export interface Slot {
  label: string;
  /**
   * `peers` include the company itself, and `companies` may also be a group. An `option` is one of the metric's in
   * the slot before.
   */
  takes: "number" | "category" | "categories" | "relationship" | "any" | "peers" | "companies" | "option";
}

/** What fills a slot: a metric under its short or full name, an option, or a company option as it is written. */
export interface Ingredient {
  name: string;
  options?: string[];
}

export interface Recipe {
  name: string;
  description: string;
  /** The variable for its result, where the author's text goes on. */
  result: string;
  slots: Slot[];
  /** The last statement gives the result. An Unknown is returned before it, so that no formula goes on to add to one. */
  lines(...ingredients: Ingredient[]): string[];
}

export function takesMetric({ takes }: Slot): boolean {
  return takes !== "peers" && takes !== "companies" && takes !== "option";
}

export function fits({ takes }: Slot, { valueType, options }: Metric): boolean {
  if (takes === "number") return isNumeric(valueType) && valueType !== "Relationship";
  if (takes === "category") return valueType === "Category" && Boolean(options?.length);
  if (takes === "categories") return valueType.endsWith("Category") && Boolean(options?.length);
  return takes === "any" || (takes === "relationship" && valueType === "Relationship");
}

export const number = (label: string): Slot => ({ label, takes: "number" });
export const OPTION: Slot = { label: "Option", takes: "option" };
export const literal = (text: string): string => JSON.stringify(text).replaceAll("#{", "\\#{");
