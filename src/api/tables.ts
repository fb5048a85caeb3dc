// League tables and their summaries.
import { z } from "zod";
import { nameSchema, valueSchema } from "../files/schemas";
import { metricSummarySchema, queryYearSchema, text } from "./common";
import { answerSchema } from "./metrics";
import { MEASURES, MOST_TABLE_METRICS } from "./table-choices";

/** A parameter that may be given several times. */
function repeated<Item extends z.ZodType>(item: Item, least: number): z.ZodPreprocess<z.ZodArray<Item>> {
  return z.preprocess(
    (given) => (given === undefined ? [] : [given].flat()),
    z.array(item).min(least).max(MOST_TABLE_METRICS),
  );
}

const filterSchema = z.object({
  group: nameSchema.optional(),
  where: repeated(nameSchema, 0).describe("A category. Each has an `is`. A company needs one match in each category"),
  is: repeated(text(2000), 0).describe("An option of the `where` in the same position"),
  anyYear: repeated(nameSchema, 0).describe(
    "Categories whose answers count for other years, whatever is usual for them",
  ),
  sameYear: repeated(nameSchema, 0).describe("Categories whose answers count for their own year only"),
  name: text(500).default("").describe("Words of the company's name. They hide rows, and change no rank"),
});
export type CompanyFilter = z.infer<typeof filterSchema>;

/** Off unless asked for: a program that reads CSV may take the mark for a part of the first cell. */
export const csvChoiceSchema = z.object({
  bom: z.stringbool().default(false).describe("Start CSV with a byte order mark, which Excel needs to read accents"),
});

const fileSchema = z.object({
  format: z.enum(["json", "csv", "tsv", "xlsx"]).default("json").describe("A file has all rows, and the credits"),
  decimal: z.enum([".", ","]).default(".").describe("The decimal mark in tsv"),
  ...csvChoiceSchema.shape,
});
export type FileChoice = z.infer<typeof fileSchema>;

export const tableQuerySchema = z.object({
  metric: repeated(nameSchema, 1).describe("The columns. The first one ranks"),
  inputs: z.stringbool().default(false).describe("Add the first metric's inputs as columns after it"),
  fill: z.stringbool().default(false).describe("Fill the gaps in columns of categories that count for other years"),
  year: queryYearSchema.optional().describe("By default the first metric's last"),
  order: z.enum(["desc", "asc"]).default("desc").describe("With asc, the lowest has rank 1"),
  ...filterSchema.shape,
  sort: z
    .string()
    .regex(
      /^-?(?:rank|company|move|\d{1,3})$/,
      "expected rank, company, move or a column's number, perhaps after a minus sign",
    )
    .default("rank")
    .describe("rank, company, move, or a metric's column counted from 0. A minus sign turns it round"),
});
export type TableQuery = z.infer<typeof tableQuerySchema>;

export const tablePageQuerySchema = tableQuerySchema.extend({
  ...fileSchema.shape,
  limit: z.coerce.number().int().min(1).max(100_000).default(1000),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, "expected the `next` of an earlier page")
    .optional(),
  details: z.stringbool().default(false).describe("Add `about`, and each row's move and overrides"),
  parts: z.stringbool().default(false).describe("For a rating, add what each input contributes"),
  find: nameSchema.optional().describe("A company, whose place `about` then tells"),
});
export type TablePageQuery = z.infer<typeof tablePageQuerySchema>;

export const creditsSchema = z.object({
  designers: z.array(z.string()).describe("Of the researched metrics beneath it"),
  isFromWikirate: z.boolean(),
  licences: z.array(z.string()),
  formulas: z.array(z.object({ name: z.string(), version: z.int(), overrides: z.int() })),
});

const lastingSchema = z.array(z.string()).describe("The categories whose answers count for other years here");

const rowSchema = z.object({
  company: z.string(),
  rank: z.int().nullable(),
  values: z.array(valueSchema.nullable()),
  rankBefore: z.int().optional().describe("In the same table of the year before"),
  overrides: z
    .record(z.string(), answerSchema.pick({ source: true, override: true }))
    .optional()
    .describe("By column"),
  parts: z.array(z.number()).optional().describe("They add up to the first value. An override has none"),
});
export type TableRow = z.infer<typeof rowSchema>;

const aboutSchema = z.object({
  metrics: z.array(metricSummarySchema),
  year: z.int(),
  years: z.array(z.object({ year: z.int(), answers: z.int() })),
  groups: z.array(z.string()).describe("All that there are"),
  total: z.int(),
  ranked: z.int(),
  hasMoves: z.boolean(),
  range: z.object({ lowest: z.number(), highest: z.number() }).optional(),
  scope: z.array(z.string()).describe("Which companies it holds, in sentences"),
  lasting: lastingSchema,
  credits: creditsSchema,
  parts: z.array(z.object({ metric: metricSummarySchema, share: z.number() })).optional(),
  found: z.object({ position: z.int(), rank: z.int().nullable() }).optional(),
});
export type TableAbout = z.infer<typeof aboutSchema>;

export const tablePageSchema = z.object({
  items: z.array(rowSchema),
  next: z.string().nullable(),
  about: aboutSchema.optional(),
});
export type TablePage = z.infer<typeof tablePageSchema>;

export const summaryQuerySchema = z.object({
  metric: nameSchema,
  by: nameSchema.optional().describe("A category"),
  ...filterSchema.shape,
  option: text(2000).optional().describe("Count this answer, in place of all known ones"),
  among: z.enum(["researched", "all"]).default("researched").describe("The companies that a share is out of"),
  measure: z.enum(MEASURES).default("count").describe("What a file shows"),
  ...fileSchema.shape,
});
export type SummaryQuery = z.infer<typeof summaryQuerySchema>;

const cellSchema = z.object({
  count: z.int(),
  outOf: z.int(),
  share: z.number().nullable().describe("From 0 to 1"),
  numbers: z.int().describe("How many answers the mean and the median are of"),
  mean: z.number().nullable(),
  median: z.number().nullable(),
});
export type SummaryCell = z.infer<typeof cellSchema>;

export const summarySchema = z.object({
  metric: metricSummarySchema,
  options: z.array(z.string()).describe("The answers that can be counted. A metric of numbers has only Unknown"),
  years: z.array(z.int()),
  rows: z.array(
    z.object({ category: z.string().nullable().describe("null for those without one"), cells: z.array(cellSchema) }),
  ),
  all: z.array(cellSchema).describe("Each company once, also where it is in several rows"),
  scope: z.array(z.string()),
  lasting: lastingSchema,
  credits: creditsSchema,
});
export type Summary = z.infer<typeof summarySchema>;

export const categoryQuerySchema = filterSchema.pick({ anyYear: true, sameYear: true });
export type CategoryQuery = z.infer<typeof categoryQuerySchema>;

export const categorySchema = z.object({
  options: z.array(z.string()).describe("The first 1,000"),
  isLasting: z.boolean().describe("Its answers count for other years"),
});
export type CategoryReply = z.infer<typeof categorySchema>;
