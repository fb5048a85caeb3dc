// Writes a formula from the past so that it means today what it meant then: its text, its tests and its group.
// A name that still leads to the same thing is left as its author wrote it.
import type { Catalog, Company } from "../../answers/catalog";
import type { Metric } from "../../answers/metric";
import { NameIndex } from "../../answers/names";
import { quoted } from "../../answers/wording";
import type { FormulaContent } from "../../api/formulas";
import type { TestInput } from "../../calculate/explain/formula-tests";
import { readingKey } from "../../calculate/gather/readings";
import { type CompanyOption, peerMetricsOf, relationshipsOf } from "../../formula/syntax/company-option";
import { applyPatches, lineAt, type Patch, patch } from "../../formula/syntax/diagnostic";
import { matches } from "../../formula/syntax/name-lookup";
import { unquoted, writtenName, writtenOptionName } from "../../formula/syntax/reference-syntax";
import { type ReadReferences, type Reference, readReferences } from "../../formula/syntax/references";
import { mentionPatch } from "../../formula/syntax/rewrite";
import { type Token, tokenize } from "../../formula/syntax/tokens";
import { writtenValue } from "../../formula/syntax/written-options";
import { yearOptionText } from "../../formula/syntax/year-option";

/** The names at two times, and what has become of each thing of the past. What is gone gives `undefined`. */
export interface Succession {
  past: Catalog;
  today: Catalog;
  metricName(metric: Metric): string | undefined;
  company(company: Company, spelling: string): Company | undefined;
  hasGroup(name: string): boolean;
}

/** Something that a formula can't mean any more. */
export interface Loss {
  /** The reference, or the name of the group that the formula applies to. */
  written: string;
  line: number;
  /** It is the formula that a proposal would change, and `written` is its name. */
  isTarget?: boolean;
  /** One or two sentences. */
  cause: string;
}

export interface Respelt<Content> {
  content: Content;
  /** With any, the content no longer means what it did, and must not be stored. */
  losses: Loss[];
  /** Its text needed more than renamed metrics' new names. */
  isSpeltOut: boolean;
}

export interface RespellOptions {
  /** Write every name as it is spelt today, so that formulas which mean the same become equal. */
  inFull?: boolean;
}

const referencesIn = (text: string): Token[] => tokenize(text).filter(({ kind }) => kind === "reference");

/** The same for two references exactly if they mean the same. */
function meaningOf(reference: Reference, nameOf: (metric: Metric) => string, company?: Company): string {
  const { metric, year, company: option, only, unknown, notResearched } = reference;
  return JSON.stringify([
    [metric, ...peerMetricsOf(option), ...relationshipsOf(option)].map(nameOf),
    yearOptionText(year),
    option.kind,
    option.kind === "related" && option.conditions.map(({ test }) => test),
    company?.id,
    only,
    unknown,
    notResearched,
  ]);
}

const companyIn = (option: CompanyOption): Company | undefined =>
  option.kind === "company" ? option.company : undefined;

function successorOfCompany(reference: Reference, succession: Succession): Company | undefined {
  const company = companyIn(reference.company);
  if (!company) return undefined;
  const written = writtenValue(reference.written, "company");
  const spellings = new NameIndex([company.name, ...(company.aliases ?? [])].map((name) => ({ name })));
  const [spelling = company] = matches(unquoted(written) ?? written, [spellings]);
  return succession.company(company, spelling.name);
}

export function gone(kind: string, name: string, today: NameIndex<{ name: string }>): string {
  return `The ${kind} ${name} has been deleted${today.get(name) ? ", and another has its name now" : ""}.`;
}

/** Says which of the things that a reference names is gone, if one is. */
function goneFrom({ mentions, references: [reference] }: ReadReferences, succession: Succession): string | undefined {
  const { today } = succession;
  const metric = mentions.find((mention) => !succession.metricName(mention.metric))?.metric;
  if (metric) return gone("metric", metric.name, today.metrics);
  const option = reference?.company;
  if (option?.kind === "group" && !succession.hasGroup(option.group.name))
    return gone("group", option.group.name, today.groups);
  if (option?.kind === "company" && !successorOfCompany(reference, succession))
    return gone("company", option.company.name, today.companies);
  return undefined;
}

function companyPatches(reference: Reference | undefined, succession: Succession): Patch[] {
  const written = reference?.written.options.find(({ key }) => key?.text === "company");
  if (!reference || !written) return [];
  const { company: option } = reference;
  const named =
    option.kind === "group"
      ? succession.today.groups.get(option.group.name)
      : successorOfCompany(reference, succession);
  return named ? [patch(written.value, writtenOptionName(named.name))] : [];
}

function respellReference(
  written: string,
  succession: Succession,
  { inFull }: RespellOptions,
): { text: string; cause?: string; isSpeltOut?: boolean } {
  const read = readReferences(referencesIn(written), succession.past);
  const cause = goneFrom(read, succession);
  if (cause) return { text: written, cause };

  const [reference] = read.references;
  const todaysName = (metric: Metric): string => succession.metricName(metric) ?? metric.name;
  const patchesFor = (mentions = read.mentions): Patch[] =>
    mentions.map((mention) => mentionPatch(mention, todaysName(mention.metric)));
  const renamed = applyPatches(
    written,
    patchesFor(read.mentions.filter(({ metric }) => todaysName(metric) !== metric.name)),
  );
  const speltOut = applyPatches(written, [...patchesFor(), ...companyPatches(reference, succession)]);
  const candidates = inFull ? [speltOut] : [renamed, speltOut];
  // It had an error, so there is no meaning to check.
  if (!reference) return { text: candidates[0] };

  const meaning = meaningOf(reference, todaysName, successorOfCompany(reference, succession));
  let problem: string | undefined;
  for (const text of candidates) {
    const { references, errors } = readReferences(referencesIn(text), succession.today);
    const [meaningNow] = references.map((now) => meaningOf(now, ({ name }) => name, companyIn(now.company)));
    if (meaningNow === meaning) return { text, isSpeltOut: text !== renamed };
    problem = errors[0]?.message;
  }
  return { text: written, cause: problem ?? "A new name would take its place." };
}

/** Absent if what it is an answer to is gone. */
function respellInput(input: TestInput, succession: Succession, options: RespellOptions): TestInput | undefined {
  const start = (metric: string): string => `{{${writtenName(metric)}${input.company ? " | company: " : ""}`;
  const was = succession.past.metrics.get(input.metric);
  if (!was) return input;
  const { text, cause } = respellReference(`${start(was.name)}${input.company ?? ""}}}`, succession, options);
  const metric = succession.metricName(was);
  if (cause || !metric) return undefined;
  return {
    ...input,
    metric: metric === was.name && !options.inFull ? input.metric : metric,
    ...(input.company && { company: text.slice(start(metric).length, -"}}".length) }),
  };
}

/** A test may hold answers that the text no longer reads. One to something that is gone must not stand in for another. */
function respellInputs(inputs: TestInput[], succession: Succession, options: RespellOptions): TestInput[] {
  const respelt = inputs.map((input) => respellInput(input, succession, options));
  const taken = new Set(respelt.flatMap((input) => (input ? readingKey(input) : [])));
  return inputs.flatMap((input, at) => respelt[at] ?? (taken.has(readingKey(input)) ? [] : input));
}

export function respell<Content extends FormulaContent>(
  content: Content,
  succession: Succession,
  options: RespellOptions = {},
): Respelt<Content> {
  const references = referencesIn(content.text).map((token) => ({
    token,
    ...respellReference(token.text, succession, options),
  }));
  const patches = references.map(({ token, text }) => patch(token, text));
  const losses = references.flatMap(({ token, cause }): Loss[] =>
    cause ? [{ written: token.text, line: lineAt(content.text, token.from), cause }] : [],
  );
  const { group } = content.applicability;
  if (group && succession.past.groups.get(group) && !succession.hasGroup(group))
    losses.push({ written: group, line: 1, cause: gone("group", group, succession.today.groups) });
  const tests = content.tests.map((test) => ({ ...test, inputs: respellInputs(test.inputs, succession, options) }));
  return {
    content: { ...content, text: applyPatches(content.text, patches), tests },
    losses,
    isSpeltOut: references.some(({ isSpeltOut }) => isSpeltOut),
  };
}

export function describeLoss({ written, cause, isTarget }: Loss): string {
  return `It ${isTarget ? "changes" : "uses"} ${quoted(written)}. ${cause}`;
}
