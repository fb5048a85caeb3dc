// The table's rows in the order that they are shown.
import { NUMBER, valueAt } from "../../answers/column";
import { firstAtLeast, positionsWhere } from "../../answers/growing";
import { compareText } from "../../answers/names";
import type { Value } from "../../answers/values";
import { readInput } from "../../calculate/gather/selection";
import { describeOutcome } from "../../calculate/run/answer-of";
import type { Sort, TableView } from "../messages";
import { inChunks, pause } from "../pacing";
import type { Run } from "../run/run";
import { valuesIn } from "./peer-list";
import { filterTest, searchTest } from "./row-filter";

/** What a row is sorted by: a number, or else text, which comes after all numbers. */
function sortValues(run: Run, { column }: Sort): ((row: number) => number | string) | undefined {
  const { gathered, outcomes, catalog, references } = run;
  const { companies, years, selections } = gathered;
  if (column === "company") return (row) => catalog.companies.ranks[companies[row]];
  if (column === "year") return (row) => years[row];
  if (column === "result") {
    const texts = outcomes?.dictionary.items.map(describeOutcome) ?? [];
    return outcomes && ((row) => (outcomes.codes[row] === NUMBER ? outcomes.numbers[row] : texts[outcomes.codes[row]]));
  }
  const index = references.findIndex(({ key }) => key === column);
  const selection = selections[index];
  if (!selection) return undefined;
  if (selection.shared) {
    // By what the table shows of it.
    return (row) => {
      const input = readInput(selection, companies[row], years[row]);
      return Array.isArray(input) ? valuesIn(input, references[index].lists) : "\uFFFF";
    };
  }
  return (row) => {
    let first: Value | undefined;
    readInput(selection, companies[row], years[row], (answer) => {
      first ??= valueAt(selection.column, answer);
    });
    return typeof first === "number" ? first : String(first ?? "\uFFFF");
  };
}

/** Sorts the keys natively and then places each row, which unlike a sort with a comparison can pause. */
export async function sorted(
  rows: Int32Array,
  value: (row: number) => number | string,
  descending: boolean,
  signal: AbortSignal,
): Promise<Int32Array> {
  const sign = descending ? -1 : 1;
  const keys = new Float64Array(rows.length).fill(Number.NaN);
  const byText = new Map<string, number[]>();
  await inChunks(rows.length, signal, (from, to) => {
    for (let index = from; index < to; index++) {
      const key = value(rows[index]);
      if (typeof key === "number") keys[index] = key * sign;
      else if (!byText.get(key)?.push(rows[index])) byText.set(key, [rows[index]]);
    }
  });
  const ascending = keys.filter((key) => !Number.isNaN(key)).sort();
  await pause(signal);
  const order = new Int32Array(rows.length);
  const ties = new Int32Array(rows.length);
  await inChunks(rows.length, signal, (from, to) => {
    for (let index = from; index < to; index++) {
      if (Number.isNaN(keys[index])) continue;
      const place = firstAtLeast(ascending, keys[index]);
      order[place + ties[place]++] = rows[index];
    }
  });
  let length = ascending.length;
  for (const [, same] of [...byText].sort(([a], [b]) => sign * compareText(a.toLowerCase(), b.toLowerCase()))) {
    order.set(same, length);
    length += same.length;
  }
  return order;
}

async function orderRows(run: Run, { search, filter, sort }: TableView, signal: AbortSignal): Promise<Int32Array> {
  const tests = [searchTest(run.gathered, run.catalog.companies, search), filterTest(run, filter)].filter(
    (test) => test !== undefined,
  );
  const { length } = run.gathered.companies;
  const passes = new Uint8Array(length).fill(1);
  for (const test of tests) {
    await inChunks(length, signal, (from, to) => {
      for (let row = from; row < to; row++) if (passes[row] && !test(row)) passes[row] = 0;
    });
  }
  const rows = positionsWhere(length, (row) => passes[row] === 1);
  const value = sort && sortValues(run, sort);
  return sort && value ? sorted(rows, value, sort.descending, signal) : rows;
}

export class RowOrder {
  private last?: { key: string; basis: unknown; gathered: unknown; rows: Promise<Int32Array>; stop: AbortController };
  private settled?: { key: string; gathered: unknown; rows: Int32Array };

  /** An order that depends on results stays as it was until the new ones are all there, so that rows don't jump. */
  of(run: Run, view: TableView): Promise<Int32Array> {
    const { search, filter, sort } = view;
    const { gathered } = run;
    const key = JSON.stringify([search, filter, sort]);
    const onResults = filter || sort?.column === "result" ? run.outcomes : gathered;
    const basis = filter?.kind === "branch" || filter?.kind === "breach" ? run.breachRows : onResults;
    const { last, settled } = this;
    if (!basis && settled?.key === key && settled.gathered === gathered) {
      last?.stop.abort();
      this.last = undefined;
      return Promise.resolve(settled.rows);
    }
    if (last?.key === key && last.gathered === gathered && last.basis === basis) return last.rows;
    last?.stop.abort();
    const stop = new AbortController();
    const rows = orderRows(run, view, stop.signal).then((ordered) => {
      this.settled = { key, gathered, rows: ordered };
      return ordered;
    });
    this.last = { key, basis, gathered, rows, stop };
    return rows;
  }
}
