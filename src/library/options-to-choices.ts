// The library's options, which are also the command's flags, in the form that the reader takes.
import type { Choices } from "../files/choices";
import type { ReadingOptions } from "./public";

function forAll<Choice>(choice: Choice | undefined): Record<string, Choice> | undefined {
  return choice === undefined ? undefined : { "*": choice };
}

function byName<Choice extends string>(
  given: Choice | Readonly<Record<string, Choice>> | undefined,
): Record<string, Choice> | undefined {
  return typeof given === "object" ? given : forAll(given);
}

export function choicesFrom(options: ReadingOptions): Choices {
  return {
    columns: forAll(options.column),
    headerRows: forAll(options.headerRow),
    sheets: options.sheet && [...options.sheet],
    metrics: forAll(options.metric || undefined),
    years: forAll(options.year),
    companies: forAll(options.company),
    designer: options.designer,
    types: byName(options.type),
    decimals: byName(options.decimal),
    strayText: byName(options.strayText),
    conflicts: byName(options.conflicts),
    units: byName(options.units),
    splitYears: byName(options.splitYears),
    blanks: byName(options.blanks),
    faultyRows: byName(options.faultyRows),
    totals: byName(options.totals),
    encodings: byName(options.encoding),
    same: options.same,
    sameAll: options.sameAll,
    namesakes: byName(options.namesakes),
  };
}
