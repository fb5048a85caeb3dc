// A mistyped year is an ordinary answer, but it stretches the known years and so changes every formula's rows.
import { counted } from "./wording";

/** Years further apart than this belong to different runs. */
const WIDEST_GAP = 5;

type YearCounts = ReadonlyMap<number, number>;

/** The years of `coming` that are new, and lie apart from the run of years with the most answers. */
export function farYearWarnings(stored: YearCounts, coming: YearCounts): { year: number; message: string }[] {
  const runs: { first: number; last: number; answers: number }[] = [];
  for (const year of [...new Set([...stored.keys(), ...coming.keys()])].sort((a, b) => a - b)) {
    if (year - (runs.at(-1)?.last ?? 0) > WIDEST_GAP) runs.push({ first: year, last: year, answers: 0 });
    const run = runs[runs.length - 1];
    run.last = year;
    run.answers += (stored.get(year) ?? 0) + (coming.get(year) ?? 0);
  }
  if (runs.length < 2) return [];
  // Of two runs of one size, the one nearer to the present is more likely meant.
  const distance = ({ last }: (typeof runs)[number]): number => Math.abs(last - new Date().getFullYear());
  const [{ first, last }] = runs.sort((a, b) => b.answers - a.answers || distance(a) - distance(b));
  const others = first === last ? first : `${first}–${last}`;
  return [...coming]
    .filter(([year]) => !stored.has(year) && (year < first || year > last))
    .sort(([a], [b]) => a - b)
    .map(([year, answers]) => ({
      year,
      message: `The year ${year}, with ${counted(answers, "answer")}, is far from the others (${others}). Is it mistyped?`,
    }));
}
