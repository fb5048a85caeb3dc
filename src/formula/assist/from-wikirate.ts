// The parts of a definition on Wikirate, pasted as one text, become a formula with references.
import type { Metric } from "../../answers/metric";
import { plainText } from "../syntax/source";
import {
  type Definition,
  definitionText,
  type Lack,
  nameWithId,
  parsedJson,
  type Variable,
  variablesIn,
} from "./wikirate-definition";

/** The list may stand before or after the formula, or both may be fields of one JSON object. */
function split(text: string): { variables: Variable[]; formula: string } | undefined {
  const whole = parsedJson(text) as Record<string, unknown> | undefined;
  const fields = variablesIn(whole?.variables);
  if (fields && typeof whole?.formula === "string") return { variables: fields, formula: whole.formula };
  const start = text.search(/^[ \t]*\[\s*\{\s*"/m);
  if (start < 0) return undefined;
  for (const { index, 0: ending } of [...text.matchAll(/\}\s*\]/g)].slice(0, 100)) {
    const end = index + ending.length;
    const variables = variablesIn(text.slice(start, end));
    if (variables) return { variables, formula: text.slice(0, start) + text.slice(end) };
  }
  return undefined;
}

function definitionIn(text: string): Definition | undefined {
  const parts = split(text);
  if (!parts) return undefined;
  const all = (key: string): boolean => parts.variables.every((variable) => key in variable);
  if (parts.formula.trim()) return all("name") ? { kind: "Formula", ...parts } : undefined;
  return { kind: all("weight") ? "Rating" : all("name") ? "Formula" : "Descendant", ...parts };
}

/** Undefined for text that holds no list of variables. */
export function fromWikirate(pasted: string, metrics: readonly Metric[]): string | Lack | undefined {
  const definition = definitionIn(plainText(pasted));
  return definition && definitionText(definition, nameWithId(metrics));
}

/** Rows of the metric template, or metrics as Wikirate's API gives them. The reader of files takes those. */
export function holdsWholeDefinitions(pasted: string): boolean {
  if (/^\s*[[{]/.test(pasted)) return /"metric_type"\s*:/.test(pasted);
  // slow-pattern: it reads only the first 2,000 characters
  return /^(?:"?#.*\n|\s)*[^\n{]*\bMetric Type"?\s*[,;\t]/i.test(pasted.slice(0, 2000));
}
