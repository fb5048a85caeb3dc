import { z } from "zod";
import { applicabilitySchema, testsSchema, valueSchema } from "../files/schemas";
import { byName, effectSchema, failureSchema, text } from "./common";

/** All that a version of a formula consists of. */
export const formulaContentSchema = z.object({
  text: z.string(),
  unit: text(200),
  question: text(10_000),
  applicability: applicabilitySchema,
  tests: testsSchema,
  hybrid: z.boolean().optional().describe("Researched answers may override its results"),
});
export type FormulaContent = z.infer<typeof formulaContentSchema>;

export const formulaVersionSchema = formulaContentSchema.extend({
  name: z.string(),
  version: z.int(),
  author: z.string(),
  approver: z.string().optional(),
  note: z.string(),
  at: z.string(),
});
export type FormulaVersion = z.infer<typeof formulaVersionSchema>;

export const saveRequestSchema = formulaContentSchema.partial().extend({
  text: z.string(),
  baseVersion: z.int().min(0).describe("The version that was edited; 0 for a new formula"),
  note: text(2000).optional().describe("Why it was changed"),
  maxFailures: z
    .int()
    .min(0)
    .optional()
    .describe("Refuse the save if it leaves more failing rows and broken formulas than this"),
});
export type SaveRequest = z.infer<typeof saveRequestSchema>;

export const MOST_FORMULAS_AT_ONCE = 1000;

export const saveSeveralSchema = saveRequestSchema.pick({ note: true, maxFailures: true }).extend({
  formulas: z
    .array(saveRequestSchema.omit({ note: true, maxFailures: true }).extend(byName.shape).strict())
    .min(1)
    .max(MOST_FORMULAS_AT_ONCE),
  proposal: z.int().optional().describe("A pending proposal of yours, whose formulas these replace altogether"),
});
export type SaveSeveral = z.infer<typeof saveSeveralSchema>;

const ofMetric = { metric: z.string().optional().describe("Where several formulas are saved") };

export const impactSchema = effectSchema.extend({
  formulas: z.array(z.string()).describe("Those that are saved. The counts, failures, tests and warnings are theirs"),
  counts: z.object({ known: z.int(), unknown: z.int(), empty: z.int(), failed: z.int() }),
  failures: z.array(failureSchema.extend(ofMetric)).describe("The first of the failing rows"),
  toAcknowledge: z.int().describe("Its failing rows, plus the rows and formulas that it newly breaks downstream"),
  tests: z.array(
    z.object({
      ...ofMetric,
      name: z.string(),
      passed: z.boolean(),
      actual: valueSchema.nullish(),
      message: z.string().optional(),
    }),
  ),
  warnings: z.array(z.object({ ...ofMetric, line: z.int(), message: z.string() })),
  fingerprint: z.string().describe("Changes whenever the base version or any resulting change does"),
});
export type Impact = z.infer<typeof impactSchema>;

const storedSchema = z.object({ name: z.string(), version: z.int(), text: z.string() });

/** Its own name, version and text are those of the first formula. */
export const savedSchema = storedSchema.extend({ formulas: z.array(storedSchema), impact: impactSchema });
export type Saved = z.infer<typeof savedSchema>;

export const proposedSchema = z.object({ name: z.string(), proposal: z.int(), impact: impactSchema });
export type Proposed = z.infer<typeof proposedSchema>;
