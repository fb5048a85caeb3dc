// Lists of years as people type them: "2018-2020, 2023".
import { FIRST_YEAR, yearsBetween } from "../../answers/values";

export function parseYears(text: string): number[] {
  const parts = text
    .replace(/\s+/g, " ")
    .replace(/ ?(?:\.\.|[-–]|to) ?/g, "-")
    .split(/[\s,;]+/)
    .filter(Boolean);
  const years = parts.flatMap((part) => {
    const [first, last = first] = /^\d{4}(?:-\d{4})?$/.test(part) ? part.split("-").map(Number) : [0];
    if (first < FIRST_YEAR || last < first)
      throw new Error(`"${part}" is not a year or a range of years. Write them like 2018-2020, 2023.`);
    return yearsBetween(first, last);
  });
  return [...new Set(years)].sort((a, b) => a - b);
}

export function yearsText(years: readonly number[] = []): string {
  const starts = years.filter((year) => !years.includes(year - 1));
  const ends = years.filter((year) => !years.includes(year + 1));
  return starts.map((start, index) => (start === ends[index] ? start : `${start}–${ends[index]}`)).join(", ");
}
