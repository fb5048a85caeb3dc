// What a parameter takes, by its name in the table of functions. A name that is not listed takes any number.

const NAMES_BY_KIND = {
  /** Its fraction is cut off. */
  whole:
    "digits shift integer operation options months days year month day hour minute second numbering basis row column position matchType matchMode searchMode direction tails testType frequency code radix",
  /** Whole, and at least 0. */
  count: "count chosen successes trials failures marked quarter bits order places length times",
  /** Whole, and at least 1. */
  ordinal: "degrees wins sample population observations significance start occurrence dimension timesAYear",
  positive: "positive deviation alpha beta lambda growth life price redemption par",
  notNegative: "size",
  /** From 0 to 1. */
  share: "share",
  /** Between 0 and 1. */
  probability: "probability",
  text: "text part old new separator pattern replacement format unit fromUnit toUnit decimalMark groupMark suffix numeral region",
  flag: "condition cumulative ascending approximate awayFromZero towardZero skipEmpty noCommas european atStart byColumn",
  date: "date startDate endDate",
  /** The numbers among single values and lists. */
  numbers: "numbers",
  /** The same, but in lists text counts as 0, and true as 1. */
  items: "items",
  /** The numbers in one list. */
  list: "list bins flows",
  /** Two of these are read side by side, and only the places where both have a number count. */
  paired: "xs ys",
  /** A list as it is, gaps and text included. */
  cells: "range amounts factors results texts conditions dates holidays",
  /** A list of rows, or a plain list. */
  table: "table",
  /** One value of any type. */
  single: "sought written",
  any: "answer points parts value values criterion case result otherwise ifTrue ifFalse fallback ifMissing full weekend complex array index rows columns database field criteria knownYs knownXs newXs",
};

export type ParameterKind = keyof typeof NAMES_BY_KIND | "number";

const KINDS = new Map(
  Object.entries(NAMES_BY_KIND).flatMap(([kind, names]) =>
    names.split(" ").map((name): [string, ParameterKind] => [name, kind as ParameterKind]),
  ),
);

export function kindOfParameter(name: string): ParameterKind {
  return KINDS.get(name) ?? "number";
}

export function takesOneNumber(kind: ParameterKind): boolean {
  return ["number", "whole", "count", "ordinal", "positive", "notNegative", "share", "probability"].includes(kind);
}

/** Text in it is passed over, or counts as 0. */
export function takesNumbers(kind: ParameterKind): boolean {
  return kind === "numbers" || kind === "items" || kind === "list" || kind === "paired";
}
