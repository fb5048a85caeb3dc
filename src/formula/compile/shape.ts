// What an expression may hold. It errs towards `any`, about which no check warns.
import type { Metric } from "../../answers/metric";
import { isNumeric } from "../../answers/values";
import { isCompanyList } from "../syntax/company-option";
import { answersKey, isResultYear, type Reference } from "../syntax/references";
import { isYearList } from "../syntax/year-option";
import type { Node } from "./tree";

export interface Shape {
  any?: boolean;
  number?: boolean;
  boolean?: boolean;
  date?: boolean;
  /** It is `{{Year}}`, unchanged. */
  isYear?: boolean;
  text?: boolean;
  /** It may be null. */
  empty?: boolean;
  /** It is a list at times and a single value at others, or a number and a category's answer. */
  mixed?: boolean;
  /** The first category or free-text metric whose answers it holds. */
  category?: Metric;
  /** Every text that it can be apart from stand-ins, where that is known. */
  options?: string[];
  /** Texts that stand in for an Unknown or a missing answer. */
  standIns?: string[];
  /** Stand-ins that a condition or a filter may have kept out. */
  tested?: string[];
  /** The numbers and texts of the formula's own that it may be. */
  literals?: Node[];
  /** The references whose values it may be, unchanged. */
  sources?: Reference[];
  unit?: string;
  /** It is a list of these. */
  item?: Shape;
  /** Lists with the same key line up, item by item. With `reference`, its options alone decide the items. */
  order?: { key: string; dropsGaps: boolean; reference?: Reference };
  /** The formula has chosen some of the list's items. */
  filtered?: boolean;
}

/** No node stands for no value, as where an else is missing. */
export type ShapeOf = (node: Node | null | undefined) => Shape;

export const ANY: Shape = { any: true };

export function referenceShape(reference: Reference): Shape {
  const { metric, year, company, only, unknown, notResearched } = reference;
  if (isResultYear(reference)) return { number: true, isYear: true };
  const fills = [unknown, notResearched].flatMap((policy) => (policy.kind === "value" ? [policy.value] : []));
  const sources = [reference];
  const options = !metric.isFormula && metric.options?.length ? metric.options : undefined;
  const text: Shape = { text: true, category: metric, options, sources };
  let shape: Shape = isNumeric(metric.valueType) ? { number: true, unit: metric.unit?.trim() || undefined } : text;
  if (metric.valueType === "Multi-Category") shape = { item: text };
  // Without declared answers a formula metric's type is only a guess.
  if (metric.isFormula && metric.valueType === "Free Text") shape = ANY;
  shape = {
    ...shape,
    sources,
    standIns: fills.filter((fill) => typeof fill === "string"),
    number: shape.number || fills.some((fill) => typeof fill === "number"),
    empty: fills.includes(null),
  };
  const order = {
    key: only === "paired" ? only : answersKey(reference),
    dropsGaps: isCompanyList(company) || year.kind === "all" || only !== undefined,
    reference,
  };
  if (isCompanyList(company)) shape = { item: shape, sources, order };
  return isYearList(year) ? { item: shape, sources, order } : shape;
}

export function union(shapes: Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  const some = (key: keyof Shape): boolean => shapes.some((shape) => shape[key]);
  const all = <Item>(itemsOf: (shape: Shape) => Item[] | undefined): Item[] => [
    ...new Set(shapes.flatMap((shape) => itemsOf(shape) ?? [])),
  ];
  const items = all(({ item }) => item && [item]);
  const measured = shapes.filter(({ number, literals }) => number && !literals?.length);
  const isSingle = ({ item, number, text, boolean }: Shape): unknown => !item && (number || text || boolean);
  return {
    any: !shapes.length || some("any"),
    number: some("number"),
    boolean: some("boolean"),
    date: some("date"),
    text: some("text"),
    empty: some("empty"),
    mixed: some("mixed") || (items.length > 0 && shapes.some(isSingle)) || (some("category") && some("number")),
    category: shapes.find(({ category }) => category)?.category,
    options: shapes.every(({ text, options }) => !text || options) ? all(({ options }) => options) : undefined,
    standIns: all(({ standIns }) => standIns),
    tested: all(({ tested }) => tested),
    literals: all(({ literals }) => literals),
    sources: all(({ sources }) => sources),
    unit: measured.every(({ unit }) => unit === measured[0].unit) ? measured[0]?.unit : undefined,
    item: items.length ? union(items) : undefined,
    filtered: some("filtered"),
  };
}

/** What is left when every list is flattened. */
export function leafOf(shape: Shape): Shape {
  return shape.item ? union([leafOf(shape.item), { ...shape, item: undefined, mixed: false }]) : shape;
}

/** After a test that may have kept the stand-ins out. */
export function afterTest(shape: Shape): Shape {
  const { standIns = [], tested = [], item } = shape;
  return { ...shape, standIns: [], tested: [...tested, ...standIns], item: item && afterTest(item) };
}

export function isOnlyList(shape: Shape): boolean {
  return Boolean(shape.item && !shape.any && !shape.text && !shape.mixed);
}

export function isOnlyNumber({ number, any, text, item, boolean, standIns }: Shape): boolean {
  return Boolean(number && !any && !text && !item && !boolean && !standIns?.length);
}

/** The reference that it comes from unchanged, if there is just one. */
export function onlySource({ sources, literals }: Shape): Reference | undefined {
  return sources?.length === 1 && !literals?.length ? sources[0] : undefined;
}
