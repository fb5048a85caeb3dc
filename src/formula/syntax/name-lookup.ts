// Turns the names in a reference into metrics, companies and groups, or says what is near.
import type { Catalog } from "../../answers/catalog";
import { type Metric, titleOf } from "../../answers/metric";
import { closest, type NameIndex, nameKey } from "../../answers/names";
import { listed, quoted } from "../../answers/wording";
import { FormulaError, replaceWith, type Span } from "./diagnostic";
import { type Piece, writtenName } from "./reference-syntax";
import { isSlipFor } from "./slips";

/** A draft's short names, `M0`, `M1`, …, and the full names that they stand for. */
export type ShortNames = Readonly<Record<string, string>>;

/** A place in the text that names a metric. */
export interface Mention extends Span {
  metric: Metric;
  short: boolean;
  inOption: boolean;
}

export function isShortName(text: string): boolean {
  return /^M\d+$/i.test(text);
}

export class NameLookup {
  readonly mentions: Mention[] = [];

  constructor(
    readonly catalog: Catalog,
    private readonly shortNames: ShortNames,
  ) {}

  /** The full name behind a short name; any other text as it is. */
  expanded(text: string): string {
    return (isShortName(text) && this.shortNames[text.toUpperCase()]) || text;
  }

  mention(piece: Piece, metric: Metric, inOption: boolean): Metric {
    this.mentions.push({ from: piece.from, to: piece.to, metric, short: isShortName(piece.text), inOption });
    return metric;
  }

  metric(piece: Piece, inOption = false): Metric {
    const name = this.expanded(piece.text);
    if (isShortName(name)) {
      const message = `The short name ${name} stands for no metric here. Pick one with "Add metric", or write its full name.`;
      throw new FormulaError(piece, message);
    }
    if (!name) throw new FormulaError({ from: piece.from - 2, to: piece.to + 2 }, "This reference names no metric.");
    const { metrics } = this.catalog;
    const found = matches(name, [metrics]);
    if (found.length === 1) return this.mention(piece, found[0], inOption);
    const renamed = metrics.items.find(({ formerNames }) => formerNames?.some((old) => nameKey(old) === nameKey(name)));
    if (renamed) {
      const message = `${quoted(name)} has been renamed to ${quoted(renamed.name)}.`;
      throw new FormulaError(piece, message, replaceWith(piece, writtenName(renamed.name)));
    }
    throw noSuchName({ ...piece, text: name }, "metric", found, this.nearMetrics(name), writtenName);
  }

  private nearMetrics(name: string): string[] {
    const names = this.catalog.metrics.names();
    if (name.includes("+")) return closest(name, names);
    const titles = closest(name, new Set(names.map(titleOf)));
    return titles.flatMap((title) => names.filter((known) => titleOf(known) === title)).slice(0, 3);
  }
}

/** The exact matches; failing those, the matches with punctuation ignored. */
export function matches<Item extends { name: string }>(name: string, indexes: NameIndex<Item>[]): Item[] {
  const exact = indexes.flatMap((index) => index.get(name) ?? []);
  return exact.length ? exact : indexes.flatMap((index) => index.alike(name));
}

export function noSuchName(
  piece: Piece,
  kind: string,
  found: { name: string }[],
  near: string[],
  write: (name: string) => string,
): FormulaError {
  if (found.length > 1) {
    const names = listed(
      found.slice(0, 5).map(({ name }) => quoted(name)),
      "or",
    );
    return new FormulaError(piece, `${quoted(piece.text)} could mean ${names}. Write the one that you mean in full.`);
  }
  const hint = near.length ? ` Did you mean ${listed(near.map(quoted), "or")}?` : "";
  const fixes = near.map((name) => ({ ...replaceWith(piece, write(name)), isGuess: !isSlipFor(piece.text, name) }));
  const sure = fixes.filter(({ isGuess }) => !isGuess);
  return new FormulaError(
    piece,
    `There is no ${kind} named ${quoted(piece.text)}.${hint}`,
    ...(sure.length ? sure : fixes),
  );
}
