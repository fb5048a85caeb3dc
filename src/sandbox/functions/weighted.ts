const shown = (value: unknown): string =>
  typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : Array.isArray(value) ? "a list" : String(value);

/** The weighted mean of `[value, weight]` pairs. A `null` value is left out, together with its weight. */
export function weighted(parts: unknown): number | string | Error | null {
  if (!Array.isArray(parts)) throw new Error("weighted needs a list of pairs, as in [[a, 60], [b, 40]]");
  let sum = 0;
  let total = 0;
  let left = 0;
  let hasWeight = parts.length === 0;
  let settled: string | Error | undefined;
  for (let index = 0; index < parts.length; index++) {
    const pair = parts[index];
    if (!Array.isArray(pair) || pair.length !== 2)
      throw new Error("Each part of weighted is a pair of a value and its weight, as in [a, 60]");
    const value = pair[0];
    const weight = pair[1];
    if (!Number.isFinite(weight) || weight < 0)
      throw new Error(`A weight is a number of 0 or more, and this one is ${shown(weight)}`);
    hasWeight ||= weight > 0;
    if (value === null || value === undefined) continue;
    if (typeof value === "number") sum += value * weight;
    else if (value === "Unknown") settled ??= value;
    else if (value instanceof Error) settled = value;
    else throw new Error(`weighted takes numbers, and one value is ${shown(value)}. Give it points with a score first`);
    total += weight;
    left++;
  }
  if (!hasWeight) throw new Error("The weights are all 0");
  if (!left) return null;
  if (!total) throw new Error("Every input that has an answer has the weight 0");
  if (!settled && !Number.isFinite(total)) throw new Error("The weights are too large to add up");
  return settled ?? sum / total;
}
