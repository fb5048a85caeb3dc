// A workspace's results and errors, formula by formula. The rows come in batches, so that the command can print more
// of them than would fit in memory.
import type { Companies } from "../answers/catalog";
import { valueAt } from "../answers/column";
import { answerOf } from "../calculate/run/answer-of";
import { answerAt, type Calculated, failuresOf } from "../calculate/run/calculate";
import { describeBreaches } from "../files/rules/check-rules";
import type { BundleMetric, BundleRows } from "../files/settle/bundle";
import type { Sandbox } from "../sandbox/sandbox";
import { calculateWorkspace, type Tell } from "./calculate-workspace";
import type { CalculatedAnswer, ResultError } from "./public";
import type { Workspace } from "./workspace";

export interface FormulaRows {
  metric: string;
  /** The rows that the formula ran on, also those that gave no result. Undefined if it is refused. */
  rowCount?: number;
  batches: Iterable<CalculatedAnswer[]>;
  errors: ResultError[];
}

const ROWS_PER_BATCH = 2000;

type Result = Omit<CalculatedAnswer, "metric" | "company"> & { company: number };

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

function* batchesOf(
  metric: string,
  calculated: Calculated,
  { catalog: { companies }, bundle }: Workspace,
): Generator<CalculatedAnswer[]> {
  const { answers } = bundle.metrics.find((entry) => entry.metric.name === metric) as BundleMetric;
  let rows: CalculatedAnswer[] = [];
  for (const { company, year, value, source, override } of withOverrides(calculated, answers, companies)) {
    if (rows.push({ metric, company: companies.nameOf(company), year, value, source, override }) < ROWS_PER_BATCH)
      continue;
    yield rows;
    rows = [];
  }
  if (rows.length) yield rows;
}

export async function* resultsByFormula(
  sandbox: Sandbox,
  workspace: Workspace,
  tell?: Tell,
): AsyncGenerator<FormulaRows> {
  const { companies } = workspace.catalog;
  for await (const { name: metric, calculated, refusals, breaches } of calculateWorkspace(sandbox, workspace, tell)) {
    for (const group of breaches) if (group.severity === "warn") tell?.(`warning: ${describeBreaches(group)}`);
    if (!calculated) {
      yield { metric, batches: [], errors: refusals.map((refusal) => ({ metric, ...refusal })) };
      continue;
    }
    yield {
      metric,
      rowCount: calculated.gathered.companies.length,
      batches: batchesOf(metric, calculated, workspace),
      errors: failuresOf(calculated).map((failure) => ({
        metric,
        ...failure,
        company: companies.nameOf(failure.company),
      })),
    };
  }
}
