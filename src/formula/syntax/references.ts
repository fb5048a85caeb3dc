// A reference is `{{Metric | options}}`, understood against a catalog.
import type { Catalog } from "../../answers/catalog";
import { type Metric, titleOf } from "../../answers/metric";
import { closest } from "../../answers/names";
import { listed } from "../../answers/wording";
import {
  type CompanyOption,
  companyOptionText,
  describeCompanies,
  OWN_COMPANY,
  parseCompanyOption,
} from "./company-option";
import { type Diagnostic, FormulaError, insertAt, replaceWith, type Span } from "./diagnostic";
import { type Mention, NameLookup, type ShortNames } from "./name-lookup";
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
import { describeYears, parseYearOption, SAME_YEAR, type YearOption, yearOptionText } from "./year-option";

/** What becomes of an Unknown or of a missing answer. */
export type Policy = { kind: "no_result" | "result_unknown" } | { kind: "value"; value: number | string | null };

export interface Reference extends Span {
  written: WrittenReference;
  metric: Metric;
  year: YearOption;
  company: CompanyOption;
  unknown: Policy;
  notResearched: Policy;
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
  for (const token of tokens) {
    if (token.kind !== "reference") continue;
    try {
      references.push(readReference(token, lookup));
    } catch (thrown) {
      if (!(thrown instanceof FormulaError)) throw thrown;
      errors.push(thrown.diagnostic);
    }
  }
  return { references, mentions: lookup.mentions, errors };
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
  if (!metrics.get(written.name.text)) refuseStrayOption(written.name);
  const metric = lookup.metric(written.name);
  const options = optionsByKey(written.options);
  return {
    from: token.from,
    to: token.to,
    written,
    metric,
    year: options.year ? parseYearOption(options.year) : SAME_YEAR,
    company: options.company ? parseCompanyOption(options.company, lookup) : OWN_COMPANY,
    unknown: options.unknown ? parsePolicy(options.unknown) : { kind: "result_unknown" },
    notResearched: options.not_researched ? parsePolicy(options.not_researched) : { kind: "no_result" },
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
  const isNumber = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(text) && Number.isFinite(Number(text));
  return { kind: "value", value: isNumber ? Number(text) + 0 : text };
}

/** "Total energy, previous year" */
export function describeReference({ metric, year, company }: Reference): string {
  return [titleOf(metric.name), describeYears(year), describeCompanies(company)].filter(Boolean).join(", ");
}

/** The same for references that read the same answers, whatever they do about Unknown and gaps. */
export function answersKey({ metric, year, company }: Reference): string {
  return JSON.stringify([metric.name, yearOptionText(year), companyOptionText(company)]);
}
