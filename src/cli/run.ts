import type { Companies } from "../answers/catalog";
import { valueAt } from "../answers/column";
import { formatValue } from "../answers/wording";
import { answerOf } from "../calculate/run/answer-of";
import { answerAt, type Calculated, failuresOf } from "../calculate/run/calculate";
import { describeBreaches } from "../files/rules/check-rules";
import type { BundleMetric, BundleRows } from "../files/settle/bundle";
import { ANSWERS_CSV_HEADER, type AnswerRow, answersCsv, HYBRID_CSV_HEADER } from "../files/write/csv";
import { nodeSandbox } from "../sandbox/node-sandbox";
import { print, printable, printableJson, tell } from "./output";
import { calculateWorkspace, openWorkspace, type Workspace, type WorkspaceFlags } from "./workspace";

type Format = "table" | "csv" | "json";

interface RunError {
  metric: string;
  company?: string;
  year?: number;
  line: number;
  message: string;
}

const ROWS_PER_WRITE = 2000;

type Result = Omit<AnswerRow, "metric" | "company"> & { company: number };

function* resultsOf({ gathered: { companies, years }, outcomes, overridden }: Calculated): Generator<Result> {
  for (let row = 0; row < companies.length; row++) {
    const value = overridden?.replaced.has(row) ? undefined : answerAt(outcomes, row);
    if (value !== undefined) yield { company: companies[row], year: years[row], value };
  }
}

/** `given` has the overrides' sources and reasons. */
function withOverrides(calculated: Calculated, given: BundleRows, { ranks }: Companies): Iterable<Result> {
  if (!calculated.overridden) return resultsOf(calculated);
  const { overrides, replaced, rows } = calculated.overridden;
  const marked = Array.from(rows).flatMap((row, at): Result[] => {
    const value = row < 0 ? valueAt(overrides, at) : answerAt(calculated.outcomes, row);
    const result = replaced.get(row);
    const override = { calculated: result && answerOf(result), reason: given.reasonAt(at) };
    const place = { company: overrides.companies[at], year: overrides.years[at] };
    return value === undefined ? [] : [{ ...place, value, source: given.sourceAt(at), override }];
  });
  return [...resultsOf(calculated), ...marked].sort((a, b) => ranks[a.company] - ranks[b.company] || a.year - b.year);
}

function* answerRows(
  metric: string,
  calculated: Calculated,
  { catalog: { companies }, bundle }: Workspace,
): Generator<AnswerRow[]> {
  const { answers } = bundle.metrics.find((entry) => entry.metric.name === metric) as BundleMetric;
  let rows: AnswerRow[] = [];
  for (const { company, year, value, source, override } of withOverrides(calculated, answers, companies)) {
    if (rows.push({ metric, company: companies.nameOf(company), year, value, source, override }) < ROWS_PER_WRITE)
      continue;
    yield rows;
    rows = [];
  }
  if (rows.length) yield rows;
}

function overrideNote({ override }: AnswerRow): string {
  if (!override) return "";
  return `  overridden; the formula gives ${override.calculated === undefined ? "no answer" : formatValue(override.calculated)}`;
}

/** A file or a pipe gets every character. */
function csvLines(rows: AnswerRow[], hasHybrid: boolean): string {
  const text = answersCsv(rows, hasHybrid);
  return process.stdout.isTTY ? printable(text) : text;
}

function tableLines(rows: AnswerRow[]): string {
  const values = rows.map(({ value }) => formatValue(value));
  const widest = (texts: string[]): number => Math.max(0, ...texts.map(({ length }) => length));
  const nameWidth = widest(rows.map(({ company }) => company));
  const numberWidth = widest(values.filter((_, at) => typeof rows[at].value === "number"));
  return printable(
    rows
      .map(
        (row, at) =>
          `  ${row.company.padEnd(nameWidth)}  ${row.year}  ${values[at].padStart(numberWidth)}${overrideNote(row)}\n`,
      )
      .join(""),
  );
}

export async function run(path: string, flags: WorkspaceFlags & { format: Format }): Promise<number> {
  const { format } = flags;
  const sandbox = nodeSandbox();
  sandbox.warm();
  try {
    const workspace = await openWorkspace(path, flags);
    const { catalog } = workspace;
    const hasHybrid = [...workspace.asked].some((name) => catalog.metrics.get(name)?.hybrid);
    const errors: RunError[] = [];
    let separator = "\n";
    await print({ json: '{"results":[', csv: hasHybrid ? HYBRID_CSV_HEADER : ANSWERS_CSV_HEADER, table: "" }[format]);
    for await (const { name: metric, calculated, refusals, breaches } of calculateWorkspace(sandbox, workspace)) {
      errors.push(...refusals.map((refusal) => ({ metric, ...refusal })));
      for (const group of breaches) if (group.severity === "warn") tell(`warning: ${describeBreaches(group)}`);
      if (!calculated) continue;
      for (const failure of failuresOf(calculated))
        errors.push({ metric, ...failure, company: catalog.companies.nameOf(failure.company) });
      if (format === "table")
        await print(printable(`${metric}\n${calculated.gathered.companies.length ? "" : "  no results\n"}`));
      for (const rows of answerRows(metric, calculated, workspace)) {
        await print(
          format === "json"
            ? separator + rows.map((row) => printableJson(row)).join(",\n")
            : format === "csv"
              ? csvLines(rows, hasHybrid)
              : tableLines(rows),
        );
        separator = ",\n";
      }
    }
    if (format === "json")
      await print(`\n],"errors":[${errors.map((error) => `\n${printableJson(error)}`).join()}\n]}\n`);
    else
      for (const { metric, line, company, year, message } of errors)
        tell(`${metric}, line ${line}${company ? `, ${company}, ${year}` : ""}: ${message}`);
    return errors.length ? 1 : 0;
  } finally {
    sandbox.close();
  }
}
