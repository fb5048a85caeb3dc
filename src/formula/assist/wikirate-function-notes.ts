// Wikirate has Formula.js as it is, and here the functions give what Excel does.
import { listed } from "../../answers/wording";
import { builtInPath } from "../compile/calls";
import type { Parsed } from "../compile/parsed";
import { isMember } from "../compile/tree";
import { MAIN_NAMES, SPREADSHEET_NAMES } from "../syntax/signatures";

/** By main names. A function gets the first that fits. */
const DIFFERENCES: [RegExp, string][] = [
  [/^(?:rubric|weighted|XLOOKUP)$/, "Wikirate has no NAMES."],
  [
    /^(?:COUNT|SUM|AVERAGE|MAX|MIN)IFS?$/,
    'On Wikirate, NAMES can differ: criteria mind the case, have no wildcards, and can join "Unknown" into a sum.',
  ],
  [
    /^(?:ROUND.*|TRUNC|INT|MROUND|CEILING.*|FLOOR.*)$/,
    "On Wikirate, NAMES can differ at an edge, since decimals are not exact there: ROUNDDOWN(0.29 * 100, 0) is 28.",
  ],
  [/^MOD$/, "On Wikirate, NAMES can be wrong for negative numbers: MOD(-3, 3) is 3."],
  [/^(?:SUM|AVERAGE|MIN|MAX|COUNT.*)$/, "On Wikirate, NAMES can differ for true, false, and numbers in quotes."],
  [
    /^(?:MEDIAN|PRODUCT|SUM.+|LARGE|SMALL|STDEV.*|VAR.*|PERCENT.*|QUARTILE.*|RANK.*|MODE.*|.*MEAN|CORREL|PEARSON|SLOPE|INTERCEPT|FORECAST)$/,
    "On Wikirate, NAMES can count gaps and text in a list as 0, or give an error for them. Here they are passed over.",
  ],
  [
    /^(?:IF|IFS|AND|OR|NOT)$/,
    'On Wikirate, NAMES can differ where a condition is text: any text counts as true in IF, also "false".',
  ],
  [
    /^(?:SWITCH|MATCH|.?LOOKUP)$/,
    "On Wikirate, NAMES can differ in minding the case of text, and for a list that is out of order.",
  ],
  [/^/, "On Wikirate, NAMES can differ from Excel, which is followed here. Compare some results."],
];

/** Formula.js has only the names with a dot for these. */
const PLAIN_NAMES = /^(?:RANK|STDEV|VAR|PERCENTILE|QUARTILE|PERCENTRANK|MODE|POISSON|WEIBULL|CONFIDENCE)$/;

export function functionNotes(parsed: Parsed): string[] {
  const paths = parsed.nodes.flatMap((node) =>
    node.field === "object" || (node.field === "property" && isMember(node.parent ?? node))
      ? []
      : (builtInPath(node, parsed) ?? []),
  );
  const used = [...new Set(paths)].filter(
    (name) => name === "rubric" || name === "weighted" || SPREADSHEET_NAMES.includes(MAIN_NAMES.get(name) ?? ""),
  );
  const differenceOf = (name: string): unknown => DIFFERENCES.find(([names]) => names.test(MAIN_NAMES.get(name) ?? ""));
  const notes = DIFFERENCES.flatMap((difference) => {
    const names = used.filter((name) => differenceOf(name) === difference);
    return names.length ? difference[1].replace("NAMES", listed(names)) : [];
  });
  const plain = used.filter((name) => PLAIN_NAMES.test(name)).map((name) => `${MAIN_NAMES.get(name)} for ${name}`);
  return plain.length ? [`Wikirate lacks some plain names. Write ${listed(plain)} there.`, ...notes] : notes;
}
