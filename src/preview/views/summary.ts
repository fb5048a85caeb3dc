// What is said of all rows together: counts, failures, broken rules, and differences from what is stored.
import type { Catalog } from "../../answers/catalog";
import { type Column, companyStarts, EMPTY_COLUMN, findRow, valueAt } from "../../answers/column";
import { sameValue, type Value } from "../../answers/values";
import type { ChangeCounts } from "../../calculate/compare/differences";
import {
  answerAt,
  type Calculated,
  countOutcomes,
  rowsByCode,
  valueTypeOfOutcomes,
} from "../../calculate/run/calculate";
import { failureGroups } from "../../calculate/run/failures";
import { loneOverrides } from "../../calculate/run/overrides";
import { checkResults } from "../../files/rules/check-results";
import { type BreachGroup, BreachTally, checkerFor } from "../../files/rules/check-rules";
import { isResultYear } from "../../formula/syntax/references";
import type { Outcomes } from "../../sandbox/sandbox";
import type { CompiledRules } from "../data/data-cache";
import type { Summary } from "../messages";
import { inChunks } from "../pacing";
import type { Run } from "../run/run";
import { barsOf, histogramOf } from "./distribution";

const MOST_FAILURE_GROUPS = 50;

export function summarise({ edit, gathered, references, program, overridden }: Run, outcomes: Outcomes): Summary {
  const rows = rowsByCode(outcomes);
  return {
    text: edit.text,
    counts: countOutcomes(outcomes, rows),
    histogram: histogramOf(outcomes, rows[0]),
    bars: barsOf(outcomes, rows),
    failures: failureGroups(outcomes, rows).slice(0, MOST_FAILURE_GROUPS),
    overrides: overridden && {
      inRows: overridden.replaced.size,
      lone: overridden.rows.length - overridden.replaced.size,
    },
    losses: gathered.losses.flatMap((losses, index) =>
      isResultYear(program.references[index]) ? [] : { ...losses, reference: references[index] },
    ),
  };
}

export async function findBreaches(
  { edit: { name, unit }, gathered, catalog }: Run,
  outcomes: Outcomes,
  { rules, validators }: CompiledRules,
  signal: AbortSignal,
): Promise<{ groups: BreachGroup[]; rows: Set<number>[] }> {
  const check = checkerFor({ name, unit, valueType: valueTypeOfOutcomes(outcomes) }, rules, validators, true);
  if (!check) return { groups: [], rows: [] };
  const tally = new BreachTally();
  const rows = new Map<string, Set<number>>();
  const onBreach: Parameters<typeof checkResults>[3] = (row, subject, breach) => {
    const key = tally.add(name, "result", subject, breach);
    rows.set(key, (rows.get(key) ?? new Set<number>()).add(row));
  };
  await inChunks(outcomes.codes.length, signal, (from, to) =>
    checkResults({ gathered, outcomes }, catalog.companies, check, onBreach, [from, to]),
  );
  return { groups: tally.list(), rows: [...rows.values()] };
}

export async function compareWithStored(
  { gathered: { companies, years }, outcomes, overridden }: Calculated,
  stored: Column,
  catalog: Catalog,
  signal: AbortSignal,
): Promise<ChangeCounts> {
  const counts = { added: 0, changed: 0, removed: stored.years.length };
  const starts = companyStarts(stored, catalog.companies.idCount);
  const count = (company: number, year: number, answer: Value | undefined): void => {
    if (answer === undefined) return;
    const old = findRow(stored, starts, company, year);
    if (old < 0) counts.added++;
    else counts.removed--;
    if (old >= 0 && !sameValue(valueAt(stored, old), answer)) counts.changed++;
  };
  await inChunks(companies.length, signal, (from, to) => {
    for (let row = from; row < to; row++) count(companies[row], years[row], answerAt(outcomes, row));
  });
  const lone = overridden ? loneOverrides(overridden) : EMPTY_COLUMN;
  for (const [row, company] of lone.companies.entries()) count(company, lone.years[row], valueAt(lone, row));
  return counts;
}
