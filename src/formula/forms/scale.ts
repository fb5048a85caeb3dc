// A rating adds its inputs as they are, so one that runs to 100 among others that run to 10 outweighs them all.
import { formatNumber } from "../../answers/wording";

export interface Range {
  lowest: number;
  highest: number;
}

/** The least power of ten that holds all values. Undefined where they are all 0, and so tell nothing. */
function scaleOf(range?: Range): number | undefined {
  const size = range && Math.max(Math.abs(range.lowest), Math.abs(range.highest));
  return size ? 10 ** Math.max(0, Math.ceil(Math.log10(size) - 1e-9)) : undefined;
}

/** For each input that is not on the others' scale, what to say after its name. */
export function scaleWarnings(ranges: (Range | undefined)[]): (string | undefined)[] {
  const scales = ranges.map(scaleOf);
  const support = (scale: number): number =>
    scales.filter((other) => other === scale).length + (scale === 10 ? 0.5 : 0);
  const [usual] = [...new Set(scales)]
    .filter((scale) => scale !== undefined)
    .sort((a, b) => support(b) - support(a) || a - b);
  return ranges.map((range, index) => {
    const scale = scales[index];
    if (!range || scale === undefined || scale === usual) return undefined;
    const span = `runs from ${formatNumber(range.lowest)} to ${formatNumber(range.highest)}`;
    return `${span}, on another scale than the inputs that run up to ${formatNumber(usual)}. So it counts for ${scale > usual ? "more" : "less"} than its weight says.`;
  });
}
