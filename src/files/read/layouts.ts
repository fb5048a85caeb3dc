// Recognises a table by its header, in any case and order.
import { readYear } from "./numbers";

/** For each field, the headers that name it, best first. */
const FIELDS = {
  metric: "metric metricname indicator indicatorname kpi measure",
  company:
    "company companyname subjectcompany subjectcompanyname subject organisation organization entity firm brand name",
  object: "objectcompany objectcompanyname relatedcompany object",
  year: "year fiscalyear financialyear reportingyear fy period",
  value: "value answer answervalue result amount",
  source: "sourcepage source sourceurl sourcelink originalsource",
  designer: "metricdesigner designer",
  title: "metrictitle",
  scorer: "scorer",
  metricType: "metrictype",
  valueType: "valuetype",
  options: "valueoptions valueoption options",
  unit: "unit units",
  question: "questions question",
  inverse: "inversetitle",
  formula: "formula",
  variables: "variables variable",
  rubric: "rubric",
  hybrid: "hybrid",
  reason: "reason",
  comment: "comment comments",
  overridden: "overridden",
  group: "companygroup group",
  link: "metriclink link answerpage answerlink recordpage relationshiplink",
} as const;

/** Columns that tell about a row, and are never a metric of their own. */
const REMARKS = /^(?:|id|isin|lei|comments?|notes?|remarks?|unnamed\d*|index|row|no|sourcecount|unpublished)$/;

export type Field = keyof typeof FIELDS;
export type LayoutKind =
  "answers" | "relationships" | "years-across" | "metrics-across" | "metrics" | "companies" | "groups";

export interface Layout {
  kind: LayoutKind;
  header: string[];
  /** Each field's column, or -1. */
  at: Record<Field, number>;
  /** The columns of a wide table that hold values. */
  across: number[];
  /** A field that two columns name alike. */
  doubled?: string;
}

export const LAYOUT_NAMES: Record<LayoutKind, string> = {
  answers: "answers, one a row",
  relationships: "relationships, one a row",
  "years-across": "answers, with years across the columns",
  "metrics-across": "answers, with metrics across the columns",
  metrics: "a list of metrics",
  companies: "a list of companies",
  groups: "company groups",
};

export function headerKey(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}+]/gu, "");
}

export function findLayout(header: string[]): Layout | undefined {
  if (header.length < 2) return undefined;
  const keys = header.map(headerKey);
  const columnOf = (names: string): number =>
    names
      .split(" ")
      .map((name) => keys.indexOf(name))
      .find((index) => index >= 0) ?? -1;
  const at = Object.fromEntries(
    Object.entries(FIELDS).map(([field, names]) => [field, columnOf(names)]),
  ) as Layout["at"];
  const has = (...fields: Field[]): boolean => fields.every((field) => at[field] >= 0);
  const doubled = (["metric", "company", "year", "value"] as const)
    .map((field) => at[field])
    .find((index) => index >= 0 && keys.lastIndexOf(keys[index]) !== index);
  const layout = (kind: LayoutKind, across: number[] = []): Layout => ({
    kind,
    header,
    at,
    across,
    doubled: header[doubled ?? -1],
  });

  if (has("designer", "title") && !has("value")) return layout("metrics");
  if (!has("company")) return has("metric", "valueType") ? layout("metrics") : undefined;
  if (has("object", "metric")) return layout("relationships");
  if (has("value")) return layout("answers");
  const years = [...keys.keys()].filter((index) => readYear(header[index]) !== undefined);
  if (years.length && !has("year")) return layout("years-across", years);
  if (keys[at.company] === "name" && has("link") && keys.includes("id")) return layout("companies");
  if (has("group") && !has("year")) return layout("groups");
  const taken = [at.company, at.year, at.source];
  const metrics = [...keys.keys()].filter((index) => !taken.includes(index) && !REMARKS.test(keys[index]));
  return metrics.length && !has("metric") ? layout("metrics-across", metrics) : undefined;
}
