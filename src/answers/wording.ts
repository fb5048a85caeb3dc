// Phrases that messages share, the same on the server, the command line and the screen.
import { endOfText, startOfText } from "./characters";
import type { Value } from "./values";

const grouped = new Intl.NumberFormat("en", { maximumFractionDigits: 4 });
const tiny = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });

const fixed: Intl.NumberFormat[] = [];

/** Grouped and shortened for reading. Unless `decimals` say so, a number that is not zero never shows as 0. */
export function formatNumber(number: number, decimals?: number): string {
  const size = Math.abs(number);
  if (decimals !== undefined && size < 1e21) {
    fixed[decimals] ??= new Intl.NumberFormat("en", {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      signDisplay: "negative",
    });
    return fixed[decimals].format(number);
  }
  if (size >= 1e21 || (size > 0 && size < 1e-7)) return number.toExponential(3);
  return (size < 1 ? tiny : grouped).format(number);
}

const exact = new Intl.NumberFormat("en", { maximumSignificantDigits: 17 });

/** Grouped, with every digit. */
export function formatExactly(number: number): string {
  return String(number).includes("e") ? String(number) : exact.format(number);
}

export function formatValue(value: Value, decimals?: number): string {
  if (Array.isArray(value)) return value.map((item) => formatValue(item, decimals)).join(", ");
  return typeof value === "number" ? formatNumber(value, decimals) : value;
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export function listed(items: readonly string[], conjunction = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function shortened(text: string, length = 60): string {
  return text.length > length ? `${startOfText(text, length - 1)}…` : text;
}

/** The titles of one series of metrics differ at their ends, so this keeps most of the end. */
export function shortenedInside(text: string, length: number): string {
  const start = Math.floor(length / 3);
  return text.length > length ? `${startOfText(text, start)}…${endOfText(text, length - start - 1)}` : text;
}

export function quoted(text: string): string {
  return `"${shortened(text, 120)}"`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The first few, and how many more. */
export function someOf(names: readonly string[], most = 5): string {
  return listed(
    names.length > most ? [...names.slice(0, most - 1), `${formatNumber(names.length - most + 1)} more`] : names,
  );
}
