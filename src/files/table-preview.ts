// A table's first rows as the import shows them, with what it makes of each column.
import { z } from "zod";

export const tablePreviewSchema = z.object({
  name: z.string().describe("The key of its choices"),
  file: z.string(),
  sheet: z.string().optional(),
  leftOut: z.string().optional().describe("Why it is not read"),
  headerRows: z.array(z.int()).describe("Empty where there is no header"),
  columns: z.array(
    z.object({
      letter: z.string(),
      handle: z.string().describe("The key under which to choose its role"),
      header: z.string(),
      role: z.string(),
      title: z.string().optional().describe("The metric or the company that its values belong to"),
      year: z.int().optional(),
      scheme: z.string().optional().describe("Its cells are identifiers of this kind"),
    }),
  ),
  moreColumns: z.int(),
  rows: z.array(z.object({ row: z.int(), cells: z.array(z.string()).describe("One for each of the columns") })),
  metric: z.string().optional().describe("What it is read with where it has no such column, as are year and company"),
  year: z.int().optional(),
  company: z.string().optional(),
});
export type TablePreview = z.infer<typeof tablePreviewSchema>;
