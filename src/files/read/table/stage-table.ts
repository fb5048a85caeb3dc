// One table, from CSV or from a worksheet: first a look at its top, then all of it.
import { chosenExactly, chosenForTable } from "../../choices";
import { FileError } from "../../problems";
import type { TablePreview } from "../../table-preview";
import type { Sheet } from "../sheet";
import type { Origin } from "../staged-rows";
import type { Staging } from "../staging";
import { findHeader } from "./find-header";
import type { Given } from "./guess-keys";
import { type Plan, planTable } from "./plan";
import { previewOf } from "./preview";
import { lacksYear, type Question, questionsOf } from "./questions";
import { type Sample, sectionYear, takeSample } from "./sample";
import { TableReader } from "./table-reader";

const MOST_PREVIEWS = 100;

export type Table = Pick<Sheet, "read" | "mergedRanges">;

export interface PlannedTable {
  name: string;
  table: Table;
  sample: Sample;
  given: Given;
  plan: Plan;
  questions: Question[];
  /** Why it can't be read at all. */
  fault?: FileError;
}

/** `implied` is what a sheet's name says. Only a choice for this very table overrules it. */
export async function lookAtTable(
  staging: Staging,
  name: string,
  table: Table,
  implied: Pick<Given, "year" | "metric"> = {},
): Promise<PlannedTable> {
  const { choices } = staging;
  const given: Given = {
    metric: chosenForTable(choices.metrics, name),
    year: chosenExactly(choices.years, name) ?? implied.year ?? choices.years?.["*"],
    company: chosenForTable(choices.companies, name),
    columns: { ...choices.columns?.["*"], ...chosenExactly(choices.columns, name) },
    isKnownCompany: (company) => staging.knownCompanies?.companies.get(company) !== undefined,
  };
  const headerRow = chosenForTable(choices.headerRows, name);
  const sample = await takeSample(table, headerRow);
  const isAmiss = headerRow && !sample.rows.some(({ row }) => row === headerRow);
  const header = findHeader(sample, isAmiss ? undefined : headerRow, Object.keys(given.columns));
  const body = sample.rows.filter(({ row }) => row > header.lastRow);
  const plan = planTable(header, body, given);
  given.metric ??= implied.metric;
  const firstData = body.find(({ texts }) => texts.size > 1)?.row ?? 0;
  const title = given.year ? undefined : sample.rows.findLast((row) => row.row < firstData && sectionYear(row));
  if (title && lacksYear(plan)) {
    given.year = sectionYear(title);
    given.yearRow = title.row;
  }
  for (const handle of plan.chosen) staging.usedColumns.add(handle);
  const questions = questionsOf(plan, given, name).filter(
    ({ choice }) => body.length || !plan.isPlain || choice.kind === "columns",
  );
  let fault = sample.rows.length && !questions.length ? undefined : sample.fault;
  if (!sample.rows.length) fault ??= new FileError("The file is empty.");
  if (isAmiss)
    fault ??= new FileError("This row was chosen as the header, but it is empty.", headerRow, {
      kind: "headerRows",
      key: name,
    });
  return { name, table, sample, given, plan, questions, fault };
}

export function showTable(
  { previews }: Staging,
  { name, plan, sample, given }: PlannedTable,
  facts: Pick<TablePreview, "file" | "sheet" | "leftOut">,
): void {
  if (previews.length < MOST_PREVIEWS && sample.rows.length)
    previews.push({ name, ...facts, ...previewOf(plan, sample, given) });
}

export async function stageTable(
  staging: Staging,
  origin: Origin,
  { table, sample, given, plan, questions, fault }: PlannedTable,
  onShare: (share: number) => void,
): Promise<void> {
  if (fault) throw fault;
  for (const { message, choice } of questions)
    staging.problems.error(origin.name, plan.header.lastRow || undefined, message, choice);
  if (questions.length) return;
  const reader = new TableReader(staging, origin, plan, { ...given }, sample);
  await table.read((cells, row, columns) => reader.add(cells, row, columns), onShare);
  reader.finish();
}
