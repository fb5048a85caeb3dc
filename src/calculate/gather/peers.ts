// Who is whose peer, for `company: Same[M]`. Companies with the same answers make up a kind, and share one list.
import type { Companies } from "../../answers/catalog";
import { type Column, companyStarts, filledYears, NUMBER, valueAt } from "../../answers/column";
import type { Scalar } from "../../answers/values";
import { refuseOverLimit } from "./input-limit";
import { knownAnswers } from "./known-answers";
import { type Members, NOBODY } from "./related-companies";

interface Kind {
  /** For each metric, the options of the answer. Any answer but a list is its own only option. */
  options: Scalar[][];
  /** In the order of their names. */
  companies: number[];
  peers?: ArrayLike<number>;
}

/** The companies as they stand in one year. */
interface Sorting {
  kinds: Kind[];
  /** By company id; -1 for one that has no peers. */
  kindOf: Int32Array;
  /** The kinds that have each option of the first metric. */
  byOption: Map<Scalar, Kind[]>;
}

/** The company's answer for that year, else its last one before, else its first one after. */
export function rowThatCounts({ years }: Column, starts: Int32Array, company: number, year: number): number {
  let row = starts[company + 1] - 1;
  while (row > starts[company] && years[row] > year) row--;
  return row;
}

function sortCompanies(
  columns: Column[],
  starts: Int32Array[],
  sorted: Int32Array,
  idCount: number,
  year: number,
): Sorting {
  const sorting: Sorting = { kinds: [], kindOf: new Int32Array(idCount).fill(-1), byOption: new Map() };
  const places = new Map<number | string, number>();
  const rows: number[] = [];
  for (const company of sorted) {
    let key: number | string = "";
    for (let at = 0; at < columns.length; at++) {
      rows[at] = rowThatCounts(columns[at], starts[at], company, year);
      const code = columns[at].codes[rows[at]];
      const part = code === NUMBER ? `=${columns[at].numbers[rows[at]]}` : code;
      key = at ? `${key} ${part}` : part;
    }
    let place = places.get(key);
    if (place === undefined) {
      const options = columns.map((column, at) => [valueAt(column, rows[at])].flat());
      const kind: Kind = { options, companies: [] };
      place = sorting.kinds.push(kind) - 1;
      places.set(key, place);
      for (const option of new Set(options[0]))
        if (!sorting.byOption.get(option)?.push(kind)) sorting.byOption.set(option, [kind]);
    }
    sorting.kindOf[company] = place;
    sorting.kinds[place].companies.push(company);
  }
  return sorting;
}

function peersOfKind(kind: Kind, { byOption }: Sorting, { ranks, byName }: Companies): ArrayLike<number> {
  const sharesAnOption = ({ options }: Kind): boolean =>
    options.every((theirs, at) => theirs.some((option) => kind.options[at].includes(option)));
  const alike = [...new Set(kind.options[0].flatMap((option) => byOption.get(option) ?? []))].filter(sharesAnOption);
  if (alike.length === 1) return alike[0].companies;
  const places = new Int32Array(alike.reduce((sum, { companies }) => sum + companies.length, 0));
  let length = 0;
  for (const { companies } of alike) for (const company of companies) places[length++] = ranks[company];
  return places.sort().map((place) => byName[place]);
}

/** `answers` has a column for each metric in `Same[…]`. */
export function peersBy(answers: Column[], companies: Companies): Members {
  const columns = answers.map(knownAnswers);
  const starts = columns.map((column) => companyStarts(column, companies.idCount));
  const any = (company: number): boolean => starts.every((rows) => rows[company] < rows[company + 1]);
  const sorted = companies.byName.filter(any);
  const changes = [...new Set(columns.flatMap((column) => [...filledYears(column)]))].sort((a, b) => a - b);
  const sortings = new Map<number, Sorting>();
  const sortingIn = (year: number): Sorting => {
    let sorting = sortings.get(year);
    if (!sorting) {
      // Nothing changes between two years with answers.
      const since = changes.findLast((changed) => changed <= year) ?? changes[0] ?? year;
      sorting = since === year ? sortCompanies(columns, starts, sorted, companies.idCount, year) : sortingIn(since);
      sortings.set(year, sorting);
    }
    return sorting;
  };
  let listed = 0;
  return {
    any,
    of(company, year): ArrayLike<number> {
      const sorting = sortingIn(year);
      const place = sorting.kindOf[company];
      if (place < 0) return NOBODY;
      const kind = sorting.kinds[place];
      if (!kind.peers) {
        refuseOverLimit(listed);
        kind.peers = peersOfKind(kind, sorting, companies);
        listed += kind.peers.length;
      }
      return kind.peers;
    },
  };
}
