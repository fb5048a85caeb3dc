// A company's details, answers and points, and merging and renaming it.
import { z } from "zod";
import type { CompanyDetails } from "../answers/company-details";
import { nameSchema, valueSchema } from "../files/schemas";
import {
  cursorSchema,
  effectSchema,
  metricSummarySchema,
  othersSchema,
  queryYearSchema,
  reasonSchema,
  text,
} from "./common";
import { answerSchema } from "./metrics";
import { creditsSchema } from "./tables";

export const companySearchQuerySchema = z.object({
  q: text(500).default("").describe("Words of a name or an alias, in any order, or an identifier"),
  limit: z.coerce.number().int().min(1).max(1000).default(20),
});

const storedIdentifierSchema = z.object({ scheme: z.string(), value: z.string() });
export const identifierSchema = z.object({ scheme: nameSchema, value: nameSchema });
export const aliasSchema = z.object({ alias: nameSchema });

export const companyDetailsSchema: z.ZodType<CompanyDetails> = z.object({
  name: z.string(),
  aliases: z.array(z.string()),
  identifiers: z.array(storedIdentifierSchema),
});

const companyMatchSchema = z.object({
  name: z.string(),
  alias: z.string().optional(),
  identifier: storedIdentifierSchema.optional(),
});
export type CompanyMatch = z.infer<typeof companyMatchSchema>;

export const companyListSchema = z.object({
  items: z.array(z.string()),
  total: z.int(),
  matches: z.array(companyMatchSchema).optional().describe("What found those of the items that their name did not"),
});
export type CompanyList = z.infer<typeof companyListSchema>;

export const companyAnswersQuerySchema = z.object({
  limit: z.coerce.number().int().min(1).max(100_000).default(1000),
  cursor: cursorSchema,
  metric: nameSchema.optional().describe("Only this one's"),
  details: z.stringbool().default(false).describe("Add sources, overrides and `about`"),
});
export type CompanyAnswersQuery = z.infer<typeof companyAnswersQuerySchema>;

const companyAnswerSchema = answerSchema.omit({ company: true }).extend({ metric: z.string() });
export type CompanyAnswer = z.infer<typeof companyAnswerSchema>;

export const companyAnswersSchema = z.object({
  items: z.array(companyAnswerSchema),
  next: z.string().nullable(),
  about: z
    .object({ company: z.string(), metrics: z.array(metricSummarySchema).describe("Those of this page") })
    .optional(),
});
export type CompanyAnswers = z.infer<typeof companyAnswersSchema>;

export const pointsQuerySchema = z.object({ metric: nameSchema, year: queryYearSchema });

const placedAnswerSchema = answerSchema.extend({
  metric: z.string(),
  value: valueSchema.optional(),
  unit: z.string().optional(),
  decimals: z.int().optional(),
});
export type PlacedAnswer = z.infer<typeof placedAnswerSchema>;

const pointsRowSchema = placedAnswerSchema.extend({
  id: z.string().describe("Its way down from the top"),
  depth: z.int(),
  kind: z.enum(["rating", "score", "descendant", "formula", "researched"]),
  scored: placedAnswerSchema.optional().describe("For a score of a researched answer: that answer, which has no row"),
  share: z.number().optional().describe("Its part in the top result, from 0 to 1. Absent where it has none"),
  most: z.number().optional().describe("The most that it can be"),
  isMostSeen: z.boolean().optional().describe("No form says so: it is the highest answer of that year"),
  won: z.number().optional(),
  lost: z.number().optional(),
  standIn: valueSchema
    .nullable()
    .optional()
    .describe("What counts in place of a gap or Unknown. With null it is left out"),
});
export type PointsRow = z.infer<typeof pointsRowSchema>;

const gainSchema = placedAnswerSchema.extend({
  to: valueSchema,
  bound: z.string().optional().describe("For a number, how the answer must compare with `to`, such as >="),
  isMostSeen: z.boolean().optional().describe("`to` is the highest answer of that year"),
  gain: z.number().describe("In the top result, if only this answer changed"),
  alsoReadBy: z.array(z.string()).describe("Formulas in the rating that may change too, which the gain leaves out"),
});
export type Gain = z.infer<typeof gainSchema>;

export const pointsSchema = z.object({
  rows: z.array(pointsRowSchema).describe("The metric, then each input after the formula that reads it"),
  gains: z.array(gainSchema).describe("The largest first"),
  credits: creditsSchema,
});
export type Points = z.infer<typeof pointsSchema>;

export const renameSchema = z.object({ name: nameSchema, reason: reasonSchema });
export type Rename = z.infer<typeof renameSchema>;

export const renamedSchema = effectSchema.extend({ name: z.string(), others: othersSchema });
export type Renamed = z.infer<typeof renamedSchema>;

const conflictChoiceSchema = z
  .enum(["into", "from", "skip", "first", "last"])
  .describe("Where answers disagree, keep those of into (or first), of the merged company (from or last), or neither");
export type ConflictChoice = z.infer<typeof conflictChoiceSchema>;
export type Kept = Exclude<ConflictChoice, "first" | "last">;

export const mergeRequestSchema = z.object({
  into: nameSchema.describe("The company that remains"),
  conflicts: conflictChoiceSchema.optional(),
  reason: reasonSchema,
});
export type MergeRequest = z.infer<typeof mergeRequestSchema>;

const disagreementSchema = z.object({
  metric: z.string(),
  year: z.int(),
  subject: z.string().optional().describe("For a relationship: its two ends after the merge"),
  object: z.string().optional(),
  isOverride: z.boolean().optional(),
  from: valueSchema,
  into: valueSchema,
  sourceFrom: z.string().optional(),
  sourceInto: z.string().optional(),
});
export type Disagreement = z.infer<typeof disagreementSchema>;

export const disagreementsSchema = z.object({
  disagreeing: z.int().describe("How many answers, overrides and relationships disagree"),
  answers: z.array(disagreementSchema).describe("The first 1,000 of them"),
});

const mergeSchema = disagreementsSchema.extend({
  from: z.string(),
  into: z.string(),
  moved: z.object({ answers: z.int(), overrides: z.int(), relationships: z.int() }).describe("Those that into lacked"),
  alike: z.int().describe("Those that both had, with the same value"),
  cautions: z.array(z.string()).describe("Identifiers that differ, and what is dropped"),
});
export type Merge = z.infer<typeof mergeSchema>;

export const mergedSchema = effectSchema.extend({ ...mergeSchema.shape, others: othersSchema });
export type Merged = z.infer<typeof mergedSchema>;
