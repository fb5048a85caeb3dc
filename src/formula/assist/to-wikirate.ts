// Today's Wikirate keeps a formula's inputs apart from its text, as a JSON list of variables.
import type { Metric } from "../../answers/metric";
import { UNKNOWN } from "../../answers/values";
import { listed } from "../../answers/wording";
import type { Parsed } from "../compile/parsed";
import { type Form, kindOfForm, readForm } from "../forms/form";
import { companyOptionText, isCompanyList } from "../syntax/company-option";
import { applyPatches, lineSpan, type Patch, patch } from "../syntax/diagnostic";
import { OPTION_KEYS } from "../syntax/reference-syntax";
import { isResultYear, type Policy, type Reference } from "../syntax/references";
import { isYearList, yearOptionText } from "../syntax/year-option";
import type { Definition } from "./wikirate-definition";
import { wikirateNotes } from "./wikirate-notes";

export interface WikirateForm {
  kind: Definition["kind"];
  /** Both are JSON. */
  variables?: string;
  rubric?: string;
  formula?: string;
  notes: string[];
}

const idOrName = ({ wikirateId, name }: Metric): string => (wikirateId ? `~${wikirateId}` : name);
const listText = (items: object[]): string => `[\n${items.map((item) => `  ${JSON.stringify(item)}`).join(",\n")}\n]`;

function policyText(policy: Policy, usual: Policy["kind"]): string | undefined {
  if (policy.kind === "value") return String(policy.value ?? false);
  return policy.kind === usual ? undefined : policy.kind;
}

function entryFor({
  metric,
  year,
  company,
  only,
  unknown,
  notResearched,
}: Reference): Record<string, string | undefined> {
  return {
    metric: idOrName(metric),
    year: yearOptionText(year) || undefined,
    company: companyOptionText(company, String) || undefined,
    only,
    unknown: policyText(unknown, "result_unknown"),
    not_researched: policyText(notResearched, "no_result"),
  };
}

/** For a line that is just `name = {{…}}`: the name, and the patch that removes the line. */
function ownLine(
  { text, scopes, nodes, tokens }: Parsed,
  reference: Reference,
): { name: string; removal: Patch } | undefined {
  const { from } = lineSpan(text, reference.from);
  const name = /^([A-Za-z_]\w*) *= *$/.exec(text.slice(from, reference.from))?.[1];
  const rest = /^[ \t]*(?:\n|(?=#))/.exec(text.slice(reference.to))?.[0];
  const variable = scopes.variables.find(
    ({ writes, owner }) => owner === nodes[0] && writes.length === 1 && writes[0].from === from,
  );
  const next = tokens.find((token) => token.from >= reference.to && token.kind !== "newline");
  // The last statement is the result, and a line that starts with a dot goes on with this one.
  if (!name || rest === undefined || !variable || !next || /^\??\./.test(next.text)) return undefined;
  return { name, removal: patch({ from, to: reference.to + rest.length }, "") };
}

function asFormula(parsed: Parsed): WikirateForm {
  const variables: Record<string, string | undefined>[] = [];
  const named = new Map<string, string>();
  const patches = parsed.references
    .filter((reference) => !isResultYear(reference))
    .map((reference): Patch => {
      const entry = entryFor(reference);
      const line = ownLine(parsed, reference);
      // A list can be changed in place, so two references to one must not share it.
      const isList =
        isYearList(reference.year) ||
        isCompanyList(reference.company) ||
        reference.metric.valueType === "Multi-Category";
      const key = JSON.stringify([entry, isList && reference.from]);
      let name = line?.name ?? named.get(key);
      if (line || !name) {
        const isTaken = (wanted: string): boolean =>
          parsed.text.includes(wanted) || variables.some((other) => other.name === wanted);
        for (let count = 1; !name; count++) if (!isTaken(`m${count}`)) name = `m${count}`;
        if (!line) named.set(key, name);
        variables.push({ metric: entry.metric, name, ...entry });
      }
      const touchesWord = /[\w$]/.test((parsed.text[reference.from - 1] ?? "") + (parsed.text[reference.to] ?? ""));
      return line?.removal ?? patch(reference, touchesWord ? `(${name})` : name);
    });
  return {
    kind: "Formula",
    variables: listText(variables),
    formula: applyPatches(parsed.text, patches)
      .replace(/^# CoffeeScript\n/, "")
      .replace(/^\n+/, ""),
    notes: wikirateNotes(parsed),
  };
}

/** Wikirate's scores, ratings and descendants have no options, and do as these settings do. */
const BUILT_IN: Record<Form["kind"], Record<string, string>> = {
  rubric: { unknown: UNKNOWN },
  bands: {},
  line: {},
  rating: {},
  descendant: { unknown: UNKNOWN, not_researched: "false" },
};

function optionNotes(form: Form, references: Reference[]): string[] {
  const usual = BUILT_IN[form.kind];
  const entries = references.map(entryFor);
  const differing = OPTION_KEYS.filter((key) => entries.some((entry) => entry[key] !== usual[key]));
  const there =
    form.kind === "rubric" ? "Unknown is scored like any option" : "Unknown gives Unknown, and a gap no result";
  return differing.length
    ? [
        `A ${kindOfForm(form)} on Wikirate has no options, so the setting of ${listed(differing)} is lost, and results will differ. There, ${there}.`,
      ]
    : [];
}

/** A text that has a form is given as that kind of metric. */
export function toWikirate(parsed: Parsed): WikirateForm {
  const { text, references } = parsed;
  const form = readForm(text);
  if (!form) return asFormula(parsed);
  const kind = kindOfForm(form);
  const notes = optionNotes(form, references);
  const metrics = references.map(({ metric }) => ({ metric: idOrName(metric) }));
  if (form.kind === "descendant") return { kind, notes, variables: listText(metrics) };
  if (form.kind === "rating") {
    const weights = form.parts.map(({ weight }, index) => ({ ...metrics[index], weight: String(weight.value) }));
    return { kind, notes, variables: listText(weights) };
  }
  notes.unshift(`On Wikirate, add it as a Score of ${references[0].metric.name}.`);
  if (form.kind !== "rubric") return { kind, notes, formula: asFormula(parsed).formula };
  const points = Object.fromEntries(form.entries.map(({ option, points: { value } }) => [option, value]));
  return { kind, notes, rubric: JSON.stringify(points, null, 2) };
}
