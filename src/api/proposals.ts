import { z } from "zod";
import { diagnosticSchema, text } from "./common";
import { formulaContentSchema, formulaVersionSchema, impactSchema } from "./formulas";

const proposedFormulaSchema = formulaContentSchema.extend({ name: z.string(), baseVersion: z.int() });
export type ProposedFormula = z.infer<typeof proposedFormulaSchema>;

export const proposalSchema = proposedFormulaSchema.extend({
  id: z.int(),
  others: z.array(proposedFormulaSchema).describe("The formulas that are approved together with this one"),
  author: z.string(),
  note: z.string(),
  status: z.enum(["open", "changes requested", "approved", "withdrawn"]),
  at: z.string(),
});
export type Proposal = z.infer<typeof proposalSchema>;

/** Light enough for every open page to ask for again and again. */
export const pendingSchema = proposalSchema
  .pick({ id: true, author: true, note: true, status: true, at: true })
  .extend({ names: z.array(z.string()), comments: z.int() });
export type Pending = z.infer<typeof pendingSchema>;

export const lookSchema = z.object({ at: z.string(), note: z.string(), formulas: z.array(proposedFormulaSchema) });
export type Look = z.infer<typeof lookSchema>;

export const commentSchema = z.object({
  id: z.int(),
  author: z.string(),
  kind: z.enum(["comment", "revised", "changes requested", "approved", "approved own", "withdrawn"]),
  text: z.string(),
  at: z.string(),
});
export type Comment = z.infer<typeof commentSchema>;

export const proposalDetailSchema = z.object({
  proposal: proposalSchema,
  comments: z.array(commentSchema),
  current: formulaVersionSchema.optional().describe("What it replaces: today's version, or once it is closed its base"),
  othersCurrent: z.array(formulaVersionSchema.nullable()).describe("The same for each of its other formulas"),
});
export type ProposalDetail = z.infer<typeof proposalDetailSchema>;

/** `seen` covers the proposal's content, the version that it replaces, and the impact. */
export const reviewSchema = proposalDetailSchema.extend({
  impact: impactSchema.optional(),
  lastLook: lookSchema.optional().describe("What you saw, the last time that it was otherwise"),
  seen: z.string().optional().describe("Pass this on approving"),
  diagnostics: z.array(diagnosticSchema).optional().describe("Why it can't be approved today"),
});
export type Review = z.infer<typeof reviewSchema>;

export const remarkSchema = z.object({ text: text(10_000).trim().min(1) });
export const approvalSchema = z.object({ seen: text(200), text: text(10_000).optional() });
