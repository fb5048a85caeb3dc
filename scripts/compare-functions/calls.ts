// Invented calls of a function, by its parameters' names and kinds: ordinary values, with gaps, text and edges.
import { takesOneNumber } from "../../src/formula/syntax/parameter-kinds";
import {
  fitsCount,
  type Parameter,
  parameterAt,
  type Signature,
  signatureNamed,
} from "../../src/formula/syntax/signatures";
import type { Call, Cell } from "../../src/testing/function-calls";

type Value = Call["values"][number];
type Makers = Record<string, (() => Value) | undefined>;

const OPTIONS = ["Yes", "No", "Partly", "Unknown", "Yes (UK)", "yes"];
const TEXTS = [
  "Tier 1",
  " alder  foods ",
  "birch-textiles ltd",
  "o'neil & SONS",
  "Café élan",
  "aaa",
  "a*b?",
  "",
  "Yes (UK Act)",
];
const UNITS = [
  "g kg mg lbm ozm ton stone uk_ton",
  "m km cm mi ft in yd Nmi",
  "J kJ MJ GJ Wh kWh MWh cal BTU",
  "l ml m3 km3 ft3 gal uk_gal barrel",
  "m2 km2 ha ft2 mi2 uk_acre",
  "C F K",
  "sec mn hr day yr",
  "W kW MW HP",
].map((units) => units.split(" "));
const FORMATS = [
  "0",
  "0.00",
  "#,##0",
  "#,##0.0",
  "0%",
  "0.0%",
  "000",
  "#.##",
  "0.00E+00",
  "$#,##0.00",
  '0.0 "t"',
  "0.0;(0.0)",
  "#,##0,",
];

export function makeCall(name: string, random: () => number): Call {
  const between = (least: number, most: number): number => least + Math.floor(random() * (most - least + 1));
  const oneOf = <Item>(...items: Item[]): Item => items[between(0, items.length - 1)];
  const decimal = (least: number, most: number, digits = 2): number =>
    between(least * 10 ** digits, most * 10 ** digits) / 10 ** digits;
  const number = (): number =>
    oneOf(between(-9, 12), decimal(-99, 99), decimal(0, 99), decimal(-1, 1), decimal(0, 9, 3));
  const length = oneOf(1, 2, 3, 4, 5, 6, 7, 8, 8, 9);
  const listOf = <Item>(item: () => Item, count = length): Item[] => Array.from({ length: count }, item);
  const small = random() < 0.4;
  const cell = (): Cell => (random() < 0.2 ? oneOf(null, "Unknown") : small ? between(1, 6) : number());
  const list = (): Cell[] => listOf(cell, length + Number(random() < 0.05));
  const full = (): number[] => listOf(() => decimal(1, 99), length + 2);
  const hasOptions = random() < 0.5;
  const key = (): Cell => (hasOptions ? oneOf(...OPTIONS) : between(0, 12));
  const keys = hasOptions ? ["No", "Partly", "Unknown", "Yes"] : [1, 3, 5, 10];
  const date = (from: number): number =>
    // Half of them near the end of a month.
    random() < 0.5
      ? from + between(0, 700)
      : Date.UTC(1900 + Math.floor(from / 365), between(2, 24), between(-2, 1)) / 864e5 + 25569;
  const dateText = (): string => new Date((date(43000) - 25569) * 864e5).toISOString().slice(0, 10);
  const units = oneOf(...UNITS);
  const radix = { BIN: 2, OCT: 8, HEX: 16 }[name.slice(0, 3)] ?? 10;
  const square = (): number[][] => listOf(() => listOf(() => between(1, 9), 2), 2);

  const byKind: Makers = {
    number,
    whole: () => between(-1, 4),
    count: () => oneOf(between(0, 12), between(0, 5), decimal(-1, 9, 1)),
    ordinal: () => oneOf(between(1, 30), between(1, 4), between(0, 9)),
    positive: () => oneOf(decimal(0, 9), between(0, 5), decimal(1, 3)),
    notNegative: () => oneOf(decimal(0, 9), between(-1, 5)),
    share: () => oneOf(decimal(0, 1), decimal(0, 1), oneOf(0, 0.25, 0.5, 1, 1.5)),
    probability: () => oneOf(decimal(0.01, 0.99), decimal(0.001, 0.999, 3), oneOf(0.05, 0.5, 1.2, -1)),
    text: () => (random() < 0.1 ? number() : oneOf(...TEXTS)),
    flag: () => random() < 0.5,
    date: () => oneOf<Cell>(date(43000), date(43000), dateText()),
    numbers: () => (random() < 0.8 ? list() : number()),
    items: list,
    list,
    paired: list,
    cells: list,
    any: () => oneOf<Cell>(number(), oneOf(...OPTIONS), number()),
  };
  const byName: Makers = {
    values: list,
    range: () => (hasOptions ? listOf(() => oneOf(...OPTIONS, null)) : list()),
    criterion: () =>
      hasOptions
        ? oneOf("Yes", "NO", "=yes", "<>No", "Y*", "*UK*", "Partl?", "<>*s", "<>", "=", "*", ">P")
        : oneOf<Cell>(between(1, 6), `${oneOf("", "=", "<", "<=", ">", ">=", "<>")}${oneOf(between(1, 6), number())}`),
    texts: () => oneOf<Value>(oneOf(...TEXTS), number(), 0),
    conditions: () => oneOf<Value>(true, false, between(0, 2), list()),
    part: () => oneOf("a", "A", "er", "uk", "a?", "t*s", "~*", "é"),
    old: () => oneOf("a", "aa", "e", " ", "T"),
    format: () => oneOf(...FORMATS),
    written: () => oneOf("12.5", "40%", "1,500", "1e3", "-3", "many", "12 t", " 7 ", "$5", "1,5", dateText(), "12:30"),
    sought: key,
    case: key,
    table: () => (name === "HLOOKUP" ? [keys, listOf(number, 4)] : keys.map((first) => [first, number()])),
    results: () => listOf(number, 4),
    position: () => oneOf(between(0, 4), 1.7),
    k: () => oneOf(between(0, 8), between(1, 3)),
    multiple: () => oneOf(0.01, 0.05, 0.1, 0.25, 1, 2, 5, -2, 0),
    divisor: () => oneOf(between(-4, 7), 0.25, 2.5),
    exponent: () => oneOf(between(-3, 4), 0.5),
    operation: () => (name === "SUBTOTAL" ? between(0, 12) + oneOf(0, 100) : between(1, 13)),
    options: () => between(0, 7),
    tails: () => between(1, 2),
    testType: () => between(1, 3),
    trials: () => between(5, 40),
    population: () => between(30, 60),
    bits: () => oneOf(between(0, 255), between(0, 2 ** 40)),
    code: () => between(32, 126),
    radix: () => oneOf(2, 8, 16, 36),
    numeral: () => between(0, 500).toString(radix).toUpperCase(),
    integer: () => between(-600, 600),
    places: () => between(4, 10),
    fromUnit: () => oneOf(...units),
    toUnit: () => oneOf(...units, ...units, "kg"),
    complex: () => `${between(1, 4)}${oneOf("+", "-")}${between(2, 4)}i`,
    suffix: () => oneOf("i", "j"),
    array: square,
    knownYs: full,
    knownXs: full,
    newXs: full,
    salvage: () => decimal(0, 99),
    year: () => between(1990, 2030),
    month: () => between(1, name === "DB" ? 12 : 14),
    day: () => between(0, 33),
    hour: () => between(0, 30),
    minute: () => between(0, 90),
    second: () => between(0, 90),
    months: () => between(-14, 14),
    days: () => between(-20, 40),
    numbering: () => oneOf(1, 2, 11, 13, 17, name === "WEEKNUM" ? 21 : 3),
    basis: () => between(0, 4),
    unit: () => oneOf("Y", "M", "D", "YM", "YD", "MD"),
    startDate: () => date(43000),
    endDate: () => date(name.startsWith("TBILL") ? 43100 : 43600),
    weekend: () => oneOf<Cell>(1, 2, 7, 11, "0000011", "1000001"),
    holidays: () => listOf(() => date(43400), 3),
    dates: () => listOf(() => date(43000), 4).sort(),
    flows: () => [-decimal(50, 150), ...listOf(() => decimal(20, 80), 3)],
    rate: () => decimal(0.01, 0.2),
    guess: () => 0.1,
    periods: () => between(5, 20),
    period: () => between(1, 5),
    life: () => between(5, 12),
    payment: () => -decimal(100, 200),
    present: () => decimal(300, 500),
    future: () => decimal(0, 50),
    cost: () => decimal(500, 900),
    factor: () => oneOf(1, 1.5, 2),
    fraction: () => oneOf(2, 8, 16, 32),
    frequency: () => oneOf(1, 2, 4),
    price: () => decimal(80, 99),
    redemption: () => 100,
  };
  const wholes = (): Value => listOf(() => between(0, 30), 3);
  const forFunction: Record<string, Makers | undefined> = {
    GCD: { numbers: wholes },
    LCM: { numbers: wholes },
    MULTINOMIAL: { numbers: wholes },
    MATCH: { range: () => keys, matchType: () => between(0, 1) },
    SERIESSUM: { x: () => decimal(0.1, 3), power: () => between(0, 3), step: () => between(1, 3), list: full },
    FVSCHEDULE: { list: () => listOf(() => decimal(0, 0.2)) },
    FREQUENCY: { bins: () => listOf(() => between(-5, 20), 3) },
    PROB: {
      xs: () => [1, 2, 3, 4],
      ys: () => [0.1, 0.2, 0.3, oneOf(0.4, 0.4, 0.5)],
      lower: () => between(0, 2),
      upper: () => between(2, 5),
    },
    "T.TEST": { range: list },
    "BETA.DIST": { x: () => decimal(0, 1), lower: () => between(-2, 0), upper: () => between(1, 3) },
    BETADIST: { x: () => decimal(0, 1), lower: () => between(-2, 0), upper: () => between(1, 3) },
    "BETA.INV": { lower: () => between(-2, 0), upper: () => between(1, 3) },
    ROMAN: { count: () => between(0, 4100) },
    ARABIC: { text: () => oneOf("XIV", "mcmxc", "MMXXVI", "", "many") },
    DECIMAL: { text: () => oneOf("101", "17", "FF", "zz", "19") },
    DATEVALUE: { text: () => oneOf(dateText(), dateText(), "many", "5 March 2020") },
    TIMEVALUE: { text: () => oneOf("12:30", "6:15:20", "2:30 PM", "many", `${dateText()} 18:00`) },
    NUMBERVALUE: {
      text: () => oneOf("1.234,5", "1,234.5", "12,5%", "3", "many"),
      decimalMark: () => oneOf(".", ","),
      groupMark: () => oneOf(".", ",", " "),
    },
    "RANK.EQ": { number: () => between(1, 6) },
    "RANK.AVG": { number: () => between(1, 6) },
    "PERCENTRANK.INC": { significance: () => 13 },
    "PERCENTRANK.EXC": { significance: () => 13 },
    RATE: {
      periods: () => between(10, 14),
      payment: () => -decimal(100, 120),
      present: () => decimal(700, 900),
      future: () => decimal(-50, 5),
    },
    SWITCH: { value: key },
    CODE: { text: () => oneOf(...OPTIONS) },
    TEXT: { value: () => oneOf(number(), number() * 1000) },
  };

  const signature = signatureNamed(name) as Signature;
  const valueFor = (parameter: Parameter): Value => {
    if (takesOneNumber(parameter.kind) && random() < 0.02) return "Unknown";
    const make =
      forFunction[signature.name]?.[parameter.name] ?? byName[parameter.name] ?? byKind[parameter.kind] ?? number;
    return make();
  };
  const counts = Array.from({ length: signature.parameters.length + 3 }, (_, count) => count);
  const count = oneOf(...counts.filter((wanted) => fitsCount(signature, wanted)));
  return {
    name,
    values: Array.from({ length: count }, (_, at) => valueFor(parameterAt(signature, at, count) as Parameter)),
  };
}
