import { z } from "zod";
import { nameSchema, ruleSchema, valueTypeSchema, yearSchema } from "../files/schemas";
import { breachGroupSchema, differencesSchema, effectSchema, othersSchema, reasonSchema } from "./common";

export const choicesSchema = z.object({
  types: z.record(z.string(), valueTypeSchema).optional(),
  decimals: z.record(z.string(), z.enum(["point", "comma"])).optional(),
  strayText: z.record(z.string(), z.enum(["unknown", "skip"])).optional(),
  metrics: z.record(z.string(), nameSchema).optional(),
  years: z.record(z.string(), yearSchema).optional(),
  designer: nameSchema.optional(),
});

export const importRequestSchema = z.object({
  uploads: z.array(z.uuid()).min(1).max(2000),
  choices: choicesSchema.default({}),
  apply: z.boolean().default(false).describe("Without it, the import is only previewed"),
  reason: reasonSchema,
});

export const importReportSchema = effectSchema.extend({
  applied: z.boolean(),
  files: z.array(
    z.object({
      name: z.string(),
      layout: z.string(),
      encoding: z.string().optional(),
      rows: z.int(),
      licence: z.string().optional(),
    }),
  ),
  errors: z.int().describe("With any, or with a breach of a blocking rule, nothing is imported"),
  problems: z.array(
    z.object({
      severity: z.enum(["error", "warning"]),
      file: z.string(),
      row: z.int().optional(),
      message: z.string(),
      choice: z
        .object({ kind: z.enum(["types", "decimals", "strayText", "metrics", "years"]), key: z.string() })
        .optional(),
    }),
  ),
  newCompanies: z.int(),
  others: othersSchema,
  metrics: z.array(
    differencesSchema.extend({
      name: z.string(),
      valueType: valueTypeSchema,
      inferred: z.boolean(),
      isNew: z.boolean(),
      isFormula: z.boolean(),
      unchanged: z.int(),
      examples: z.array(z.string()),
    }),
  ),
});
export type ImportReport = z.infer<typeof importReportSchema>;

export const progressSchema = z.object({
  task: z.string().optional(),
  share: z.number().optional(),
  waiting: z.int(),
  work: z
    .array(z.object({ id: z.int(), owner: z.string(), what: z.string(), running: z.boolean() }))
    .describe("What runs, then what waits, in the order that it came"),
});
export type Progress = z.infer<typeof progressSchema>;

export const groupSchema = z.object({ name: z.string(), companies: z.array(z.string()) });
export type GroupReply = z.infer<typeof groupSchema>;

export const groupEditSchema = z.object({
  companies: z.array(nameSchema).max(200_000),
  addCompanies: z.boolean().optional().describe("Accept names that are no company yet"),
});

export const yearsSchema = z.object({
  years: z.array(yearSchema).max(1000),
  declared: z.boolean().describe("If not, they run from the first answer to the last"),
});
export type YearsReply = z.infer<typeof yearsSchema>;

export const storedRuleSchema = ruleSchema.extend({ version: z.int() });
export type StoredRule = z.infer<typeof storedRuleSchema>;

export const validationSchema = z.object({
  id: z.int(),
  at: z.string(),
  actor: z.string(),
  subject: z.string(),
  outcome: z.enum(["passed", "warned", "blocked"]),
  rules: z.array(z.object({ name: z.string(), version: z.int() })),
  breaches: z.array(breachGroupSchema),
  errors: z.array(z.string()).describe("What was wrong apart from the rules"),
});
export type Validation = z.infer<typeof validationSchema>;

export const logQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(10_000).default(100),
  before: z.coerce.number().int().default(Number.MAX_SAFE_INTEGER),
});
export type LogQuery = z.infer<typeof logQuerySchema>;
