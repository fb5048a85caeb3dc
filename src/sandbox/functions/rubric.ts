export const MOST_POINTS = 10;

/** An answer's own entry, ignoring case, else the entry "else", else 0. A list scores the sum of its items. */
export function rubric(answer: unknown, points: Record<string, unknown>): number | null {
  if (answer === null || answer === undefined) return null;
  if (Object(points) !== points) throw new Error('rubric needs the points for each option, as in "Yes": 10');
  const keys = Object.keys(points);
  const keyFor = (text: string): string | undefined => keys.find((key) => key.toLowerCase() === text);
  let total = 0;
  for (const item of [answer].flat(Number.POSITIVE_INFINITY)) {
    if (item instanceof Error || (typeof item === "number" && !Number.isFinite(item))) return Number.NaN;
    const key = item === null ? undefined : (keyFor(String(item).toLowerCase()) ?? keyFor("else"));
    const earned = key === undefined ? 0 : points[key];
    if (typeof earned !== "number") throw new Error(`The rubric's entry ${JSON.stringify(key)} is not a number`);
    total += earned;
  }
  return Math.max(0, Math.min(MOST_POINTS, total));
}
