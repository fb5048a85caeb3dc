// A calculated metric as Wikirate keeps it, made into a formula: a Formula, a Score, a Rating or a Descendant.
import { FORM_KINDS, type Metric } from "../../answers/metric";
import { closest } from "../../answers/names";
import { quoted } from "../../answers/wording";
import { descendantCode } from "../forms/descendant";
import { referenceText } from "../forms/patches";
import { ratingCode } from "../forms/rating";
import { rubricCode } from "../forms/rubric";
import { OPTION_KEYS, writtenOptionName } from "../syntax/reference-syntax";
import { BLANK_FORMULA, plainText } from "../syntax/source";

export const CALCULATED_KINDS = ["Formula", ...FORM_KINDS] as const;
export type Variable = Record<string, unknown> & { metric: string };

export interface Definition {
  kind: (typeof CALCULATED_KINDS)[number];
  /** CoffeeScript, or the JavaScript that Wikirate has compiled from it. */
  formula?: string;
  /** JSON text, a list of objects, or only the metrics' names. */
  variables?: unknown;
  /** JSON text, or an object. */
  rubric?: unknown;
  /** For a Score: the metric that it scores. */
  scored?: string;
}

/** What keeps a definition from being a formula, and which part of it Wikirate can supply. */
export interface Lack {
  lack: string;
  fetch?: "formula" | "variables" | "rubric";
}

export function parsedJson(json: unknown): unknown {
  try {
    return typeof json === "string" ? JSON.parse(json) : json;
  } catch {
    return undefined;
  }
}

export function isCompiled(formula = ""): boolean {
  return /^\s*\(function\s*\(\)\s*\{/.test(formula);
}

export function variablesIn(written: unknown): Variable[] | undefined {
  const isNames = typeof written === "string" && /^\s*[^[{\s]/.test(written);
  const list = isNames ? written.split(/\n|;(?<!&#?\w+;)/).filter((name) => name.trim()) : parsedJson(written);
  if (!Array.isArray(list) || !list.length) return undefined;
  const variables = list.map((item) => (typeof item === "string" ? { metric: item.trim() } : item));
  return variables.every((variable) => typeof variable?.metric === "string") ? variables : undefined;
}

export function rubricIn(written: unknown): [option: string, points: unknown][] | undefined {
  const rubric = parsedJson(written);
  const entries = typeof rubric === "object" && !Array.isArray(rubric) ? Object.entries(rubric ?? {}) : [];
  return entries.length ? entries : undefined;
}

/** Wikirate sends numbers as text too. */
function numberIn(written: unknown): number | undefined {
  const isNumber =
    typeof written === "number" ||
    (typeof written === "string" && /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)\s*$/.test(written));
  return isNumber ? Number(written) + 0 : undefined;
}

function variableLine(variable: Variable, nameOf: (written: string) => string): string {
  const options = OPTION_KEYS.flatMap((key) => {
    const value = String(variable[key] ?? "").trim();
    if (!value) return [];
    if (key === "company")
      return `company: ${/^(?:Related|Same)\[/.test(value) ? value : writtenOptionName(nameOf(value))}`;
    return `${key}: ${/[;|:]/.test(value) ? `"${value}"` : value}`;
  });
  return `${variable.name} = ${referenceText(nameOf(variable.metric), options.join("; "))}`;
}

function withSource(lines: string[], formula: string): string {
  const source = plainText(formula)
    .replace(/^\s*# CoffeeScript\n/, "")
    .replace(/^\s*\n/, "");
  return `${lines.join("\n")}\n\n${source.trimEnd()}`;
}

function lackOfSource(formula?: string): Lack | undefined {
  if (!formula?.trim()) return { lack: "has no formula", fetch: "formula" };
  return isCompiled(formula)
    ? { lack: "has only the compiled JavaScript of its formula", fetch: "formula" }
    : undefined;
}

function lackOfJson(written: unknown, part: "variables" | "rubric"): Lack {
  const parsed = parsedJson(written);
  if (part === "variables" && Array.isArray(parsed) && parsed.length)
    return { lack: 'has a variable without the key "metric"' };
  const isBroken = typeof written === "string" && /\S/.test(written) && parsed === undefined;
  return { lack: isBroken ? `has no valid JSON for its ${part}` : `has no ${part}`, fetch: part };
}

function scoreCode({ formula, rubric, scored }: Definition, isOfCategory?: boolean): string | Lack {
  if (!scored) return { lack: "does not say which metric it scores. Name it Designer+Title+Scorer, after that metric" };
  // Early scores have their rubric in place of a formula.
  const entries = rubricIn(rubric) ?? rubricIn(formula);
  const lack = lackOfSource(formula);
  if (!entries || (isOfCategory === false && !lack && !rubricIn(formula))) {
    if (!lack) return withSource([`answer = ${referenceText(scored)}`], formula ?? "");
    return isOfCategory === false ? lack : lackOfJson(rubric, "rubric");
  }
  const points = new Map<string, [string, number]>();
  for (const [option, written] of entries) {
    const earned = String(written ?? "").trim() ? numberIn(written) : 0;
    if (earned === undefined)
      return { lack: `gives ${quoted(option)} the points ${JSON.stringify(written)}, which is no number` };
    points.set(option.toLowerCase(), [option, earned]);
  }
  return rubricCode(scored, [...points.values()]);
}

/** Wikirate drops an option that it does not know, and so reads other answers than were meant. */
function slipAmong(variables: Variable[]): Lack | undefined {
  const names = variables.map(({ name }) => name);
  const twice = names.find((name, index) => name && names.indexOf(name) < index);
  if (twice) return { lack: `has two variables named ${quoted(String(twice))}` };
  for (const key of new Set(variables.flatMap(Object.keys))) {
    const [meant] = closest(key, [...OPTION_KEYS, "metric", "name", "weight"]);
    if (meant && meant !== key)
      return { lack: `has a variable with the key ${quoted(key)}, where ${quoted(meant)} may be meant` };
  }
  return undefined;
}

function codeOf(definition: Definition, nameOf: (written: string) => string, isOfCategory?: boolean): string | Lack {
  const { kind, formula } = definition;
  if (kind === "Score") return scoreCode(definition, isOfCategory);
  const variables = variablesIn(definition.variables);
  const lack = kind === "Formula" ? lackOfSource(formula) : undefined;
  if (lack || !variables) return lack ?? lackOfJson(definition.variables, "variables");
  const slip = slipAmong(variables);
  if (slip) return slip;
  if (kind === "Descendant") return descendantCode(variables.map(({ metric }) => nameOf(metric)));
  if (kind === "Formula") {
    return variables.every(({ name }) => typeof name === "string" && name)
      ? withSource(
          variables.map((variable) => variableLine(variable, nameOf)),
          formula ?? "",
        )
      : { lack: "names its inputs, but not their variables", fetch: "variables" };
  }
  const parts: [string, number][] = [];
  for (const { metric, weight: written } of variables) {
    const weight = numberIn(written);
    if (written === undefined) return { lack: "names its inputs, but not their weights", fetch: "variables" };
    if (weight === undefined)
      return { lack: `gives ${quoted(metric)} the weight ${JSON.stringify(written)}, which is no number` };
    parts.push([nameOf(metric), weight]);
  }
  return ratingCode(parts);
}

/** An id that no metric has stays as it is written. */
export function nameWithId(metrics: readonly Pick<Metric, "name" | "wikirateId">[]): (written: string) => string {
  const names = new Map(metrics.map(({ name, wikirateId }) => [`~${wikirateId}`, name]));
  return (written) => names.get(written) ?? written;
}

/** `isOfCategory` tells a Score whether its rubric or its formula counts, where it has both. */
export function definitionText(
  definition: Definition,
  nameOf: (written: string) => string,
  isOfCategory?: boolean,
): string | Lack {
  const code = codeOf(definition, nameOf, isOfCategory);
  return typeof code === "string" ? `${BLANK_FORMULA}${code}\n` : code;
}

/** `Designer+Title+Scorer` scores `Designer+Title`. */
export function scoredBy(name: string): string | undefined {
  return name.split("+").length > 2 ? name.slice(0, name.lastIndexOf("+")) : undefined;
}
