import { z } from "zod";
import { diagnosticSchema, text } from "./common";
import { formulaContentSchema, formulaVersionSchema, impactSchema } from "./formulas";

export const proposalSchema = formulaContentSchema.extend({
  id: z.int(),
  name: z.string(),
  baseVersion: z.int(),
  author: z.string(),
  note: z.string(),
  status: z.enum(["open", "changes requested", "approved", "withdrawn"]),
  at: z.string(),
});
export type Proposal = z.infer<typeof proposalSchema>;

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
});
export type ProposalDetail = z.infer<typeof proposalDetailSchema>;

/** `seen` covers the proposal's content, the version that it replaces, and the impact. */
export const reviewSchema = proposalDetailSchema.extend({
  impact: impactSchema.optional(),
  seen: z.string().optional().describe("Pass this on approving"),
  diagnostics: z.array(diagnosticSchema).optional().describe("Why it can't be approved today"),
});
export type Review = z.infer<typeof reviewSchema>;

export const remarkSchema = z.object({ text: text(10_000).trim().min(1) });
export const approvalSchema = z.object({ seen: text(200), text: text(10_000).optional() });
