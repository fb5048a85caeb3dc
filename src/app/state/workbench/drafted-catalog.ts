// The catalog with the drafts in it, and what a text's references name there. The page needs no compiler for that.
import type { MetricSummary } from "../../../answers/metric";
import { metricNameProblem, type NameIndex, nameKey, tidyMetricName } from "../../../answers/names";
import { type Form, kindOfForm, readForm } from "../../../formula/forms/form";
import { isTooLong, MAX_REFERENCES } from "../../../formula/syntax/limits";
import { isShortName, matches, type ShortNames } from "../../../formula/syntax/name-lookup";
import { splitReference, type WrittenReference } from "../../../formula/syntax/reference-syntax";
import { readReferences } from "../../../formula/syntax/references";
import { tokenize } from "../../../formula/syntax/tokens";
import { writtenValue } from "../../../formula/syntax/written-options";
import type { Draft } from "../drafts/draft";
import type { catalogOf } from "../drafts/follow-renames";

export type DraftedCatalog = ReturnType<typeof catalogOf>;

/** The drafts that can be read, by the name of their metric. A new one can't stand in for a stored metric. */
export function readableDrafts(stored: NameIndex<MetricSummary>, drafts: Draft[]): Map<string, Draft> {
  const byKey = new Map<string, [string, Draft]>();
  for (const draft of drafts) {
    const known = stored.get(draft.name);
    const isFree = known ? !known.isFormula && !known.answers : !metricNameProblem(draft.name);
    const fits = isFree || (known?.isFormula && !draft.path.startsWith("/new/"));
    const key = nameKey(draft.name);
    const rival = byKey.get(key)?.[1];
    // The paths of new drafts tell their age, and a newcomer must not take an older one's readers.
    const isFirst =
      !rival || (rival.path.startsWith("/new/") && draft.path.startsWith("/new/") && draft.path < rival.path);
    if (fits && isFirst) byKey.set(key, [known?.name ?? tidyMetricName(draft.name), draft]);
  }
  return new Map(byKey.values());
}

const forms = new WeakMap<object, Form | undefined>();

export function formOf(formula: { text: string }): Form | undefined {
  if (!forms.has(formula)) forms.set(formula, readForm(formula.text));
  return forms.get(formula);
}

/** A formula's value type is known only from its results. Free Text promises nothing. */
export function summaryOf(name: string, draft: Draft, stored: NameIndex<MetricSummary>): MetricSummary {
  const form = formOf(draft);
  const saved = stored.get(name);
  const ancestors =
    form?.kind === "descendant" ? form.inputs.flatMap((input) => stored.get(input.name.text) ?? []) : [];
  const like = ancestors[0] ?? (saved?.isFormula ? saved : undefined);
  const options = [...new Set(ancestors.flatMap((ancestor) => ancestor.options ?? []))];
  const valueType = form && form.kind !== "descendant" ? "Number" : (like?.valueType ?? "Free Text");
  const { unit, question } = draft;
  const stated = Object.entries({
    unit,
    question,
    form: form && kindOfForm(form),
    options: options.length && options,
  }).filter(([, value]) => value);
  const {
    unit: _unit,
    question: _question,
    form: _form,
    ...kept
  } = saved ?? { name, valueType, answers: 0, stamp: "" };
  return { ...kept, name, isFormula: true, valueType, ...Object.fromEntries(stated) };
}

export function metricOf(
  { name }: WrittenReference,
  shortNames: ShortNames,
  { metrics }: DraftedCatalog,
): MetricSummary | undefined {
  const found = matches((isShortName(name.text) && shortNames[name.text.toUpperCase()]) || name.text, [metrics]);
  return found.length === 1 ? found[0] : undefined;
}

const usesByDraft = new WeakMap<Draft, { catalog: DraftedCatalog; uses: string[] }>();

/** The metrics that a draft names, in the order of its text. */
export function usesOf(draft: Draft, catalog: DraftedCatalog): string[] {
  const known = usesByDraft.get(draft);
  if (known?.catalog === catalog) return known.uses;
  const { text, shortNames } = draft;
  const references = isTooLong(text) ? [] : tokenize(text).filter(({ kind }) => kind === "reference");
  // Reading a reference in full would look for near names at every key, so that is left for those with a company.
  const names = references.slice(0, MAX_REFERENCES).flatMap((token) => {
    const written = splitReference(token, (name) => catalog.metrics.get(name) !== undefined);
    const metric = metricOf(written, shortNames, catalog);
    if (!metric || !writtenValue(written, "company")) return metric?.name ?? [];
    return readReferences([token], catalog, shortNames).mentions.map((mention) => mention.metric.name);
  });
  const uses = [...new Set(names)];
  usesByDraft.set(draft, { catalog, uses });
  return uses;
}
