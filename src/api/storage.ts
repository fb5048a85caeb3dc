// The routes that only the browser's own store has.
import { z } from "zod";

export const contentsSchema = z.object({
  metrics: z.int(),
  formulas: z.int(),
  answers: z.int(),
  accounts: z.int(),
});
export type Contents = z.infer<typeof contentsSchema>;

export const storageSchema = z.object({
  isKept: z.boolean().describe("False where the browser gives no storage, and the data ends with the tab"),
  bytes: z.number(),
  contents: contentsSchema,
  savedAt: z.string().optional().describe("When it was last saved to a file, or opened from one"),
  isUnsaved: z.boolean().describe("Whether it has changes that are in no file"),
  fault: z.string().optional().describe("Why it can't be used"),
});
export type Storage = z.infer<typeof storageSchema>;

export const openRequestSchema = z.object({ upload: z.string(), apply: z.boolean() });

export const openedSchema = z.object({
  contents: contentsSchema,
  isServersOwn: z.boolean().describe("It is the file that a server works in, and no backup of it"),
  upgrade: z.string().optional().describe("What this release has corrected in it"),
});
export type Opened = z.infer<typeof openedSchema>;

/** For a file that is opened. Saving one passes all of it through the browser's memory, so larger work is for a server. */
export const MAX_DATABASE_BYTES = 2 * 1024 ** 3;
