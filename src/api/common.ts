// Schemas that several routes share. The app imports only their types.
import { z } from "zod";
import { halfCharacterFault } from "../answers/half-characters";
import { FORM_KINDS, type MetricSummary } from "../answers/metric";
import { MAX_STORED_NAME_LENGTH, nameFault } from "../answers/names";
import { valueText } from "../answers/values";
import type { BreachGroup } from "../files/rules/check-rules";
import {
  applicabilitySchema,
  nameSchema,
  refusing,
  storedNameSchema,
  valueSchema,
  valueTypeSchema,
  yearSchema,
} from "../files/schemas";
import { ROLES } from "./roles";

/** It reaches whatever is stored, so that a name which is too long today can still be renamed or deleted. */
export const byName = z.object({
  name: storedNameSchema.check(refusing("the name", (name) => nameFault(name, MAX_STORED_NAME_LENGTH))),
});
/** For a request that may store the name. */
export const byNewName = z.object({ name: nameSchema });
export const byId = z.object({ id: z.coerce.number().int().positive() });
export const done = z.object({ ok: z.literal(true) });
export const text = (most: number): z.ZodString => z.string().max(most).check(refusing("the text", halfCharacterFault));

/** A value that is about to be stored. */
export const newValueSchema = valueSchema.check(refusing("the value", (value) => halfCharacterFault(valueText(value))));

export const queryYearSchema = z.coerce.number().pipe(yearSchema);

export const cursorSchema = z
  .string()
  .regex(/^\d+-\d+$/, "expected the `next` of an earlier page")
  .optional();

export const reasonSchema = text(2000).trim().optional().describe("Why. It is kept in the activity");

export const accountSchema = z.object({ name: z.string(), role: z.enum(ROLES) });

export const diagnosticSchema = z.object({
  metric: z.string().optional(),
  line: z.int(),
  severity: z.enum(["error", "warning"]),
  message: z.string(),
});
export type LineDiagnostic = z.infer<typeof diagnosticSchema>;

export const errorSchema = z.looseObject({ message: z.string(), diagnostics: z.array(diagnosticSchema).optional() });

export const metricSummarySchema: z.ZodType<MetricSummary> = z.object({
  name: z.string(),
  valueType: valueTypeSchema,
  unit: z.string().optional(),
  question: z.string().optional(),
  options: z.array(z.string()).optional(),
  inferred: z.boolean().optional(),
  inverse: z.string().optional(),
  isInverse: z.boolean().optional(),
  applicability: applicabilitySchema.optional(),
  isFormula: z.boolean().optional(),
  hybrid: z.boolean().optional(),
  licences: z.array(z.string()).optional(),
  formerNames: z.array(z.string()).optional(),
  wikirateId: z.int().optional(),
  decimals: z.int().optional(),
  answers: z.int(),
  firstYear: z.int().optional(),
  lastYear: z.int().optional(),
  stamp: z.string(),
  refusal: z.string().optional(),
  form: z.enum(FORM_KINDS).optional(),
});

export const differencesSchema = z.object({
  added: z.int(),
  removed: z.int(),
  changed: z.int(),
  largest: z.array(
    z.object({ company: z.string(), year: z.int(), before: valueSchema.optional(), after: valueSchema.optional() }),
  ),
});

export const breachGroupSchema: z.ZodType<BreachGroup> = z.object({
  rule: z.string(),
  severity: z.enum(["warn", "block"]),
  metric: z.string(),
  count: z.int(),
  summary: z.string(),
  examples: z.array(
    z.object({ company: z.string(), year: z.int(), message: z.string(), place: z.string().optional() }),
  ),
});

export const failureSchema = z.object({ company: z.string(), year: z.int(), line: z.int(), message: z.string() });

export const metricImpactSchema = differencesSchema.extend({
  metric: z.string(),
  newFailures: z.int().describe("Rows that fail and did not before"),
  refusal: z.string().optional().describe("Why the formula is now refused"),
});
export type MetricImpact = z.infer<typeof metricImpactSchema>;

export const othersSchema = z.array(z.string()).describe("What it changes apart from answers, in sentences");

/** What a change to the data did. */
export const effectSchema = z.object({
  recalculated: z.array(metricImpactSchema).describe("The formulas that were calculated again, in order"),
  breaches: z.array(breachGroupSchema),
  activity: z.int().optional().describe("For a change of data: its entry in the activity, by which it is undone"),
});
export type Effect = z.infer<typeof effectSchema>;
