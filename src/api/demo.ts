import { z } from "zod";
import { effectSchema, othersSchema } from "./common";

export const demoStatusSchema = z.object({
  state: z
    .enum(["offered", "loaded", "partly cleared", "absent"])
    .describe("It is offered where the store is empty, and partly cleared where other work still uses some of it"),
});
export type DemoStatus = z.infer<typeof demoStatusSchema>;

export const clearDemoRequestSchema = z.object({
  discardEdits: z.boolean().optional().describe("Clear it although edits that were made to the demo go with it"),
});
export type ClearDemoRequest = z.infer<typeof clearDemoRequestSchema>;

export const demoEditsSchema = z.object({
  edits: z.array(z.string()).describe("The edits that were made to the demo and go with it, in sentences"),
});

export const demoClearedSchema = effectSchema.extend({
  ...demoEditsSchema.shape,
  removed: z.int().describe("How many researched answers, overrides and relationships go"),
  others: othersSchema,
  kept: z.array(z.string()).describe("What stays of the demo, why, and what to do about it"),
});
export type DemoCleared = z.infer<typeof demoClearedSchema>;
