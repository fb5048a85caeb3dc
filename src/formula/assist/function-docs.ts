// The functions that the editor offers and explains. Every other built-in name works too.

export interface FunctionDoc {
  name: string;
  /** Optional ones are in brackets; "…" repeats the one before. */
  parameters: string[];
  description: string;
  topic: string;
}

const BY_TOPIC: Record<string, [signature: string, description: string][]> = {
  "Unknown answers": [
    ["isKnown(value)", 'True unless the value is "Unknown". Also a filter: list.filter isKnown.'],
    ["numKnown(list)", 'How many items are not "Unknown".'],
    ["anyKnown(list)", 'True if at least one item is not "Unknown".'],
  ],
  "Totals and averages": [
    ["SUM(values, …)", "Adds numbers, or the numbers in lists."],
    ["PRODUCT(values, …)", "Multiplies numbers together."],
    ["AVERAGE(values, …)", "The mean of the numbers."],
    ["MEDIAN(values, …)", "The middle number. Filter out Unknown first."],
    ["MIN(values, …)", "The smallest number."],
    ["MAX(values, …)", "The largest number."],
    ["SUMPRODUCT(list, list, …)", "Multiplies lists item by item and adds up, as for a weighted total."],
    ["SUMIF(list, criterion, [listToAdd])", 'Adds the items that meet a criterion, such as ">0".'],
    ["AVERAGEIF(list, criterion, [listToAverage])", 'The mean of the items that meet a criterion, such as ">0".'],
    ["SUMSQ(values, …)", "Adds the squares of the numbers."],
    ["GEOMEAN(values, …)", "The geometric mean, which suits growth factors."],
    ["HARMEAN(values, …)", "The harmonic mean, which suits rates."],
    ["TRIMMEAN(list, share)", "The mean after dropping a share of the items, half from each end."],
  ],
  Counting: [
    ["COUNT(values, …)", "How many of the values are numbers."],
    ["COUNTA(values, …)", "How many of the values are not empty."],
    ["COUNTIF(list, criterion)", 'How many items meet a criterion, such as ">10" or "Yes".'],
    ["COUNTIN(list, value)", "How many items equal the value exactly."],
    ["COUNTUNIQUE(values, …)", "How many different values there are."],
  ],
  Statistics: [
    ["STDEV.S(values, …)", "The standard deviation of a sample."],
    ["STDEV.P(values, …)", "The standard deviation of a whole population."],
    ["VAR.S(values, …)", "The variance of a sample."],
    ["VAR.P(values, …)", "The variance of a whole population."],
    ["LARGE(list, k)", "The k-th largest number."],
    ["SMALL(list, k)", "The k-th smallest number."],
    ["RANK.EQ(number, list, [ascending])", "A number's place in a list, where 1 is the largest."],
    ["PERCENTILE.INC(list, share)", "The value below which a share of the list lies; 0.5 is the median."],
    ["PERCENTRANK.INC(list, number)", "Where a number stands in a list, from 0 to 1."],
    ["QUARTILE.INC(list, quarter)", "The first, second or third quartile."],
    ["STANDARDIZE(number, mean, deviation)", "How many standard deviations a number lies above the mean."],
    ["CORREL(list, list)", "How closely two lists move together, from -1 to 1."],
    ["SLOPE(ys, xs)", "The slope of the straight line that fits the points best."],
    ["FORECAST(x, ys, xs)", "Where that straight line stands at x."],
    ["RRI(periods, first, last)", "The steady growth rate that leads from the first value to the last."],
  ],
  Numbers: [
    ["ROUND(number, digits)", "Rounds to a number of decimals."],
    ["ROUNDUP(number, digits)", "Rounds away from zero."],
    ["ROUNDDOWN(number, digits)", "Rounds towards zero."],
    ["MROUND(number, multiple)", "Rounds to the nearest multiple."],
    ["CEILING(number, multiple)", "Rounds up to a multiple."],
    ["FLOOR(number, multiple)", "Rounds down to a multiple."],
    ["INT(number)", "Rounds down to a whole number."],
    ["ABS(number)", "The number without its sign."],
    ["SIGN(number)", "1 for a positive number, -1 for a negative one, and 0 for zero."],
    ["SQRT(number)", "The square root."],
    ["POWER(number, exponent)", "Raises to a power, like number ** exponent."],
    ["EXP(number)", "e to the power of the number."],
    ["LN(number)", "The natural logarithm."],
    ["LOG10(number)", "The logarithm to base 10."],
    ["LOG(number, base)", "The logarithm to any base."],
    ["MOD(number, divisor)", "What is left over after dividing."],
    ["CONVERT(number, fromUnit, toUnit)", 'Changes a measurement\'s unit, as from "mi" to "km".'],
  ],
  Conditions: [
    ["IF(condition, ifTrue, ifFalse)", "Chooses between two values. Both are worked out first."],
    ["IFS(condition, value, …)", "The value after the first condition that holds."],
    ["SWITCH(value, case, result, …)", "The result after the case that equals the value."],
    ["IFERROR(value, fallback)", "The fallback if the value is a spreadsheet error, and otherwise the value."],
    ["AND(conditions, …)", "True if every condition holds."],
    ["OR(conditions, …)", "True if any condition holds."],
    ["NOT(condition)", "True if the condition does not hold."],
    ["ISNUMBER(value)", "True for a number."],
    ["ISTEXT(value)", 'True for text, "Unknown" included.'],
  ],
  Lists: [
    ["FLATTEN(lists, …)", "Makes one plain list out of lists inside lists."],
    ["NUMBERS(values, …)", "Keeps only the numbers."],
    ["UNIQUE(values, …)", "Keeps each value once. Spread a list into it: UNIQUE(list...)."],
    ["MATCH(value, list, kind)", "A value's position in a list, from 1. Pass 0 as the kind for an exact match."],
    ["CHOOSE(position, values, …)", "The value at a position, from 1."],
    ["JOIN(list, [separator])", "Joins a list's items into one text."],
    ["SPLIT(text, separator)", "Cuts a text into a list."],
  ],
  Text: [
    ["CONCATENATE(texts, …)", "Joins texts end to end."],
    ["LEN(text)", "The number of characters."],
    ["LEFT(text, count)", "The first characters."],
    ["RIGHT(text, count)", "The last characters."],
    ["MID(text, start, count)", "Characters from the middle, where the first is 1."],
    ["LOWER(text)", "The text in small letters."],
    ["UPPER(text)", "The text in capitals."],
    ["TRIM(text)", "The text without extra spaces."],
    ["SUBSTITUTE(text, old, new)", "Replaces each occurrence of one text with another."],
    ["VALUE(text)", "Reads a number out of text."],
    ["REGEXMATCH(text, pattern)", "True if a regular expression matches."],
    ["REGEXEXTRACT(text, pattern)", "The part that a regular expression matches."],
    ["REGEXREPLACE(text, pattern, replacement)", "Replaces the first match of a regular expression."],
  ],
  Regions: [
    ["country(region)", "The country that a region lies in, from the region table."],
    ["iloRegion(region)", "The ILO world region that a region lies in, from the region table."],
  ],
};

export const FUNCTION_DOCS: readonly FunctionDoc[] = Object.entries(BY_TOPIC).flatMap(([topic, entries]) =>
  entries.map(([signature, description]) => {
    const [name, parameters] = signature.slice(0, -1).split("(");
    return { name, parameters: parameters.split(", "), description, topic };
  }),
);

export function signatureOf({ name, parameters }: FunctionDoc): string {
  return `${name}(${parameters.join(", ")})`;
}
