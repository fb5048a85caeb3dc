import { z } from "zod";
import { nameSchema, regionsSchema, valueSchema, valueTypeSchema, yearSchema } from "../files/schemas";
import {
  cursorSchema,
  effectSchema,
  failureSchema,
  metricSummarySchema,
  newValueSchema,
  queryYearSchema,
  reasonSchema,
  text,
} from "./common";

export const metricQuerySchema = z.object({
  q: text(500).default("").describe("Words, in any order"),
  kind: z.enum(["all", "formula", "researched"]).default("all"),
  limit: z.coerce.number().int().min(1).max(20_000).default(100),
});

export const metricListSchema = z.object({ items: z.array(metricSummarySchema), total: z.int() });
export type MetricList = z.infer<typeof metricListSchema>;

const neighbour = z.object({ name: z.string(), isFormula: z.boolean() });

export const metricDetailSchema = z.object({
  metric: metricSummarySchema,
  uses: z.array(neighbour),
  usedBy: z.array(neighbour),
  years: z.array(z.int()).describe("Those in which it has answers"),
  unknown: z.int(),
  overrides: z.int(),
  unscored: z.array(z.string()).describe("For a rubric: the options of its input that have no points"),
  failed: z.int(),
  failures: z.array(failureSchema).describe("The first of the failing rows"),
});
export type MetricDetail = z.infer<typeof metricDetailSchema>;

export const metricPropertiesSchema = z.object({
  valueType: valueTypeSchema,
  unit: text(200).optional(),
  question: text(10_000).optional(),
  options: z.array(text(1000).trim().min(1)).max(10_000).optional(),
  inverse: nameSchema.optional().describe("For a relationship metric that has none yet"),
  create: z.boolean().optional().describe("Refuse if the metric exists"),
});
export type MetricProperties = z.infer<typeof metricPropertiesSchema>;

export const answerQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(100_000).default(1000),
  cursor: cursorSchema,
  company: text(500).optional().describe("Words of the company's name"),
  year: queryYearSchema.optional(),
  sources: z.stringbool().default(false).describe("Add each answer's source"),
});

const overrideSchema = z.object({
  calculated: valueSchema.optional().describe("What the formula gives, if anything"),
  reason: z.string().optional(),
});

export const answerSchema = z.object({
  company: z.string(),
  year: z.int(),
  value: valueSchema,
  source: z.string().optional(),
  override: overrideSchema.optional().describe("It is researched, and takes the place of a hybrid formula's result"),
});
export type Answer = z.infer<typeof answerSchema>;

export const answerPageSchema = z.object({ items: z.array(answerSchema), next: z.string().nullable() });
export type AnswerPage = z.infer<typeof answerPageSchema>;

export const answerEditSchema = z.object({
  company: nameSchema,
  year: yearSchema,
  value: newValueSchema.nullable().describe("null removes the answer"),
  source: text(2000).optional(),
  object: nameSchema.optional().describe("The related company, to change a relationship"),
  reason: reasonSchema,
});
export type AnswerEdit = z.infer<typeof answerEditSchema>;

export const correctionSchema = effectSchema.extend({
  before: valueSchema.optional(),
  after: valueSchema.optional().describe("The value as it is stored"),
  newOptions: z.array(z.string()).describe("What it adds to options that were inferred"),
  warnings: z.array(z.string()),
});
export type Correction = z.infer<typeof correctionSchema>;

export const lineageQuerySchema = z.object({ company: nameSchema, year: queryYearSchema });

export const lineageSchema = z.object({
  inputs: z.array(
    z.object({
      label: z.string(),
      metric: z.string(),
      isFormula: z.boolean(),
      unit: z.string().optional(),
      decimals: z.int().optional(),
      total: z.int(),
      answers: z.array(answerSchema),
    }),
  ),
  related: z.array(answerSchema).describe("For a relationship metric: the companies that it counts"),
});
export type Lineage = z.infer<typeof lineageSchema>;

export const catalogSchema = z.object({
  revision: z.string(),
  metrics: z.array(metricSummarySchema),
  groups: z.array(z.object({ name: z.string(), members: z.array(z.int()) })),
  years: z.array(z.int()),
  regions: regionsSchema,
  companiesStamp: z.string(),
  uses: z.record(z.string(), z.array(z.string())).describe("For each formula, the metrics that it reads"),
});
export type CatalogReply = z.infer<typeof catalogSchema>;

export const coverageSchema = z.array(z.object({ name: z.string(), known: z.int(), unknown: z.int() }));
export type Coverage = z.infer<typeof coverageSchema>;
