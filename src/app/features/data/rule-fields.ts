// The part of JSON Schema that the rule form can write and read back.
import { linesOf } from "../../ui/form";

type Schema = Record<string, unknown>;

export const BLANK_FIELDS = {
  minimum: "",
  maximum: "",
  whole: "",
  options: "",
  pattern: "",
  firstYear: "",
  lastYear: "",
  source: "",
};
export type RuleFields = typeof BLANK_FIELDS;

const bound = (text: string): number | undefined => (text === "" ? undefined : Number(text));

function withoutBlanks(object: Schema): Schema | undefined {
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  return entries.length ? Object.fromEntries(entries) : undefined;
}

/** Options hold for a single value and for each item of a list. One that looks like a number may be either. */
function optionRules(text: string): Schema {
  const options = linesOf(text).flatMap((option) =>
    Number.isFinite(Number(option)) ? [option, Number(option)] : [option],
  );
  // biome-ignore lint/suspicious/noThenProperty: a JSON Schema keyword
  return options.length ? { if: { type: "array" }, then: { items: { enum: options } }, else: { enum: options } } : {};
}

export function schemaOf(fields: RuleFields): Schema {
  const value = withoutBlanks({
    type: fields.whole ? "integer" : undefined,
    minimum: bound(fields.minimum),
    maximum: bound(fields.maximum),
    pattern: fields.pattern || undefined,
    ...optionRules(fields.options),
  });
  const year = withoutBlanks({ minimum: bound(fields.firstYear), maximum: bound(fields.lastYear) });
  return (
    withoutBlanks({ properties: withoutBlanks({ value, year }), required: fields.source ? ["source"] : undefined }) ??
    {}
  );
}

/** Undefined for a schema that says more than the form can. */
export function fieldsOf(schema: Schema): RuleFields | undefined {
  const { value = {}, year = {} } = (schema.properties ?? {}) as Record<string, Schema | undefined>;
  const options = (value.else as Schema | undefined)?.enum;
  const fields: RuleFields = {
    minimum: String(value.minimum ?? ""),
    maximum: String(value.maximum ?? ""),
    whole: value.type ? "on" : "",
    options: Array.isArray(options) ? options.filter((option) => typeof option === "string").join("\n") : "",
    pattern: String(value.pattern ?? ""),
    firstYear: String(year.minimum ?? ""),
    lastYear: String(year.maximum ?? ""),
    source: schema.required ? "on" : "",
  };
  return JSON.stringify(schemaOf(fields)) === JSON.stringify(schema) ? fields : undefined;
}

export function describeSchema(schema: Schema): string {
  const fields = fieldsOf(schema);
  if (!fields) return JSON.stringify(schema);
  const { minimum, maximum, whole, options, pattern, firstYear, lastYear, source } = fields;
  const parts = [
    whole && "a whole number",
    minimum && `at least ${minimum}`,
    maximum && `at most ${maximum}`,
    options && `one of ${linesOf(options).join(" · ")}`,
    pattern && `matches ${pattern}`,
    firstYear && `from ${firstYear}`,
    lastYear && `up to ${lastYear}`,
    source && "has a source",
  ];
  return parts.filter(Boolean).join(", ");
}
