// What is said of all rows together: counts, failures, broken rules, and differences from what is stored.
import { type Column, companyStarts, findRow, valueAt } from "../answers/column";
import { sameValue } from "../answers/values";
import { answerAt, countOutcomes, rowsByCode, valueTypeOfOutcomes } from "../calculate/calculate";
import { type Differences, DifferenceTally } from "../calculate/differences";
import { failureGroups } from "../calculate/failures";
import { checkResults } from "../files/rules/check-results";
import { type BreachGroup, BreachTally, checkerFor } from "../files/rules/check-rules";
import { isResultYear } from "../formula/syntax/references";
import type { Outcomes } from "../sandbox/sandbox";
import type { CompiledRules } from "./data-cache";
import { barsOf, histogramOf } from "./distribution";
import type { Summary } from "./messages";
import { inChunks } from "./pacing";
import type { Run } from "./run";

const MOST_FAILURE_GROUPS = 50;
const MOST_CHANGES_SHOWN = 1000;

export function summarise({ edit, gathered, references, program }: Run, outcomes: Outcomes): Summary {
  const rows = rowsByCode(outcomes);
  return {
    text: edit.text,
    counts: countOutcomes(outcomes, rows),
    histogram: histogramOf(outcomes, rows[0]),
    bars: barsOf(outcomes, rows),
    failures: failureGroups(outcomes, rows).slice(0, MOST_FAILURE_GROUPS),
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
  { gathered: { companies, years }, catalog }: Run,
  outcomes: Outcomes,
  stored: Column,
  signal: AbortSignal,
): Promise<Differences<string>> {
  const tally = new DifferenceTally(MOST_CHANGES_SHOWN);
  const starts = companyStarts(stored, catalog.companies.idCount);
  const met = new Uint8Array(stored.codes.length);
  await inChunks(companies.length, signal, (from, to) => {
    for (let row = from; row < to; row++) {
      const old = findRow(stored, starts, companies[row], years[row]);
      const before = old < 0 ? undefined : valueAt(stored, old);
      const after = answerAt(outcomes, row);
      if (old >= 0) met[old] = 1;
      if (!sameValue(before, after)) tally.add({ company: companies[row], year: years[row], before, after });
    }
  });
  await inChunks(met.length, signal, (from, to) => {
    for (let row = from; row < to; row++)
      if (!met[row])
        tally.add({ company: stored.companies[row], year: stored.years[row], before: valueAt(stored, row) });
  });
  return tally.finish((company) => catalog.companies.nameOf(company));
}
