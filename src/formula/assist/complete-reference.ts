// Completion inside `{{…}}`: the metric, then option names, then their values.
import { designerOf, type Metric, titleOf } from "../../answers/metric";
import { search } from "../../answers/search";
import {
  OPTION_KEYS,
  type OptionKey,
  splitReference,
  writtenName,
  writtenOptionName,
} from "../syntax/reference-syntax";
import { RESULT_YEAR } from "../syntax/references";
import type { Token } from "../syntax/tokens";
import { peerMetrics } from "./peer-metrics";
import { type Cursor, MOST_SUGGESTIONS, type Suggestion, type Suggestions } from "./suggestion";

const KEYS: Record<OptionKey, string> = {
  year: "read another year, or several",
  company: "read other companies",
  only: "leave out Unknown, or make lists line up",
  unknown: "what to do when the answer is Unknown",
  not_researched: "what to do when there is no answer",
};

/** Options that can't stand together. */
const RIVALS: Record<OptionKey, string> = {
  year: "",
  company: "",
  only: "unknown",
  unknown: "only",
  not_researched: "",
};

const YEARS = {
  "-1": "previous year",
  "-2..0": "this year and the two before",
  latest: "the latest answer",
  previous: "the last answer before this one",
  all: "every answer",
};

const POLICIES = {
  "0": "use 0",
  Unknown: 'the formula sees "Unknown"',
  result_unknown: "the result is Unknown",
  no_result: "give no result",
  false: "the formula sees null",
};

const ONLY = {
  known: "leave out Unknown",
  paired: "leave out Unknown, and line up with the other paired lists",
};

const YEAR: Suggestion = { label: RESULT_YEAR.name, detail: "the result's year", kind: "metric" };

const values = (details: Record<string, string>): Suggestion[] =>
  Object.entries(details).map(([label, detail]) => ({ label, detail, kind: "value" }));

function metricSuggestions({ catalog, shortNames }: Cursor, typed: string): Suggestion[] {
  const short = Object.entries(shortNames)
    .filter(([label, name]) => label.startsWith(typed.toUpperCase()) || search([{ name }], typed).length)
    .map(([label, name]): Suggestion => ({ label, detail: titleOf(name), kind: "metric" }));
  const full = search(catalog.metrics.items, typed)
    .slice(0, MOST_SUGGESTIONS)
    .map(({ name, valueType, unit, question }: Metric): Suggestion => {
      const detail = [designerOf(name), unit ?? valueType].join(" · ");
      return { label: titleOf(name), insert: writtenName(name), detail, description: question, kind: "metric" };
    });
  const isYear = "year".startsWith(typed.toLowerCase()) && !catalog.metrics.get(YEAR.label);
  return isYear && typed.length > 1 ? [YEAR, ...short, ...full] : [...short, ...full, ...(isYear ? [YEAR] : [])];
}

/** Until `Same[` is typed, so that groups and companies stay in view. */
const MOST_PEER_METRICS = 5;

function companySuggestions(cursor: Cursor, typed: string): Suggestion[] {
  const { catalog } = cursor;
  const inside = /^(?:Related\s*\[|Same\s*\[(?:.*&&\s*)?)/i.exec(typed)?.[0];
  const found = (
    items: readonly { name: string }[],
    detail: string,
    write = (name: string): string => name,
  ): Suggestion[] =>
    search(items, typed.slice(inside?.length).replace(/\]$/, ""))
      .slice(0, MOST_SUGGESTIONS)
      .map(({ name }) => ({ label: write(name), insert: write(writtenOptionName(name)), detail, kind: "value" }));
  const relationships = catalog.metrics.items.filter(({ valueType }) => valueType === "Relationship");
  const related = found(relationships, "related in the year that is read", (name) => `Related[${name}]`);
  const isSame = inside !== undefined && /^same/i.test(inside);
  const opening = isSame && inside.includes("&&") ? inside : "Same[";
  const peers = found(
    peerMetrics(catalog.metrics.items),
    "companies with the same answer",
    (name) => `${opening}${name}]`,
  );
  if (inside) return isSame ? peers : related;
  const all = "all".startsWith(typed.toLowerCase()) ? values({ all: "all companies" }) : [];
  const bySame = typed && "same".startsWith(typed.toLowerCase()) ? companySuggestions(cursor, "Same[") : peers;
  return [
    ...all,
    ...bySame.slice(0, MOST_PEER_METRICS),
    ...found(catalog.groups.items, "group"),
    ...related,
    ...found(relationships, "related in the latest year"),
    ...found(catalog.companies.items, "company"),
  ];
}

function valueSuggestions(cursor: Cursor, key: string, typed: string, metric?: Metric): Suggestion[] {
  if (key === "company") return companySuggestions(cursor, typed);
  const years = cursor.catalog.years.toReversed().map((year): Suggestion => ({ label: String(year), kind: "value" }));
  const options = (metric?.options ?? []).map(
    (label): Suggestion => ({ label, insert: `"${label}"`, detail: "use this option", kind: "value" }),
  );
  const all =
    key === "year" ? [...values(YEARS), ...years] : key === "only" ? values(ONLY) : [...values(POLICIES), ...options];
  return all.filter(({ label }) => label.toLowerCase().startsWith(typed.toLowerCase()));
}

export function completeReference(cursor: Cursor, token: Token): Suggestions {
  const { text, position, catalog, shortNames } = cursor;
  const isName = (name: string): boolean => catalog.metrics.get(name) !== undefined;
  const whole = splitReference(token, isName);
  const typed = splitReference(
    { ...token, text: text.slice(token.from, position), to: position, unclosed: true },
    isName,
  );
  const rest = text.slice(typed.name.to, position);
  if (!typed.options.length && !/[|;]/.test(rest)) {
    const options = metricSuggestions(cursor, typed.name.text);
    if (!token.unclosed) return { from: typed.name.from, to: Math.max(position, whole.name.to), options };
    const closed = options.map((option) => ({ ...option, insert: `${option.insert ?? option.label}}}` }));
    return { from: typed.name.from, to: position, options: closed };
  }

  const last = /[|;]\s*$/.test(rest) ? undefined : typed.options.at(-1);
  const from = Math.min(position, last?.value.from ?? position);
  const to = token.unclosed ? position : Math.max(position, whole.options[typed.options.length - 1]?.value.to ?? 0);
  if (last?.key) {
    const metric = catalog.metrics.get(shortNames[whole.name.text.toUpperCase()] ?? whole.name.text);
    return { from, to, options: valueSuggestions(cursor, last.key.text, last.value.text, metric) };
  }
  const space = /[|;]$/.test(text.slice(0, from)) ? " " : "";
  const options = OPTION_KEYS.filter((key) => key.startsWith(last?.value.text ?? ""))
    .filter((key) => !whole.options.some((option) => option.key?.text === key || option.key?.text === RIVALS[key]))
    .map((label): Suggestion => ({ label, insert: `${space}${label}: `, detail: KEYS[label], kind: "option" }));
  return { from, to: position, options };
}
