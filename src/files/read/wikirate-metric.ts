// A metric as Wikirate describes it, in a download, an import template or a reply of its API.
import { designerOf } from "../../answers/metric";
import { isUnknownText, VALUE_TYPES } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import {
  CALCULATED_KINDS,
  type Definition,
  isCompiled,
  rubricIn,
  variablesIn,
} from "../../formula/assist/wikirate-definition";
import { stageDefinition } from "./stage-definition";
import type { Staging } from "./staging";

export interface WikirateMetric extends Pick<Definition, "formula" | "variables" | "rubric"> {
  name: string;
  id?: number;
  metricType: string;
  valueType: string;
  unit: string;
  question: string;
  inverseTitle: string;
  options: string[];
  hybrid: string;
  years?: string[];
  groups?: string[];
}

const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");

const YES = /^(?:y|yes|true|1)$/i;
const NO = /^(?:n|no|false|0|)$/i;

const filled = (texts: string[] = []): string[] => texts.map((text) => text.trim()).filter(Boolean);

export function wikirateMetric(staging: Staging, file: string, row: number, facts: WikirateMetric): void {
  const { name, id, unit, question, inverseTitle } = facts;
  const kind = letters(facts.metricType);
  const valueType = kind.includes("relation")
    ? "Relationship"
    : VALUE_TYPES.find((type) => letters(type) === letters(facts.valueType));
  if (!name || (facts.valueType && !valueType)) {
    staging.problems.error(
      file,
      row,
      name
        ? `${quoted(facts.valueType)} is no value type. They are ${listed(VALUE_TYPES)}.`
        : "The metric's name is missing.",
    );
    return;
  }
  // Without the Scorer column a score has the name of the metric that it scores, and would overwrite that one's type.
  if (kind === "score" && name.split("+").length < 3) {
    staging.problems.warn(file, row, `The score of ${name} is left out: the file does not name its scorer.`);
    return;
  }
  const options = filled(facts.options).filter((option) => !isUnknownText(option));
  // A Rating was once called a WikiRating.
  const calculated = CALCULATED_KINDS.find((known) => letters(known) === kind.replace(/^wiki/, ""));
  const { formula, variables, rubric, hybrid, years, groups } = facts;
  if (!calculated && (variablesIn(variables) || rubricIn(rubric) || (formula && !isCompiled(formula)))) {
    const types = listed(CALCULATED_KINDS, "or");
    staging.problems.warn(
      file,
      row,
      `The definition of ${name} is left out: its Metric Type is ${quoted(facts.metricType)}, and not ${types}.`,
    );
  }
  if (calculated && !YES.test(hybrid) && !NO.test(hybrid))
    staging.problems.error(file, row, `Hybrid is yes or no, and not ${quoted(hybrid)}.`);
  if (calculated) {
    const parts = { formula, variables, rubric, years: filled(years), groups: filled(groups) };
    stageDefinition(staging, name, { kind: calculated, file, row, ...parts });
  }
  const other = inverseTitle && `${designerOf(name)}+${inverseTitle}`;
  if (other && kind.startsWith("inverse")) staging.declare({ name: other, valueType, inverse: name }, file, row);
  const inverse = other && !kind.startsWith("inverse") ? other : undefined;
  staging.declare(
    {
      name,
      valueType,
      unit: unit.trim(),
      question,
      inverse,
      wikirateId: Number.isSafeInteger(id) ? id : undefined,
      hybrid: calculated && hybrid ? YES.test(hybrid) : undefined,
      options: options.length && valueType?.endsWith("Category") ? options : undefined,
    },
    file,
    row,
  );
}
