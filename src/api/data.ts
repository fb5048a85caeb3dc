import { z } from "zod";
import { listed } from "../answers/wording";
import { ANSWERS, CHOICE_KINDS, COLUMN_ROLES, isColumnRole } from "../files/choices";
import { nameSchema, ruleSchema, valueSchema, valueTypeSchema, yearSchema } from "../files/schemas";
import { tablePreviewSchema } from "../files/table-preview";
import { breachGroupSchema, differencesSchema, effectSchema, othersSchema, reasonSchema } from "./common";

const keyed = <Choice extends z.ZodType>(choice: Choice): z.ZodOptional<z.ZodRecord<z.ZodString, Choice>> =>
  z.record(z.string(), choice).optional();

const roleSchema = nameSchema.refine(
  (role) => isColumnRole(role) || role.includes("+"),
  `expected ${listed([...COLUMN_ROLES, "a metric's full name"], "or")}`,
);

export const choicesSchema = z
  .object({
    types: keyed(valueTypeSchema),
    decimals: keyed(z.enum(ANSWERS.decimals)),
    strayText: keyed(z.enum(ANSWERS.strayText)),
    conflicts: keyed(z.enum(ANSWERS.conflicts)),
    units: keyed(z.enum(ANSWERS.units)),
    tables: keyed(z.enum(ANSWERS.tables)),
    headerRows: keyed(z.int().min(0)),
    columns: keyed(z.record(z.string(), roleSchema)).describe("By table, then by a column's header or letter"),
    metrics: keyed(nameSchema),
    years: keyed(yearSchema),
    companies: keyed(nameSchema),
    splitYears: keyed(z.enum(ANSWERS.splitYears)),
    faultyRows: keyed(z.enum(ANSWERS.faultyRows)),
    blanks: keyed(z.enum(ANSWERS.blanks)),
    totals: keyed(z.enum(ANSWERS.totals)),
    encodings: keyed(z.enum(ANSWERS.encodings)),
    namesakes: keyed(z.enum(ANSWERS.namesakes)),
    same: keyed(nameSchema).describe("The name that each other spelling stands for"),
    sameAll: z.boolean().optional().describe("Accepts every clear look-alike"),
    sheets: z.array(z.string()).min(1).optional().describe("Only the sheets of these names are read"),
    designer: nameSchema.optional(),
  })
  .describe('A problem names the kind and the key of the choice that settles it. The key "*" stands for all others');

export const MOST_LOOK_ALIKES = 2000;

export const CORRECTIONS_CHOICES = ["keep", "replace"] as const;
export type CorrectionsChoice = (typeof CORRECTIONS_CHOICES)[number];
export const MOST_CORRECTIONS = 1000;

const correctedAnswerSchema = z.object({
  metric: z.string(),
  company: z.string(),
  year: z.int(),
  object: z.string().optional().describe("For a relationship: the related company"),
  isOverride: z.boolean().optional(),
  corrected: valueSchema.optional().describe("Absent where the correction removed it"),
  inFiles: valueSchema,
  sources: z
    .object({ corrected: z.string().optional(), inFiles: z.string().optional() })
    .optional()
    .describe("Where only the source differs"),
  reason: z.string().describe("Empty if none was given"),
  actor: z.string(),
  at: z.string(),
  activity: z.int().describe("The correction's entry in the activity"),
});
export type CorrectedAnswer = z.infer<typeof correctedAnswerSchema>;

export const importRequestSchema = z.object({
  uploads: z.array(z.uuid()).min(1).max(2000),
  choices: choicesSchema.default({}),
  corrections: z
    .enum(CORRECTIONS_CHOICES)
    .default("replace")
    .describe("What becomes of answers that were corrected by hand, where the files disagree"),
  apply: z.boolean().default(false).describe("Without it, the import is only previewed"),
  reason: reasonSchema,
});

export const importReportSchema = effectSchema.extend({
  applied: z.boolean(),
  corrections: z
    .array(correctedAnswerSchema)
    .describe(`The corrections that the files disagree with, kept or replaced as asked: the first ${MOST_CORRECTIONS}`),
  moreCorrections: z.int(),
  files: z.array(
    z.object({
      name: z.string(),
      layout: z.string(),
      encoding: z.string().optional(),
      rows: z.int(),
      licence: z.string().optional(),
      leftOut: z.array(z.string()).describe("The columns and rows that were not read"),
    }),
  ),
  tables: z.array(tablePreviewSchema),
  lookAlikes: z
    .array(
      z.object({
        kind: z.enum(["company", "metric"]),
        name: z.string(),
        like: z.string(),
        shared: z.string().optional().describe("The identifier that both have"),
        isClear: z.boolean().describe("The choice sameAll accepts it"),
        state: z.enum(["open", "same", "apart"]),
      }),
    )
    .describe(`New names that look like others: the first ${MOST_LOOK_ALIKES}`),
  moreLookAlikes: z.int(),
  errors: z.int().describe("With any, or with a breach of a blocking rule, nothing is imported"),
  problems: z.array(
    z.object({
      severity: z.enum(["error", "warning"]),
      file: z.string(),
      row: z.int().optional(),
      message: z.string(),
      choice: z.object({ kind: z.enum(CHOICE_KINDS), key: z.string(), value: z.string().optional() }).optional(),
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
