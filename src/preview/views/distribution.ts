// The shape of all results, in a form small enough to draw.
import { NUMBER } from "../../answers/column";
import type { Outcomes } from "../../sandbox/sandbox";
import type { Bars, Histogram } from "../messages";

const BINS = 24;
const MOST_BARS = 6;
const QUARTILE_SAMPLE = 2000;

/** A number further than three interquartile ranges from the middle half is an outlier. */
function fencesOf({ numbers, codes }: Outcomes, count: number): [number, number] {
  const step = Math.ceil(count / QUARTILE_SAMPLE);
  const sample: number[] = [];
  for (let row = 0, seen = 0; row < codes.length; row++)
    if (codes[row] === NUMBER && seen++ % step === 0) sample.push(numbers[row]);
  const sorted = Float64Array.from(sample).sort();
  const low = sorted[Math.floor(sorted.length / 4)];
  const high = sorted[Math.floor((sorted.length * 3) / 4)];
  return high > low ? [low - 3 * (high - low), high + 3 * (high - low)] : [-Number.MAX_VALUE, Number.MAX_VALUE];
}

/** 1, 2 or 5 times a power of ten. */
function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** `count` is that of the numbers. */
export function histogramOf(outcomes: Outcomes, count: number): Histogram | undefined {
  if (!count) return undefined;
  const { numbers, codes } = outcomes;
  const fences = fencesOf(outcomes, count);
  const [lowest, highest] = fences;
  let min = Number.MAX_VALUE;
  let max = -Number.MAX_VALUE;
  let outliers = 0;
  let areWhole = true;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] !== NUMBER) continue;
    const number = numbers[row];
    if (number < lowest || number > highest) outliers++;
    else {
      areWhole &&= Number.isInteger(number);
      if (number < min) min = number;
      if (number > max) max = number;
    }
  }
  // Never finer than the digits that an edge keeps.
  const step = roundStep(
    Math.max(max / BINS - min / BINS, Math.max(-min, max) * 1e-9, areWhole || max === min ? 1 : 1e-300),
  );
  const first = Math.floor(min / step) - 1;
  const edges = Array.from({ length: BINS + 5 }, (_, index) => Number(((first + index) * step).toPrecision(12)));
  const counts = new Int32Array(edges.length);
  for (let row = 0; row < codes.length; row++) {
    const number = numbers[row];
    if (codes[row] !== NUMBER || number < lowest || number > highest) continue;
    // The edges have the last word, so that a bar counts exactly the rows that its filter shows.
    const bin = Math.floor(number / step) - first;
    counts[number < edges[bin] ? bin - 1 : number >= edges[bin + 1] ? bin + 1 : bin]++;
  }
  const bins = Array.from(counts, (rows, index) => ({ from: edges[index], to: edges[index + 1], count: rows }));
  return {
    kind: "histogram",
    bins: bins.slice(counts.findIndex(Boolean), counts.findLastIndex(Boolean) + 1),
    isOneNumberEach: areWhole && step === 1,
    outliers,
    fences,
  };
}

/** `rowsByCode` is offset by one, with the numbers first. */
export function barsOf(outcomes: Outcomes, rowsByCode: Int32Array): Bars | undefined {
  const values = new Map<string, number>();
  outcomes.dictionary.items.forEach((outcome, code) => {
    const rows = rowsByCode[code + 1];
    if (outcome.kind !== "known" || !rows) return;
    for (const item of new Set([outcome.value].flat().map(String))) values.set(item, (values.get(item) ?? 0) + rows);
  });
  if (!values.size) return undefined;
  const bars = [...values].map(([value, count]) => ({ value, count })).sort((a, b) => b.count - a.count);
  return { kind: "bars", bars: bars.slice(0, MOST_BARS), others: Math.max(0, bars.length - MOST_BARS) };
}
