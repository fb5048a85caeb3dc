// A reference is `{{Metric | options}}`, understood against a catalog.
import type { Catalog } from "../../answers/catalog";
import { type Metric, titleOf } from "../../answers/metric";
import { closest } from "../../answers/names";
import { listed } from "../../answers/wording";
import {
  type CompanyOption,
  companyOptionText,
  describeCompanies,
  isCompanyList,
  OWN_COMPANY,
  parseCompanyOption,
  peerMetricsOf,
} from "./company-option";
import {
  asGuess,
  type Diagnostic,
  error,
  type Fix,
  FormulaError,
  insertAt,
  replaceWith,
  type Span,
} from "./diagnostic";
import { type Mention, matches, NameLookup, type ShortNames } from "./name-lookup";
import { describeOnly, type Only, parseOnlyOption } from "./only-option";
import {
  OPTION_KEYS,
  type OptionKey,
  type Piece,
  splitReference,
  trimmed,
  unquoted,
  type WrittenOption,
  type WrittenReference,
} from "./reference-syntax";
import type { Token } from "./tokens";
import { setOptions, writtenValue } from "./written-options";
import { describeYears, isYearList, parseYearOption, SAME_YEAR, type YearOption, yearOptionText } from "./year-option";

/** What becomes of an Unknown or of a missing answer. */
export type Policy = { kind: "no_result" | "result_unknown" } | { kind: "value"; value: number | string | null };

const USUAL = { unknown: { kind: "result_unknown" }, notResearched: { kind: "no_result" } } as const;

export interface Reference extends Span {
  written: WrittenReference;
  metric: Metric;
  year: YearOption;
  company: CompanyOption;
  only?: Only;
  /** With `only: paired`, the other metrics that must have a known answer too. */
  pairedWith: Metric[];
  unknown: Policy;
  notResearched: Policy;
}

/** What `{{Year}}` reads. It is in no catalog. */
export const RESULT_YEAR: Metric = { name: "Year", valueType: "Number" };

export function isResultYear({ company }: Reference): boolean {
  return company.kind === "none";
}

/** How many of a reference's options make a list. */
export function listDepthOf({ year, company }: Reference): number {
  return Number(isYearList(year)) + Number(isCompanyList(company));
}

/** The metrics whose answers a reference reads: its own, and those that decide who is a peer. */
export function answerMetricsOf(reference: Reference): Metric[] {
  return isResultYear(reference) ? [] : [reference.metric, ...peerMetricsOf(reference.company)];
}

export interface ReadReferences {
  /** The sound ones, in the order of the text. */
  references: Reference[];
  mentions: Mention[];
  errors: Diagnostic[];
}

export function readReferences(
  tokens: readonly Token[],
  catalog: Catalog,
  shortNames: ShortNames = {},
): ReadReferences {
  const lookup = new NameLookup(catalog, shortNames);
  const references: Reference[] = [];
  const errors: Diagnostic[] = [];
  const written = tokens.filter(({ kind }) => kind === "reference");
  for (const [index, token] of written.entries()) {
    try {
      refuseInnerBraces(token, written[index + 1]);
      references.push(readReference(token, lookup));
    } catch (thrown) {
      if (!(thrown instanceof FormulaError)) throw thrown;
      errors.push(thrown.diagnostic);
    }
  }
  const paired = references.filter(({ only }) => only === "paired");
  const metrics = new Set(paired.map(({ metric }) => metric));
  for (const reference of paired) reference.pairedWith = [...metrics].filter((metric) => metric !== reference.metric);
  return { references, mentions: lookup.mentions, errors: [...errors, ...unlikePairs(paired)] };
}

/** The same for references that read the same companies and years. */
export function placesOf({ year, company }: Reference): string {
  return `${yearOptionText(year)}|${companyOptionText(company)}`;
}

function unlikePairs([first, ...others]: Reference[]): Diagnostic[] {
  return others.flatMap((other) => {
    if (placesOf(other) === placesOf(first)) return [];
    const like = { year: writtenValue(first.written, "year"), company: writtenValue(first.written, "company") };
    const message = `References with only: paired must have the same year and company options, and this one differs from "${describeReference(first)}".`;
    const fix = { label: "Use the same options", isGuess: true, patches: setOptions(other.written, like) };
    return error(other, message, fix);
  });
}

function resultYear(token: Token, written: WrittenReference): Reference {
  if (written.options.length) {
    const message = "{{Year}} is the result's year, and takes no options. For the year before, write {{Year}} - 1.";
    throw new FormulaError(token, message, asGuess(replaceWith(token, "{{Year}}")));
  }
  const { from, to } = token;
  return {
    from,
    to,
    written,
    metric: RESULT_YEAR,
    year: SAME_YEAR,
    company: { kind: "none" },
    pairedWith: [],
    ...USUAL,
  };
}

/** `Same[{{M1}}]` reads as a reference that is never closed, and then another. */
function refuseInnerBraces(outer: Token, inner: Token | undefined): void {
  if (
    !outer.unclosed ||
    !inner ||
    inner.unclosed ||
    inner.from > outer.to + 1 ||
    !/(?:\[|&&|company:)\s*$/.test(outer.text)
  )
    return;
  throw new FormulaError(
    inner,
    "Inside an option, a metric has no braces of its own.",
    replaceWith(inner, inner.text.slice(2, -2).trim()),
  );
}

function readReference(token: Token, lookup: NameLookup): Reference {
  if (token.unclosed) {
    const half = token.text.indexOf("}");
    const patch =
      half < 0 ? insertAt(token.from + token.text.trimEnd().length, "}}") : insertAt(token.from + half, "}");
    throw new FormulaError(token, "This reference is never closed with }}.", { label: "Close it", patches: [patch] });
  }
  const { metrics } = lookup.catalog;
  const written = splitReference(token, (text) => metrics.get(text) !== undefined);
  // A metric of that name comes first.
  if (written.name.text.toLowerCase() === "year" && !matches(written.name.text, [metrics]).length)
    return resultYear(token, written);
  if (!metrics.get(written.name.text)) refuseStrayOption(written.name);
  const metric = lookup.metric(written.name);
  const options = optionsByKey(written.options);
  const only = options.only && parseOnlyOption(options.only);
  if (only && options.unknown) {
    const message = `only: ${only} leaves the Unknown answers out, so the option unknown can't stand beside it.`;
    const without = (key: OptionKey): Fix => ({ label: `Remove ${key}`, patches: setOptions(written, { [key]: "" }) });
    throw new FormulaError(options.unknown, message, without("unknown"), without("only"));
  }
  return {
    from: token.from,
    to: token.to,
    written,
    metric,
    year: options.year ? parseYearOption(options.year) : SAME_YEAR,
    company: options.company ? parseCompanyOption(options.company, lookup) : OWN_COMPANY,
    only,
    pairedWith: [],
    unknown: options.unknown ? parsePolicy(options.unknown) : USUAL.unknown,
    notResearched: options.not_researched ? parsePolicy(options.not_researched) : USUAL.notResearched,
  };
}

function optionsByKey(options: WrittenOption[]): Partial<Record<OptionKey, Piece>> {
  const values: Partial<Record<OptionKey, Piece>> = {};
  for (const [index, option] of options.entries()) {
    if (!option.key && index > 0) {
      const message = `"${option.value.text}" needs an option's name and a colon before it, as in unknown: 0.`;
      throw new FormulaError(option, message);
    }
    const key = OPTION_KEYS.find((known) => known === (option.key?.text ?? "year"));
    if (!key) throw misspeltOption(option.key ?? option.value);
    if (values[key])
      throw new FormulaError(option, `The option ${key} is repeated: it stands twice in this reference.`);
    if (!option.value.text) throw new FormulaError(option, `The option ${key} needs a value after its colon.`);
    values[key] = option.value;
  }
  return values;
}

function nearestKey(text: string): string | undefined {
  return closest(text.replace(/[ -]/g, "_"), OPTION_KEYS)[0];
}

function misspeltOption(key: Piece): FormulaError {
  const meant = nearestKey(key.text);
  const message = `"${key.text}" is not an option.${meant ? ` Did you mean ${meant}?` : ""} The options are ${listed(OPTION_KEYS)}.`;
  if (!meant && /sector|industry|peer|same|country/i.test(key.text))
    return new FormulaError(
      key,
      `${message} For the companies in the same sector, write company: Same[…] with the sector's metric.`,
    );
  return new FormulaError(key, message, meant ? replaceWith(key, meant) : undefined);
}

/** Without a bar, a misspelt option would pass as part of a name, or silently as part of a text value. */
function refuseStrayOption(piece: Piece): void {
  for (const match of piece.text.matchAll(/[;|\s](not[ -]\w+|\w{4,})\s*:/gi)) {
    const near = nearestKey(match[1]);
    if (near && Math.abs(near.length - match[1].length) <= 2) {
      throw misspeltOption(trimmed(match[1], piece.from + match.index + 1));
    }
  }
}

function parsePolicy(piece: Piece): Policy {
  const { text } = piece;
  const inQuotes = unquoted(text);
  if (inQuotes !== undefined) return { kind: "value", value: inQuotes };
  if (text === "no_result" || text === "result_unknown") return { kind: text };
  if (text === "false") return { kind: "value", value: null };
  refuseStrayOption(piece);
  const isNumber = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return { kind: "value", value: isNumber ? Number(text) + 0 : text };
}

/** "Total energy, previous year" */
export function describeReference({ metric, year, company, only }: Reference): string {
  return [titleOf(metric.name), describeYears(year), describeCompanies(company), describeOnly(only)]
    .filter(Boolean)
    .join(", ");
}

/** The same for references that read the same answers, whatever they do about Unknown and gaps. */
export function answersKey({ metric, year, company, only }: Reference): string {
  return JSON.stringify([metric.name, yearOptionText(year), companyOptionText(company), only]);
}
