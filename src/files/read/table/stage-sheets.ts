// Which of a workbook's sheets are read, and what their names say.
import { nameKey } from "../../../answers/names";
import { quoted } from "../../../answers/wording";
import { chosenExactly, chosenForTable, fullMetricName } from "../../choices";
import { FileError } from "../../problems";
import type { Sheet } from "../sheet";
import type { Staging } from "../staging";
import { previewOf } from "./preview";
import { lacksCompany } from "./questions";
import { isFilled } from "./sample";
import { lookAtTable, type PlannedTable, showTable, stageTable } from "./stage-table";
import { yearIn } from "./written-years";

const SAYS_NOTHING = /^(?:sheet|tabelle|feuille?|hoja|foglio|blad|planilha|arkusz|table|tab|data|export|s)? ?\d*$/i;
const AS_CHOSEN = "It is left out, as chosen.";

interface PlannedSheet extends PlannedTable {
  sheet: Sheet;
  /** Undefined where nobody has said. */
  isChosen?: boolean;
}

async function lookAtSheets(staging: Staging, file: string, sheets: Sheet[]): Promise<PlannedSheet[]> {
  const { choices } = staging;
  const filled: Sheet[] = [];
  for (const sheet of sheets) if (await isFilled(sheet)) filled.push(sheet);
  const wanted = choices.sheets?.map(nameKey);
  const isSeveral = filled.length > 1;
  const planned: PlannedSheet[] = [];
  for (const sheet of filled) {
    const name = isSeveral ? `${file} (${sheet.name})` : file;
    const choice = chosenExactly(choices.tables, name);
    const isChosen = choice ? choice === "read" : wanted?.includes(nameKey(sheet.name));
    const written = yearIn(sheet.name);
    const title = written ? written.rest : sheet.name;
    // A year that is given for one sheet is meant for it, whatever its name.
    const yields = choices.years?.["*"] !== undefined && (!isSeveral || wanted?.length === 1 || title !== "");
    const implied = {
      year: written?.form === "plain" && !yields ? written.year : undefined,
      metric: isSeveral && !SAYS_NOTHING.test(title) ? fullMetricName(title, choices) : undefined,
    };
    planned.push({ ...(await lookAtTable(staging, name, sheet, implied)), sheet, isChosen });
  }
  return planned;
}

/** How surely a sheet is a table of companies. */
function rankOf({ plan, given }: PlannedSheet): number {
  return plan.isPlain ? 2 : lacksCompany(plan, given) ? 0 : 1;
}

/** For each sheet, why it is left out, if it is. Where none is a table of companies, all are asked about. */
function reasonsToLeaveOut(all: PlannedSheet[]): (string | undefined)[] {
  const open = all.filter(({ sheet, isChosen }) => isChosen === undefined && sheet.state === "visible");
  const best = open.reduce((most, one) => Math.max(most, rankOf(one)), all.some(({ isChosen }) => isChosen) ? 1 : 0);
  return all.map((one) => {
    if (one.isChosen !== undefined) return one.isChosen ? undefined : AS_CHOSEN;
    if (one.sheet.state === "hidden") return "This sheet is hidden, and is left out.";
    const isRead = one.sample.fault || rankOf(one) >= best;
    return isRead ? undefined : "This sheet has no header row with a Company column, and is left out.";
  });
}

/** Says so where a sheet's name stands in for a column. */
function tellOfName(staging: Staging, { name, sheet, plan, sample, given }: PlannedSheet): void {
  const { metric, year } = previewOf(plan, sample, given);
  const { metrics, years } = staging.choices;
  const tell = (what: string): void =>
    staging.problems.warn(name, undefined, `The sheet's name ${quoted(sheet.name)} is taken for its ${what}.`);
  if (metric && !chosenForTable(metrics, name)) tell(`metric, ${metric}`);
  if (year && !given.yearRow && year !== chosenForTable(years, name)) tell(`year, ${year}`);
}

export async function stageSheets(
  staging: Staging,
  file: string,
  sheets: Sheet[],
  onShare: (share: number) => void,
): Promise<void> {
  const { problems } = staging;
  staging.sheetNames.push(...sheets.filter(({ state }) => state !== "chart").map(({ name }) => name));
  const planned = await lookAtSheets(staging, file, sheets);
  if (!planned.length) throw new FileError("The workbook is empty.");
  for (const { name, state } of sheets)
    if (state === "chart" && !staging.choices.sheets)
      problems.warn(`${file} (${name})`, undefined, "This sheet is a chart, and is left out.");
  const reasons = reasonsToLeaveOut(planned);
  if (reasons.every((reason) => reason && reason !== AS_CHOSEN))
    problems.error(file, undefined, "The workbook has only hidden sheets.", {
      kind: "tables",
      key: planned[0].name,
      value: planned[0].sheet.name,
    });
  for (const [at, one] of planned.entries()) {
    const { name, sheet } = one;
    const leftOut = reasons[at];
    showTable(staging, one, { file, sheet: sheet.name, leftOut });
    if (leftOut) {
      if (leftOut !== AS_CHOSEN)
        problems.warn(name, undefined, leftOut, { kind: "tables", key: name, value: sheet.name });
      continue;
    }
    try {
      if (!one.questions.length) tellOfName(staging, one);
      await stageTable(staging, staging.open(name, {}), one, (share) => onShare((at + share) / planned.length));
    } catch (thrown) {
      if (!(thrown instanceof FileError)) throw thrown;
      problems.error(name, thrown.row, thrown.message, thrown.choice);
    }
  }
}
