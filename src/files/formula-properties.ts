// The shape of formula-properties.json: all that the formulas of a folder need, apart from their texts and tests.
import { z } from "zod";
import { groupEntrySchema, metricEntrySchema, regionsSchema, storedNameSchema, yearSchema } from "./schemas";

export const PROPERTIES_FORMAT = 1;
/** The value of the key `describes`, by which the file is told from a data set file. */
export const DESCRIBES_FORMULAS = "formulas";

/** `formula` and `tests` are there only for a formula that no file of its own can hold. */
const formulaEntrySchema = z.strictObject({
  ...metricEntrySchema.omit({ options: true, inferred: true, inverse: true, checksum: true }).shape,
  /** The groups that its references name. */
  groups: z.array(z.string()).optional(),
  /** The companies that its references name. */
  companies: z.array(z.string()).optional(),
  /** How many it had. They are researched answers, so the data set file holds them. */
  overrides: z.int().min(0).optional(),
});
export type FormulaEntry = z.infer<typeof formulaEntrySchema>;

export function groupsNeededBy({ groups = [], applicability }: FormulaEntry): string[] {
  return applicability?.group ? [...groups, applicability.group] : groups;
}

export const formulaPropertiesSchema = z.strictObject({
  format: z.literal(PROPERTIES_FORMAT),
  describes: z.literal(DESCRIBES_FORMULAS),
  formulas: z.array(formulaEntrySchema),
  groups: z.array(groupEntrySchema).default([]),
  /** Of the companies that the groups and formulas name, those that have aliases. */
  companies: z.array(z.strictObject({ name: storedNameSchema, aliases: z.array(storedNameSchema) })).default([]),
  regions: regionsSchema.default({}),
  /** These two belong to the data, and are only compared with it. */
  years: z.array(yearSchema).optional(),
  inputs: z.array(metricEntrySchema.pick({ name: true, valueType: true, unit: true })).default([]),
});
export type FormulaProperties = z.infer<typeof formulaPropertiesSchema>;
