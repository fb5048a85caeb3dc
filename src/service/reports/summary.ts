// A metric's answers counted and averaged, by a category and by year.
import { NUMBER } from "../../answers/column";
import { creditLines } from "../../answers/credits";
import { titleOf } from "../../answers/metric";
import { sortedInSteps } from "../../answers/sort-numbers";
import { eachInSteps, type Steps } from "../../answers/steps";
import { UNKNOWN } from "../../answers/values";
import { formatNumber } from "../../answers/wording";
import { ALL_ROWS, NO_CATEGORY, summaryTitle } from "../../api/table-choices";
import type { Summary, SummaryCell, SummaryQuery } from "../../api/tables";
import type { Cell, Sheet } from "../../files/write/sheet";
import { RefusedError } from "../errors";
import { yearsOf } from "../store/answers";
import { answerColumnInSteps } from "../store/columns";
import { nameOrder } from "../store/companies";
import type { Db } from "../store/database";
import { existingMetric } from "../store/existing";
import { summariseWithForm } from "../store/metrics";
import { meanOfSorted, medianOfSorted } from "./averages";
import { asOption, existingOption, loadCategory, MOST_OPTIONS, optionsIn } from "./category";
import { creditsOf } from "./credits";
import { selectionOf } from "./selection";

const MOST_CELLS = 50_000;

interface Tally {
  count: number;
  outOf: number;
  numbers: number[];
}

function* cellsOf(tallies: Tally[]): Steps<SummaryCell[]> {
  const cells: SummaryCell[] = [];
  for (const { count, outOf, numbers: given } of tallies) {
    const sorted = yield* sortedInSteps(new Float64Array(given));
    const { length: numbers } = sorted;
    cells.push({
      count,
      outOf,
      share: outOf ? count / outOf : null,
      numbers,
      mean: numbers ? meanOfSorted(sorted) : null,
      median: numbers ? medianOfSorted(sorted) : null,
    });
  }
  return cells;
}

export function* summaryOf(db: Db, query: SummaryQuery): Steps<Summary> {
  const metric = existingMetric(db, query.metric);
  const { categories, holds, matchesName, scope } = yield* selectionOf(db, query);
  const by = query.by === undefined ? undefined : yield* loadCategory(db, query.by, query);
  const column = yield* answerColumnInSteps(db, metric);
  const options = yield* optionsIn(metric, column);
  const option = query.option === undefined ? undefined : existingOption(metric, options, query.option);
  const years = yearsOf(db, metric).map(({ year }) => year);
  const names = by?.options ?? [];
  if (names.length > MOST_OPTIONS || names.length * years.length > MOST_CELLS)
    throw new RefusedError(
      `${query.by} has ${formatNumber(names.length)} different answers. A summary has at most ${formatNumber(MOST_OPTIONS)} rows and ${formatNumber(MOST_CELLS)} cells.`,
    );

  const newRow = (): Tally[] => years.map(() => ({ count: 0, outOf: 0, numbers: [] }));
  const all = newRow();
  const tallies = new Map<string | null, Tally[]>([...names, null].map((name) => [name, newRow()]));
  const positions = new Map(years.map((year, at) => [year, at]));
  const talliesOf = (company: number, year: number): Tally[] => {
    if (!holds(company, year) || !matchesName(company)) return [];
    const own = by?.optionsFor(company, year) ?? [];
    const rows = (own.length ? [...new Set(own)] : by ? [null] : []).map((name) => tallies.get(name) as Tally[]);
    return [all, ...rows].map((row) => row[positions.get(year) as number]);
  };

  const deciding = [
    ...new Map([...categories, ...(by ? [by] : [])].map((category) => [category.metric.id, category])).values(),
  ];
  const fromOtherYears = deciding.map(() => 0);
  const counts = column.dictionary.map((value) =>
    option === undefined ? value !== UNKNOWN : [value].flat().map(String).includes(option),
  );
  const isCounted = (row: number): boolean => {
    if (column.codes[row] !== NUMBER) return counts[column.codes[row]];
    return option === undefined || asOption(column.numbers[row]) === option;
  };
  yield* eachInSteps(column.codes.length, (row) => {
    const company = column.companies[row];
    const code = column.codes[row];
    const own = talliesOf(company, column.years[row]);
    for (const tally of own) {
      if (query.among === "researched") tally.outOf++;
      if (isCounted(row)) tally.count++;
      if (code === NUMBER) tally.numbers.push(column.numbers[row]);
    }
    for (let at = 0; own.length && at < deciding.length; at++)
      if (deciding[at].isFromOtherYear(company, column.years[row])) fromOtherYears[at]++;
  });
  const companies = query.among === "all" ? (yield* nameOrder(db)).ids : [];
  for (const year of years)
    yield* eachInSteps(companies.length, (at) => {
      for (const tally of talliesOf(companies[at], year)) tally.outOf++;
    });

  const rows: Summary["rows"] = [];
  for (const [category, row] of tallies)
    if (row.some(({ outOf }) => outOf)) rows.push({ category, cells: yield* cellsOf(row) });
  return {
    metric: summariseWithForm(db, metric),
    options: options.slice(0, MOST_OPTIONS),
    years,
    rows,
    all: yield* cellsOf(all),
    scope: [
      ...scope,
      ...deciding.flatMap((category, at) => category.otherYearsNote(fromOtherYears[at], "answer")),
      ...(by?.metric.valueType === "Multi-Category" ? ["A company can be in several rows."] : []),
    ],
    lasting: deciding.flatMap(({ isLasting, metric }) => (isLasting ? metric.name : [])),
    credits: creditsOf(db, [metric, ...deciding.map((category) => category.metric)]),
  };
}

/** The table as it is shown, and to its right how many answers each figure rests on. */
export function* summarySheet(db: Db, query: SummaryQuery): Steps<Sheet> {
  const { metric, years, rows, all, scope, credits } = yield* summaryOf(db, query);
  const { measure } = query;
  const isAverage = measure === "mean" || measure === "median";
  const beside = measure === "count" ? [] : isAverage ? (["numbers"] as const) : (["count", "outOf"] as const);
  const words = { numbers: "answers", count: "count", outOf: "out of" };
  const lineOf = (label: string, cells: SummaryCell[]): Cell[] => [
    label,
    ...cells.map((cell) =>
      measure === "share" && cell.share !== null ? (100 * cell.count) / cell.outOf : cell[measure],
    ),
    ...beside.flatMap((figure) => cells.map((cell) => cell[figure])),
  ];
  const unit = measure === "share" ? "%" : isAverage ? metric.unit : undefined;
  const decimals = measure === "share" ? 1 : isAverage ? metric.decimals : undefined;
  return {
    name: "Summary",
    columns: [
      { header: query.by ? titleOf(query.by) : "Companies", width: 36 },
      ...years.map((year) => ({ header: unit ? `${year} (${unit})` : String(year), decimals })),
      ...beside.flatMap((figure) => years.map((year) => ({ header: `${year}, ${words[figure]}` }))),
    ],
    size: rows.length + 1,
    rows: [[...rows.map(({ category, cells }) => lineOf(category ?? NO_CATEGORY, cells)), lineOf(ALL_ROWS, all)]],
    notes: [summaryTitle({ ...query, metric: metric.name }), ...scope, ...creditLines(credits)],
  };
}
