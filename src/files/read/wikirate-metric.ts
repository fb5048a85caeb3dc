// A metric as Wikirate describes it, in a download, an import template or a reply of its API.
import { designerOf } from "../../answers/metric";
import { isUnknownText, VALUE_TYPES } from "../../answers/values";
import { listed, quoted } from "../../answers/wording";
import type { Staging } from "./staging";

export interface WikirateMetric {
  name: string;
  id?: number;
  metricType: string;
  valueType: string;
  unit: string;
  question: string;
  inverseTitle: string;
  options: string[];
}

const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");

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
  const options = facts.options.map((option) => option.trim()).filter((option) => option && !isUnknownText(option));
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
      wikirateId: id,
      options: options.length && valueType?.endsWith("Category") ? options : undefined,
    },
    file,
    row,
  );
}
