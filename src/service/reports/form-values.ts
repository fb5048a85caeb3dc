// What a score, a rating or a descendant makes of its inputs, read off its form. No formula's code runs for it.
import { UNKNOWN, type Value } from "../../answers/values";
import { applyOptions, FOUND, type Input, NO_RESULT, RESULT_UNKNOWN } from "../../calculate/gather/inputs";
import type { Form } from "../../formula/forms/form";
import { isInBand, type NumberScore, type Sign } from "../../formula/forms/number-score";
import { ELSE, entryFor, type RubricForm } from "../../formula/forms/rubric";
import type { Reference } from "../../formula/syntax/references";
import { MOST_POINTS, rubric } from "../../sandbox/functions/rubric";
import { weighted } from "../../sandbox/functions/weighted";
import type { StoredMetric } from "../store/metrics";

function rubricPoints({ entries }: RubricForm, answer: unknown): number | null {
  return rubric(answer, Object.fromEntries(entries.map(({ option, points }) => [option, points.value])));
}

function numberPoints(form: NumberScore, answer: unknown): number | undefined {
  if (typeof answer !== "number") return answer === UNKNOWN ? form.ifUnknown?.points.value : undefined;
  if (form.kind === "bands")
    return (form.bands.find(({ sign, limit }) => isInBand(answer, sign.text, limit.value))?.points ?? form.otherwise)
      .value;
  const zero = form.zero[0].value;
  return Math.max(0, Math.min(MOST_POINTS, ((answer - zero) / (form.full.value - zero)) * MOST_POINTS));
}

function resultOf(form: Form, given: unknown[]): unknown {
  switch (form.kind) {
    case "rating":
      return weighted(form.parts.map(({ weight }, at) => [given[at], weight.value]));
    case "rubric":
      return rubricPoints(form, given[0]);
    case "descendant":
      return given.find((value) => value !== null);
    default:
      return numberPoints(form, given[0]);
  }
}

/** Undefined where there is no result. */
export function formValue(form: Form, references: Reference[], inputs: Input[]): Value | undefined {
  const applied = references.map((reference, at) => applyOptions(inputs[at], reference));
  const met = applied.reduce((all, input) => all | input.met, 0);
  if (met & NO_RESULT || !(met & FOUND)) return undefined;
  if (met & RESULT_UNKNOWN) return UNKNOWN;
  try {
    const result = resultOf(
      form,
      applied.map(({ argument }) => argument),
    );
    const hasOverflowed = typeof result === "number" && !Number.isFinite(result);
    return hasOverflowed ? undefined : ((result ?? undefined) as Value | undefined);
  } catch {
    // The row fails, and so has no answer.
    return undefined;
  }
}

/** An answer that a company could give. */
export interface Candidate {
  to: Value;
  /** It stands for the numbers that compare with `to` like this. */
  bound?: Sign;
  /** One such number. */
  tried?: number;
}

const OPPOSITES = { ">=": "<", ">": "<=", "<=": ">", "<": ">=" } as const;

function beyond(limit: number, bound: Sign): Candidate {
  const step = bound.endsWith("=") ? 0 : Math.max(Math.abs(limit), 1) * 1e-12;
  return { to: limit, bound, tried: bound.startsWith(">") ? limit + step : limit - step };
}

/** The answers among which a score's best is. Unknown is not one: nobody should aim at it. */
export function candidatesFor(
  form: RubricForm | NumberScore,
  { valueType, options = [] }: StoredMetric,
  now: Input = null,
): Candidate[] {
  if (form.kind === "line") return [beyond(form.full.value, form.full.value > form.zero[0].value ? ">=" : "<=")];
  if (form.kind === "bands")
    return form.bands.flatMap(({ sign, limit }) =>
      [sign.text, OPPOSITES[sign.text]].map((bound) => beyond(limit.value, bound)),
    );
  const written = form.entries.map(({ option }) => option).filter((option) => option.toLowerCase() !== ELSE);
  const all = (options.length ? options : written).filter((option) => option.toLowerCase() !== UNKNOWN.toLowerCase());
  if (valueType !== "Multi-Category") return all.map((to) => ({ to }));
  const pointsOf = (option: string): number => (entryFor(form, option) ?? entryFor(form, ELSE))?.points.value ?? 0;
  // What it has and is not marked down for stays, and the best of the rest come until the score is full.
  const to = (Array.isArray(now) ? now.map(String) : []).filter((option) => pointsOf(option) >= 0);
  for (const option of all.toSorted((a, b) => pointsOf(b) - pointsOf(a))) {
    const isNeeded = !to.length || (pointsOf(option) > 0 && (rubricPoints(form, to) ?? 0) < MOST_POINTS);
    if (isNeeded && !to.includes(option)) to.push(option);
  }
  return to.length ? [{ to }] : [];
}
