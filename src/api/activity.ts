import { z } from "zod";
import { valueSchema } from "../files/schemas";
import { cursorSchema, effectSchema, othersSchema, reasonSchema } from "./common";
import { ROLES } from "./roles";

const countsSchema = z.object({ added: z.int(), changed: z.int(), removed: z.int() });

/** A change of data has the counts, of researched answers and relationships. An upgrade's are of results. */
export const activitySchema = countsSchema.partial().extend({
  id: z.int(),
  at: z.string(),
  actor: z.string(),
  what: z.string(),
  reason: z.string().optional(),
  undoRole: z.enum(ROLES).optional().describe("Who may undo it. Absent if nobody can"),
  undoes: z.int().optional().describe("The entry that this one took back"),
  undone: z.object({ by: z.int(), inPart: z.boolean() }).optional(),
});
export type Activity = z.infer<typeof activitySchema>;

export const activityDetailSchema = activitySchema.extend({ others: othersSchema });
export type ActivityDetail = z.infer<typeof activityDetailSchema>;

export const changedAnswerSchema = z.object({
  metric: z.string(),
  company: z.string(),
  year: z.int(),
  object: z.string().optional().describe("For a relationship: the related company"),
  before: valueSchema.optional(),
  after: valueSchema.optional(),
  sourceBefore: z.string().optional(),
  sourceAfter: z.string().optional(),
  isOverride: z.boolean().optional(),
  reasonBefore: z.string().optional(),
  reasonAfter: z.string().optional(),
});
export type ChangedAnswer = z.infer<typeof changedAnswerSchema>;

export const changedQuerySchema = z.object({
  kind: countsSchema.keyof().optional(),
  limit: z.coerce.number().int().min(1).max(10_000).default(100),
  cursor: cursorSchema,
});
export type ChangedQuery = z.infer<typeof changedQuerySchema>;

export const changedPageSchema = z.object({ items: z.array(changedAnswerSchema), next: z.string().nullable() });
export type ChangedPage = z.infer<typeof changedPageSchema>;

export const answerHistorySchema = z.array(changedAnswerSchema.extend({ activity: activitySchema }));
export type AnswerHistory = z.infer<typeof answerHistorySchema>;

export const undoRequestSchema = z.object({
  skipChanged: z.boolean().optional().describe("Leave what was changed again since as it is, and undo the rest"),
  reason: reasonSchema,
});
export type UndoRequest = z.infer<typeof undoRequestSchema>;

export const changedSinceSchema = z.object({
  changedSince: z.int().describe("How many of its answers were changed again since"),
  answers: z
    .array(changedAnswerSchema.extend({ now: valueSchema.optional(), sourceNow: z.string().optional() }))
    .describe("The first 1,000 of them"),
  conflicts: z.array(z.string()).describe("What else was changed again since"),
});
export type ChangedSince = z.infer<typeof changedSinceSchema>;

export const undoneSchema = effectSchema.extend({
  ...countsSchema.shape,
  ...changedSinceSchema.shape,
  others: othersSchema,
  kept: z.array(z.string()).describe("What the change brought that this does not remove, and why"),
});
export type Undone = z.infer<typeof undoneSchema>;
