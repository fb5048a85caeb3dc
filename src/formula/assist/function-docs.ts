// What the editor says of each function.
import { CAVEATS } from "../syntax/function-caveats";
import { MAIN_NAMES, shownParameters, signatureNamed } from "../syntax/signatures";

export interface FunctionDoc {
  name: string;
  /** Optional ones are in brackets; "…" repeats what stands before it. */
  parameters: string[];
  description: string;
  topic: string;
}

const BY_TOPIC: Record<string, [name: string, description: string][]> = {
  "Unknown answers": [
    ["isKnown", 'True unless the value is "Unknown". Also a filter: list.filter isKnown.'],
    ["numKnown", 'How many items are not "Unknown".'],
    ["anyKnown", 'True if at least one item is not "Unknown".'],
  ],
  "Totals and averages": [
    ["SUM", "Adds numbers, or the numbers in lists."],
    ["PRODUCT", "Multiplies numbers together."],
    ["AVERAGE", "The mean of the numbers."],
    ["MEDIAN", "The middle number."],
    ["MIN", "The smallest number."],
    ["MAX", "The largest number."],
    ["SUMPRODUCT", "Multiplies lists item by item and adds up, as for a weighted total."],
    ["SUMIF", 'Adds the items that meet a criterion, such as ">0".'],
    ["AVERAGEIF", 'The mean of the items that meet a criterion, such as ">0".'],
    ["SUMSQ", "Adds the squares of the numbers."],
    ["GEOMEAN", "The geometric mean, which suits growth factors."],
    ["HARMEAN", "The harmonic mean, which suits rates."],
    ["TRIMMEAN", "The mean after dropping a share of the items, half from each end."],
  ],
  Counting: [
    ["COUNT", "How many of the values are numbers."],
    ["COUNTA", "How many of the values are not empty."],
    ["COUNTIF", 'How many items meet a criterion, such as ">10", "Yes" or "Yes*". Case is ignored.'],
    ["COUNTIFS", "How many places meet a criterion in each of several lists."],
    ["COUNTIN", "How many items equal the value exactly."],
    ["COUNTUNIQUE", "How many different values there are."],
  ],
  Statistics: [
    ["STDEV.S", "The standard deviation of a sample."],
    ["STDEV.P", "The standard deviation of a whole population."],
    ["VAR.S", "The variance of a sample."],
    ["VAR.P", "The variance of a whole population."],
    ["LARGE", "The k-th largest number."],
    ["SMALL", "The k-th smallest number."],
    ["RANK", "A number's place in a list, where 1 is the largest."],
    ["PERCENTILE", "The value below which a share of the list lies; 0.5 is the median."],
    ["PERCENTRANK", "Where a number stands in a list, from 0 to 1."],
    ["QUARTILE", "The first, second or third quartile."],
    ["STANDARDIZE", "How many standard deviations a number lies above the mean."],
    ["CORREL", "How closely two lists move together, from -1 to 1."],
    ["SLOPE", "The slope of the straight line that fits the points best."],
    ["FORECAST", "Where that straight line stands at x."],
    ["RRI", "The steady growth rate that leads from the first value to the last."],
  ],
  Numbers: [
    ["ROUND", "Rounds to a number of decimals."],
    ["ROUNDUP", "Rounds away from zero."],
    ["ROUNDDOWN", "Rounds towards zero."],
    ["MROUND", "Rounds to the nearest multiple."],
    ["CEILING", "Rounds up to a multiple."],
    ["FLOOR", "Rounds down to a multiple."],
    ["INT", "Rounds down to a whole number."],
    ["ABS", "The number without its sign."],
    ["SIGN", "1 for a positive number, -1 for a negative one, and 0 for zero."],
    ["SQRT", "The square root."],
    ["POWER", "Raises to a power, like number ** exponent."],
    ["EXP", "e to the power of the number."],
    ["LN", "The natural logarithm."],
    ["LOG10", "The logarithm to base 10."],
    ["LOG", "The logarithm to any base."],
    ["MOD", "What is left over after dividing."],
    ["CONVERT", 'Changes a measurement\'s unit, as from "mi" to "km".'],
  ],
  Conditions: [
    ["IF", "Chooses between two values."],
    ["IFS", "The value after the first condition that holds."],
    ["SWITCH", "The result after the case that equals the value."],
    ["rubric", 'Points from 0 to 10 for an answer, as in rubric(policy, { "Yes": 10, "else": 0 }).'],
    ["weighted", "The weighted mean of pairs, as in weighted([[a, 60], [b, 40]]). It leaves out a null value."],
    ["IFERROR", "The fallback if the value is a spreadsheet error, and otherwise the value."],
    ["AND", "True if every condition holds."],
    ["OR", "True if any condition holds."],
    ["NOT", "True if the condition does not hold."],
    ["ISBLANK", "True for a gap, where the reference says not_researched: false."],
    ["ISNUMBER", "True for a number."],
    ["ISTEXT", 'True for text, "Unknown" included.'],
  ],
  Lists: [
    ["FLATTEN", "Makes one plain list out of lists inside lists."],
    ["NUMBERS", "Keeps only the numbers."],
    ["UNIQUE", "Keeps each item of a list once."],
    ["MATCH", "A value's position in a list, from 1. Pass 0 last for an exact match."],
    ["VLOOKUP", "A column's value in the row that starts with a value. Pass false last for an exact match."],
    ["XLOOKUP", "The result at the place where a list holds a value."],
    ["SORT", "A list in ascending order."],
    ["CHOOSE", "The value at a position, from 1."],
    ["JOIN", "Joins a list's items into one text."],
    ["SPLIT", "Cuts a text into a list."],
  ],
  Text: [
    ["CONCATENATE", "Joins texts end to end."],
    ["LEN", "The number of characters."],
    ["LEFT", "The first characters."],
    ["RIGHT", "The last characters."],
    ["MID", "Characters from the middle, where the first is 1."],
    ["LOWER", "The text in small letters."],
    ["UPPER", "The text in capitals."],
    ["TRIM", "The text without extra spaces."],
    ["SUBSTITUTE", "Replaces each occurrence of one text with another."],
    ["TEXT", 'A number or a date as text, in a format such as "0.0%".'],
    ["VALUE", "Reads a number out of text."],
    ["REGEXMATCH", "True if a regular expression matches."],
    ["REGEXEXTRACT", "The part that a regular expression matches."],
    ["REGEXREPLACE", "Replaces the first match of a regular expression."],
  ],
  Dates: [
    ["DATE", "A date."],
    ["DAYS", "The number of days from the second date to the first."],
    ["YEAR", "A date's year."],
  ],
  Regions: [
    ["country", "The country that a region lies in, from the region table."],
    ["iloRegion", "The ILO world region that a region lies in, from the region table."],
  ],
};

const DESCRIBED = new Map(
  Object.entries(BY_TOPIC).flatMap(([topic, entries]) =>
    entries.map(([name, description]) => [MAIN_NAMES.get(name), { name, description, topic }] as const),
  ),
);

/** For any name that can be called. */
export function docFor(name: string): FunctionDoc | undefined {
  const signature = signatureNamed(name);
  if (!signature) return undefined;
  const caveat = CAVEATS.get(signature.name);
  const { description = caveat ? `It ${caveat}.` : "As in a spreadsheet.", topic = "" } =
    DESCRIBED.get(signature.name) ?? {};
  return { name, parameters: shownParameters(signature), description, topic };
}

/** The ones that Help lists, and that completion offers first. */
export const FUNCTION_DOCS: readonly FunctionDoc[] = [...DESCRIBED.values()].flatMap(({ name }) => docFor(name) ?? []);

export function signatureOf({ name, parameters }: FunctionDoc): string {
  return `${name}(${parameters.join(", ")})`;
}
