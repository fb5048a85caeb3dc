import type { Company, Group } from "../../answers/catalog";
import { type Metric, titleOf } from "../../answers/metric";
import { closest, MAX_NAME_LENGTH, NameIndex, nameKey } from "../../answers/names";
import type { Value } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import { FormulaError, replaceWith } from "./diagnostic";
import { matches, type NameLookup, noSuchName } from "./name-lookup";
import { type Piece, trimmed, unquoted, writtenOptionName } from "./reference-syntax";

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface Condition {
  relationship: Metric;
  test?: { comparison: Comparison; value: string };
}

export type CompanyOption =
  | { kind: "own" }
  /** `{{Year}}` reads no company. */
  | { kind: "none" }
  | { kind: "all" }
  | { kind: "same"; metrics: Metric[] }
  | { kind: "company"; company: Company }
  | { kind: "group"; group: Group }
  | { kind: "latest-related"; relationship: Metric }
  | { kind: "related"; conditions: Condition[]; joiner: "&&" | "||" };

export const OWN_COMPANY: CompanyOption = { kind: "own" };

export function dependsOnCompany({ kind }: CompanyOption): boolean {
  return kind === "own" || kind === "same" || kind === "related" || kind === "latest-related";
}

export function isCompanyList({ kind }: CompanyOption): boolean {
  return kind !== "own" && kind !== "company" && kind !== "none";
}

/** Many companies read the very same list. */
export function isSharedList({ kind }: CompanyOption): boolean {
  return kind === "group" || kind === "all" || kind === "same";
}

/** Any company's answer may be in the list, whatever groups and relationships there are. */
export function isAmongPeers({ kind }: CompanyOption): boolean {
  return kind === "all" || kind === "same";
}

/** The metrics that decide who is a peer. */
export function peerMetricsOf(option: CompanyOption): Metric[] {
  return option.kind === "same" ? option.metrics : [];
}

export function relationshipsOf(option: CompanyOption): Metric[] {
  if (option.kind === "related") return option.conditions.map(({ relationship }) => relationship);
  return option.kind === "latest-related" ? [option.relationship] : [];
}

export function parseCompanyOption(piece: Piece, lookup: NameLookup): CompanyOption {
  const { companies, groups, metrics } = lookup.catalog;
  const isNamed = Boolean(companies.get(piece.text) ?? groups.get(piece.text));
  if (!isNamed && piece.text.toLowerCase() === "all") return { kind: "all" };
  const [opening, word] = /^(Related|Same)\s*\[/i.exec(piece.text) ?? [];
  const isSame = word?.toLowerCase() === "same";
  if (opening && !(isSame && isNamed)) {
    if (!piece.text.endsWith("]")) throw new FormulaError(piece, `${word}[…] must end with its closing bracket.`);
    const inside = trimmed(piece.text.slice(opening.length, -1), piece.from + opening.length);
    return isSame ? parseSame(inside, lookup) : parseRelated(inside, lookup);
  }
  const relationships = new NameIndex(metrics.items.filter(({ valueType }) => valueType === "Relationship"));
  const indexes: NameIndex<Company | Group | Metric>[] = [companies, groups, relationships];
  const name = lookup.expanded(unquoted(piece.text) ?? piece.text);
  const found = matches(name, indexes);
  if (found.length === 1) {
    const [item] = found;
    if ("valueType" in item) return { kind: "latest-related", relationship: lookup.mention(piece, item, true) };
    return "members" in item ? { kind: "group", group: item } : { kind: "company", company: item };
  }
  if (indexes.filter((index) => index.get(name)).length > 1) {
    throw new FormulaError(piece, `${quoted(name)} names both a company and a group. Give the group another name.`);
  }
  const meant = found.length ? undefined : peerMetricMeant(piece.text, lookup);
  if (meant) {
    const peers = `Same[${meant.written}]`;
    const message = `${quoted(name)} is no company, company group or relationship metric. For the companies with the same ${meant.title} as the result's, write ${peers}.`;
    throw new FormulaError(piece, message, { ...replaceWith(piece, peers), isGuess: meant.isGuess });
  }
  if (/^(?:all\s*companies|every\w*|\*)$/i.test(name) && !found.length)
    throw new FormulaError(piece, "For all companies, write company: all.", replaceWith(piece, "all"));
  const near = closest(name, [...indexes.flatMap((index) => index.names()), "all"]);
  throw noSuchName(piece, "company, company group or relationship metric", found, near, writtenOptionName);
}

/** For `Core+Sector`, `same sector` and `Same(M1)`, and as a guess for one of a category's options, such as `Food`. */
function peerMetricMeant(
  text: string,
  lookup: NameLookup,
): { written: string; title: string; isGuess: boolean } | undefined {
  const { metrics } = lookup.catalog;
  const bare = /^Same\b\s*(?!\s)\(?(.+?)\)?$/i.exec(text)?.[1].trim() ?? text;
  const named = metrics.get(lookup.expanded(bare));
  if (named) return { written: bare, title: titleOf(named.name), isGuess: false };
  const key = nameKey(bare);
  const titled = metrics.items.filter(({ name }) => nameKey(titleOf(name)) === key);
  const metric = titled[0] ?? metrics.items.find(({ options }) => options?.some((option) => nameKey(option) === key));
  return (
    metric && { written: writtenOptionName(metric.name), title: titleOf(metric.name), isGuess: titled.length !== 1 }
  );
}

/** The parts between the joiners, which are `&&` and `||`. */
function joinedParts(piece: Piece): { parts: Piece[]; joiners: Set<string> } {
  const joiners = [...piece.text.matchAll(/"[^"]*"|&&|\|\|/g)].filter(([text]) => !text.startsWith('"'));
  const starts = [0, ...joiners.map(({ index }) => index + 2)];
  return {
    parts: starts.map((start, at) => trimmed(piece.text.slice(start, joiners[at]?.index), piece.from + start)),
    joiners: new Set(joiners.map(([text]) => text)),
  };
}

function parseSame(piece: Piece, lookup: NameLookup): CompanyOption {
  const { parts, joiners } = joinedParts(piece);
  if (joiners.has("||"))
    throw new FormulaError(piece, "Metrics in Same[…] are joined by &&: peers match in all of them.");
  if (parts.some(({ text }) => !text)) {
    const message = "Same[…] needs the metric by which companies are peers, such as their sector.";
    throw new FormulaError({ from: piece.from - 1, to: piece.to + 1 }, message);
  }
  const isName = ({ text }: Piece): boolean => lookup.catalog.metrics.get(lookup.expanded(text)) !== undefined;
  const tested = parts.find((part) => /[<>=]/.test(part.text) && !isName(part));
  if (tested) {
    const message =
      "Same[…] takes no condition: it finds those that match the result's own company. For one fixed sector, use AVERAGEIF or its kin on lists with company: all and only: paired.";
    throw new FormulaError(tested, message);
  }
  return { kind: "same", metrics: parts.map((part) => lookup.metric(part, true)) };
}

function parseRelated(piece: Piece, lookup: NameLookup): CompanyOption {
  const { parts, joiners } = joinedParts(piece);
  if (joiners.size > 1) {
    throw new FormulaError(piece, "Conditions in Related[…] are joined all by && or all by ||, not by a mix.");
  }
  const conditions = parts.map((part) => parseCondition(part, lookup));
  return { kind: "related", conditions, joiner: joiners.has("||") ? "||" : "&&" };
}

function parseCondition(piece: Piece, lookup: NameLookup): Condition {
  const isName = (text: string): boolean => lookup.catalog.metrics.get(lookup.expanded(text.trim())) !== undefined;
  const signs = isName(piece.text) ? [] : [...piece.text.matchAll(/[!<>=]=|<>|[<>=]/g)];
  // A name may hold signs of its own, but no more than it has characters.
  const sign = signs.slice(0, MAX_NAME_LENGTH + 1).find(({ index }) => isName(piece.text.slice(0, index))) ?? signs[0];
  const name = trimmed(piece.text.slice(0, sign?.index), piece.from);
  const relationship = lookup.metric(name, true);
  if (relationship.valueType !== "Relationship") throw notARelationship(name, relationship.name);
  if (!sign) return { relationship };
  const written = piece.text.slice(sign.index + sign[0].length).trim();
  const value = unquoted(written) ?? written;
  const comparison = ({ "==": "=", "<>": "!=" }[sign[0]] ?? sign[0]) as Comparison;
  if (!value || /^[<>=]/.test(written)) {
    throw new FormulaError(piece, "A condition is a relationship, one of = != < <= > >=, and a value.");
  }
  if (/[<>]/.test(comparison) && Number.isNaN(Number(value))) {
    throw new FormulaError(
      piece,
      `${comparison} compares numbers, and ${quoted(value)} is none. For text, use = or !=.`,
    );
  }
  return { relationship, test: { comparison, value } };
}

function notARelationship(piece: Piece, name: string): FormulaError {
  return new FormulaError(piece, `${quoted(name)} is not a relationship metric, so it leads to no companies.`);
}

/** Numbers compare as numbers. Text compares like names, and is neither less nor greater than anything. */
export function holds({ test }: Condition, value: Value): boolean {
  if (!test) return true;
  const left = Number(value);
  const right = Number(test.value);
  const equal = left === right || [value].flat().some((item) => nameKey(String(item)) === nameKey(test.value));
  const verdicts = {
    "=": equal,
    "!=": !equal,
    "<": left < right,
    "<=": left <= right,
    ">": left > right,
    ">=": left >= right,
  };
  return verdicts[test.comparison];
}

/** The one spelling of an option; empty for the result's own company. */
export function companyOptionText(option: CompanyOption, write: (name: string) => string = writtenOptionName): string {
  if (option.kind === "own" || option.kind === "none") return "";
  if (option.kind === "all") return "all";
  if (option.kind === "same") return `Same[${option.metrics.map(({ name }) => write(name)).join(" && ")}]`;
  if (option.kind === "company") return write(option.company.name);
  if (option.kind === "group") return write(option.group.name);
  if (option.kind === "latest-related") return write(option.relationship.name);
  const conditions = option.conditions.map(
    ({ relationship, test }) =>
      write(relationship.name) + (test ? ` ${test.comparison} ${writtenOptionName(test.value)}` : ""),
  );
  return `Related[${conditions.join(` ${option.joiner} `)}]`;
}

export function describeCompanies(option: CompanyOption): string {
  if (option.kind === "all") return "all companies";
  if (option.kind === "same") return `same ${listed(option.metrics.map(({ name }) => titleOf(name)))}`;
  if (option.kind === "latest-related") return `${titleOf(option.relationship.name)} (latest)`;
  return option.kind === "related"
    ? companyOptionText(option, titleOf).slice(8, -1)
    : companyOptionText(option, String);
}
