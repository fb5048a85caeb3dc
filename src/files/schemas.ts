// The shapes of what users store: the data set file, tests and rules. The API reuses them.
import { z } from "zod";
import { MOST_DECIMALS } from "../answers/metric";
import { isBlankName, MAX_NAME_LENGTH, MAX_STORED_NAME_LENGTH, nameFault } from "../answers/names";
import { FIRST_YEAR, LAST_YEAR, VALUE_TYPES } from "../answers/values";
import type { Input } from "../calculate/gather/inputs";
import { MAX_REFERENCES } from "../formula/syntax/limits";
import { ONLY_SETTINGS } from "../formula/syntax/only-option";
import { MAX_VALUE_CHARACTERS } from "./limits";

export const DATA_SET_FORMAT = 1;

/** Makes a schema's check from a function that says what is wrong with its input. */
export function refusing<Given>(
  subject: string,
  faultOf: (given: Given) => string | undefined,
): z.core.$ZodCheck<Given> {
  return z.superRefine((given: Given, context) => {
    const fault = faultOf(given);
    if (fault) context.addIssue({ code: "custom", message: `${subject} ${fault}` });
  });
}

/** A name that is about to be stored. */
export const nameSchema = z.string().trim().min(1).max(MAX_NAME_LENGTH).check(refusing("the name", nameFault));

/** The name of something that is stored already, perhaps by a release that let more through. */
export const storedNameSchema = z
  .string()
  .trim()
  .min(1)
  .max(MAX_STORED_NAME_LENGTH)
  .refine((name) => !isBlankName(name), "expected a name, and not only spaces");

export const yearSchema = z.int().min(FIRST_YEAR).max(LAST_YEAR);
export const decimalsSchema = z.int().min(0).max(MOST_DECIMALS);
export const valueTypeSchema = z.enum(VALUE_TYPES);

const scalar = z.union([z.number(), z.string().max(MAX_VALUE_CHARACTERS)]);
export const valueSchema = z.union([scalar, z.array(scalar)]);

/** Years of companies of options is as deep as answers go. */
const leaf = scalar.nullable();
const listOf = (item: z.ZodType<Input>): z.ZodType<Input> => z.union([leaf, z.array(item)]);
export const inputSchema = listOf(listOf(listOf(leaf)));

export const testsSchema = z
  .array(
    z.strictObject({
      name: z.string().max(1000),
      inputs: z
        .array(
          z.strictObject({
            metric: storedNameSchema,
            year: z.string().max(1000).optional(),
            company: z.string().max(2000).optional(),
            only: z.enum(ONLY_SETTINGS).optional(),
            value: inputSchema,
          }),
        )
        .max(MAX_REFERENCES),
      expected: valueSchema.nullable(),
    }),
  )
  .max(200);

export const applicabilitySchema = z.strictObject({
  group: storedNameSchema.optional(),
  years: z.array(yearSchema).max(1000).optional(),
});

export const ruleSchema = z.strictObject({
  name: nameSchema,
  /** Empty for all metrics. */
  appliesTo: z
    .strictObject({
      designer: storedNameSchema.optional(),
      valueType: valueTypeSchema.optional(),
      unit: storedNameSchema.optional(),
      metric: storedNameSchema.optional(),
    })
    .default({}),
  severity: z.enum(["warn", "block"]).default("warn"),
  schema: z.record(z.string(), z.unknown()),
});

export const metricEntrySchema = z.object({
  name: storedNameSchema,
  valueType: valueTypeSchema.optional(),
  // Of any length, since a table's may be, and an export must hold them.
  unit: z.string().optional(),
  question: z.string().optional(),
  options: z.array(z.union([z.string(), z.number().transform(String)])).optional(),
  inferred: z.boolean().optional(),
  inverse: storedNameSchema.optional(),
  applicability: applicabilitySchema.optional(),
  licences: z.array(z.string()).optional(),
  wikirateId: z.int().optional(),
  aliases: z.array(storedNameSchema).optional(),
  decimals: decimalsSchema.optional(),
  formula: z.string().optional(),
  hybrid: z.boolean().optional(),
  tests: testsSchema.optional(),
  /** Of the formula and its tests, as they were exported. */
  checksum: z.string().optional(),
});

export const regionsSchema = z.record(
  z.string(),
  z.object({ country: z.string().nullish(), ilo_region: z.string().nullish() }),
);

export const groupEntrySchema = z.object({ name: storedNameSchema, companies: z.array(storedNameSchema) });

/** Answers and relationships are many, so they are checked row by row as they are read. */
export const dataSetSchema = z.object({
  format: z.literal(DATA_SET_FORMAT),
  /** All that it holds was stored together, whatever its rules say of its answers. */
  exported: z.boolean().optional(),
  description: z.string().optional(),
  years: z.array(z.union([yearSchema, z.string().transform(Number).pipe(yearSchema)])).optional(),
  companies: z.array(storedNameSchema).optional(),
  companyDetails: z
    .array(
      z.strictObject({
        name: storedNameSchema,
        aliases: z.array(storedNameSchema).default([]),
        identifiers: z.array(z.strictObject({ scheme: z.string().trim(), value: z.string().trim() })).default([]),
      }),
    )
    .optional(),
  groups: z.array(groupEntrySchema).optional(),
  metrics: z.array(metricEntrySchema).optional(),
  answers: z.custom<unknown[]>(Array.isArray, "expected a list").optional(),
  relationships: z.custom<unknown[]>(Array.isArray, "expected a list").optional(),
  regions: regionsSchema.optional(),
  rules: z.array(ruleSchema.extend({ name: storedNameSchema })).optional(),
});

export type MetricEntry = z.infer<typeof metricEntrySchema>;

export function describeIssue({ issues: [{ path, message }] }: z.ZodError): string {
  return path.length ? `${z.core.toDotPath(path)}: ${message}` : message;
}
