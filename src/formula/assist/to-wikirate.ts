// Today's Wikirate keeps a formula's inputs apart from its text, as a JSON list of variables.
import type { Parsed } from "../compile/parsed";
import { companyOptionText, isCompanyList } from "../syntax/company-option";
import { applyPatches, lineSpan, type Patch, patch } from "../syntax/diagnostic";
import { isResultYear, type Policy, type Reference } from "../syntax/references";
import { isYearList, yearOptionText } from "../syntax/year-option";
import { wikirateNotes } from "./wikirate-notes";

export interface WikirateForm {
  /** JSON. */
  variables: string;
  formula: string;
  notes: string[];
}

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
    metric: metric.wikirateId ? `~${metric.wikirateId}` : metric.name,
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

export function toWikirate(parsed: Parsed): WikirateForm {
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
    variables: `[\n${variables.map((variable) => `  ${JSON.stringify(variable)}`).join(",\n")}\n]`,
    formula: applyPatches(parsed.text, patches)
      .replace(/^# CoffeeScript\n/, "")
      .replace(/^\n+/, ""),
    notes: wikirateNotes(parsed),
  };
}
