// What LibreOffice can't witness: the rules that Excel documents, with values worked out from them by arithmetic.
import fc from "fast-check";
import { expect, test } from "vitest";
import { resultsOf, sandbox } from "../../testing/engine";
import { inSandbox } from "../../testing/function-calls";

const shown = (call) => `{{Core+Tier}}\nJSON.stringify(${call}).replace(/\\uFFFF/g, "")`;
const resultOf = async (call) => JSON.parse((await resultsOf(shown(call)))["Alder 2020"]);
const TENS = "[13, 12, 11, 8, 4, 3, 2, 1, 1, 1]";

test.each([
  // Single values are converted, and the same values in a list are passed over.
  [
    '[SUM("3", 2, true), SUM(["3", 2, true]), SUM("Unknown", 2, null), COUNT("3", ["3"]), MAXA([true, -1])]',
    [6, 2, 2, 1, 1],
  ],
  ['[MAX([]), SUM([]), PRODUCT(["Unknown"]), AVERAGE([]), MEDIAN([null])]', [0, 0, 0, "#DIV/0!", "#NUM!"]],
  [
    "[SUM([1, NA()]), MAX(1, 0 / 0), COUNT([1, NA()]), ROUND([1, 2]), ROUND([1.5]), ABS()]",
    ["#N/A", "#VALUE!", 1, "#VALUE!", 2, "#N/A"],
  ],
  ['[-1, 2].map(ABS).concat([1, "a"].filter(ISNUMBER))', [1, 2, 1]],
  [`[2, 4, 8, 5].map (x) -> PERCENTRANK(${TENS}, x)`, [0.333, 0.555, 0.666, 0.583]],
  [`[PERCENTRANK.EXC(${TENS}, 4), PERCENTRANK.EXC(${TENS}, 4, 1), PERCENTRANK(${TENS}, 14)]`, [0.545, 0.5, "#N/A"]],
  ["[RANK(10, [26, 4]), RANK(0.3, [0.1 + 0.2, 1]), MODE(6, 1, 1, 6), MODE.MULT(6, 1, 1, 6)]", ["#N/A", 2, 6, [6, 1]]],
  [
    "[STDEV(0.1, 0.1, 0.1), SLOPE([1, 2, 3], [0.1, 0.1, 0.1]), GEOMEAN(0, 1), SUMXMY2([5, 6], [null, 2])]",
    [0, "#DIV/0!", "#NUM!", 16],
  ],
  ["ROUND(GEOMEAN((1e300 for [1..9]), 1e290) / 1e299, 9)", 1],
  [
    "[ROUND(1.005, 2), ROUND(-2.5), ROUND(1e21, 2), INT(4.35 * 100), MOD(0.3, 0.1), MOD(7, -3), FLOOR(0.85, 0.05)]",
    [1.01, -3, 1e21, 435, 0, -2, 0.85],
  ],
  ["[MROUND(5, -2), CEILING(1.2), POWER(0, 0), LOG(1000), LOG(8, 2), LOG10(1000)]", ["#NUM!", 2, "#NUM!", 3, 3, 3]],
  [
    '[COUNTIF(["1", 1, 2], 1), COUNTIF(["a*", "ab"], "a~*"), COUNTIF([null, "", "a"], ""), COUNTIF([0.4, 0.2], ">30%")]',
    [2, 1, 2, 1],
  ],
  [
    '[SUM(COUNTIF(["a", "b", "c"], ["a", "c"])), SUMIF([1, 2], ">0", [5]), COUNTIFS([1, null], "<>1", [1, 1], 1)]',
    [2, "#VALUE!", 1],
  ],
  [
    '[IF("No", 1, 0), IF("false", 1, 0), IF(FALSE, 1, 0), IF(true, null, 1), IF(false, 1), IFS(NA(), 1, true, 2)]',
    ["#VALUE!", 0, 0, 0, false, "#N/A"],
  ],
  [
    '[IFERROR(1 / 0, 7), IFNA(1 / 0 > 1, 7), ISBLANK(undefined), AND("true", "Partly", 1), ERROR.TYPE(NA()), LEN("a" + NA())]',
    [7, true, true, true, 7, "#N/A"],
  ],
  ['VLOOKUP(x, [["Yes", 10], ["Partly", 5], ["No", 0]], 2) for x in ["No", "Perhaps"]', [0, "#N/A"]],
  [
    '[VLOOKUP("p*", [["Yes", 10], ["Partly", 5]], 2, FALSE), MATCH(4, [9, 5, 1], -1), INDEX([[1, 2], [3, 4]], 2), INDEX([[1, 2], [3, 4]], 0, 2)]',
    [5, 2, [3, 4], [2, 4]],
  ],
  [
    '[XLOOKUP("no", ["Yes", "No"], [1, 2]), XLOOKUP(4, [9, 1, 5], [1, 2, 3], 0), XLOOKUP(4, [9, 1, 5], [1, 2, 3], 0, -1), XLOOKUP(4, [9, 1, 5], [1, 2, 3], 0, 1)]',
    [2, 0, 2, 3],
  ],
  [
    '[SORT([10, "b", null, 9, "A"]), SORT([[1, 5], [2, 30]], 2, -1)]',
    [
      [9, 10, "A", "b", null],
      [
        [2, 30],
        [1, 5],
      ],
    ],
  ],
  ['[UNIQUE(["a", "A", "b"]), UNIQUE([1, 1, 2], false, true), UNIQUE(1, 2, 1)]', [["a", "b"], [2], [1, 2]]],
  [
    '[DOLLAR(-1234.567), FIXED(1234.567, -1), TEXT(5, "#.##"), TEXT(DATE(2020, 3, 5), "d mmm yyyy"), TEXT("Unknown", "0.0"), CHAR(128)]',
    ["($1,234.57)", "1,230", "5.", "5 Mar 2020", "Unknown", "€"],
  ],
  [
    '[NUMBERVALUE("1,234.5"), CONCAT(0.1 + 0.2, true), VALUE("5 March"), YEAR(DATEVALUE("5 March 2020"))]',
    [1234.5, "0.3TRUE", "#VALUE!", 2020],
  ],
  [
    '[CONVERT(1, "lbm", "kg"), CONVERT(1, "ton", "lbm"), CONVERT(1000, "cal", "J"), WEEKNUM(DATE(2019, 12, 31))]',
    [0.45359237, 2000, 4186.8, 53],
  ],
])("%s", async (call, expected) => expect(await resultOf(`(${call})`)).toEqual(expected));

test.each([
  ["SUM(list, null)", 2_450_035_000],
  ['AVERAGE(list, "Unknown")', 35_000.5],
  [
    "[LARGE(list, 2), SMALL(list, 2), PERCENTILE(list, 1), RANK(1, list), MAXA(list)]",
    [69_999, 2, 70_000, 70_000, 70_000],
  ],
  ["ROUND(VAR.P(list), 2)", (70_000 ** 2 - 1) / 12],
  ['COUNTIF(list, ">1")', 69_999],
  ['MAXIFS(list, list, "<9")', 8],
  ["ROUND(CORREL(list, list), 9)", 1],
  ["MATCH(69999, list)", 69_999],
  ["SUMPRODUCT(list, list)", (70_000 * 70_001 * 140_001) / 6],
])("a list of 70,000 numbers is no problem for %s", { tags: "slow" }, async (call, expected) => {
  expect(await resultOf(`do (list = [1..70000]) -> ${call}`)).toEqual(expected);
});

test("rounding agrees with whole-number arithmetic on the decimal digits", async () => {
  const cases = fc.sample(
    fc.tuple(fc.bigInt(-(10n ** 9n), 10n ** 9n), fc.integer({ min: 0, max: 8 }), fc.integer({ min: 1, max: 4 })),
    { seed: 7, numRuns: 1000 },
  );
  for (const [name, added] of Object.entries({
    ROUND: (unit) => unit / 2n,
    ROUNDUP: (unit) => unit - 1n,
    ROUNDDOWN: () => 0n,
  })) {
    // Every other number ends in a 5, where it is hardest.
    const digitsOf = ([digits], index) => (index % 2 ? digits : digits * 10n + 5n);
    const calls = cases.map((each, index) => ({
      name,
      values: [Number(`${digitsOf(each, index)}e-${each[1]}`), each[1] - each[2]],
    }));
    const expected = cases.map((each, index) => {
      const digits = digitsOf(each, index);
      const unit = 10n ** BigInt(each[2]);
      const sign = digits < 0n ? -1n : 1n;
      return Number(`${sign * ((sign * digits + added(unit)) / unit)}e${each[2] - each[1]}`);
    });
    expect(await inSandbox(sandbox, calls)).toEqual(expected);
  }
});

test("the quick way of a total gives exactly what the general one does", async () => {
  const lists = fc.sample(
    fc.array(
      fc.integer().map((number) => number / 7),
      { minLength: 1 },
    ),
    { seed: 12, numRuns: 200 },
  );
  const calls = (...more) =>
    ["SUM", "AVERAGE", "MAX", "MIN"].flatMap((name) => lists.map((list) => ({ name, values: [list, ...more] })));
  expect(await inSandbox(sandbox, calls())).toEqual(await inSandbox(sandbox, calls(null)));
});
