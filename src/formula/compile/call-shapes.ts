// What a call may give.
import { UNKNOWN } from "../../answers/values";
import { answersKey } from "../syntax/references";
import { argumentsNamed, type BuiltInCall, builtInCall } from "./calls";
import { definitionOf } from "./flow";
import type { Parsed } from "./parsed";
import { ANY, afterTest, leafOf, type Shape, type ShapeOf, union } from "./shape";
import { contains, endingsOf, isFunction, methodName, type Node } from "./tree";

const among = (names: string): ReadonlySet<string> => new Set(names.split(" "));

const KEEPS_UNIT = among("SUM AVERAGE MEDIAN MIN MAX ABS ROUND ROUNDUP ROUNDDOWN LARGE SMALL PERCENTILE.INC");
const GIVES_NUMBER = among(
  "COUNT COUNTA COUNTIN COUNTUNIQUE numKnown rubric SQRT POWER SUMPRODUCT LEN DAYS YEAR MONTH DAY N VALUE INT MOD",
);
const GIVES_BOOLEAN = among("isKnown anyKnown AND OR XOR NOT ISNUMBER ISTEXT ISERROR ISBLANK ISNA EXACT");
const GIVES_TEXT = among("TEXT FIXED DOLLAR CONCATENATE TEXTJOIN JOIN LEFT RIGHT MID");
const GIVES_DATE = among("DATE DATEVALUE EDATE EOMONTH WORKDAY WORKDAY.INTL");
const CHOOSES = among("IF IFS SWITCH CHOOSE");

const CHANGES_TEXT: Record<string, ((text: string) => string) | undefined> = {
  LOWER: (text) => text.toLowerCase(),
  toLowerCase: (text) => text.toLowerCase(),
  UPPER: (text) => text.toUpperCase(),
  toUpperCase: (text) => text.toUpperCase(),
  TRIM: (text) => text.trim(),
  trim: (text) => text.trim(),
};

function changedText(name: string, shape: Shape): Shape | undefined {
  const change = Object.hasOwn(CHANGES_TEXT, name) && CHANGES_TEXT[name];
  if (!change || !shape.category || shape.any) return undefined;
  const { category, options, standIns = [], tested = [] } = shape;
  return { text: true, category, options: options?.map(change), tested: [...standIns, ...tested].map(change) };
}

/** What the formula's own function gives. */
function resultShape(callee: Node | undefined, parsed: Parsed, of: ShapeOf): Shape {
  const definition = callee && definitionOf(callee, parsed);
  if (!definition || !isFunction(definition)) return ANY;
  const returns = parsed.tokens.some((token) => token.text === "return" && contains(definition, token));
  return returns ? ANY : afterTest(union(endingsOf(definition.body as Node).map(of)));
}

/** One level of lists less. */
function flattened({ item, ...single }: Shape): Shape {
  return item ? union([item, { ...single, mixed: false }]) : single;
}

function methodShape(call: Node, parsed: Parsed, of: ShapeOf): Shape {
  const [first] = call.arguments;
  const method = methodName(call) ?? "";
  const list = of(call.callee.object);
  const { item, order, filtered } = list;
  if (/^(?:includes|some|every|startsWith|endsWith)$/.test(method)) return { boolean: true };
  if (!item) return changedText(method, list) ?? ANY;
  if (method === "flat") return { item: first ? leafOf(item) : flattened(item), filtered };
  if (method === "map") return { item: resultShape(first, parsed, of), order, filtered };
  if (method === "concat") return { item: union([item, ...call.arguments.map(of).map(flattened)]), filtered };
  if (/^(?:slice|sort|reverse|toSorted|toReversed)$/.test(method)) return { item, filtered };
  if (method !== "filter") return ANY;
  const staysWhole = order?.reference?.only && first?.name === "isKnown";
  const source = order?.reference ? answersKey(order.reference) : order?.key;
  const shorter = staysWhole
    ? order
    : order && { key: `${source} ${parsed.text.slice(call.callee.object.to, call.to)}`, dropsGaps: true };
  const isKnown = (text: string): boolean => text !== UNKNOWN;
  const options = item.options?.filter(isKnown);
  if (first?.name === "isKnown")
    return {
      item: { ...item, standIns: item.standIns?.filter(isKnown), options, text: item.text && options?.length !== 0 },
      order: shorter,
      filtered,
    };
  if (first?.name === "ISNUMBER") return { item: { number: true, unit: item.unit }, order: shorter };
  // Any other test may keep only one kind of item.
  const isOneKind = !item.mixed && !(item.number && item.text);
  return { item: isOneKind ? afterTest(item) : ANY, order: shorter, filtered: true };
}

function builtInShape(call: BuiltInCall, of: ShapeOf): Shape {
  const { name } = call.signature;
  const given = call.node.arguments;
  if (KEEPS_UNIT.has(name) && given[0]) return { number: true, unit: leafOf(of(given[0])).unit };
  if (name === "FLATTEN")
    return { item: leafOf(union(given.map(of))), filtered: given.some((list) => of(list).filtered) };
  if (name === "NUMBERS")
    return {
      item: { number: true },
      order: of(given[0]).order && { key: `numbers ${given[0].from}`, dropsGaps: true },
    };
  if (CHOOSES.has(name)) {
    const results = argumentsNamed(call, "ifTrue", "ifFalse", "result", "otherwise").map(of);
    return afterTest(union(name === "IF" && given.length < 3 ? [...results, { boolean: true }] : results));
  }
  if (GIVES_NUMBER.has(name)) return { number: true };
  if (GIVES_TEXT.has(name)) return { text: true };
  if (GIVES_DATE.has(name)) return { date: true };
  return GIVES_BOOLEAN.has(name) ? { boolean: true } : (changedText(name, of(given[0])) ?? ANY);
}

export function callShape(call: Node, parsed: Parsed, of: ShapeOf): Shape {
  const builtIn = builtInCall(call, parsed);
  if (builtIn) return builtInShape(builtIn, of);
  if (methodName(call)) return methodShape(call, parsed, of);
  const isNumber = call.callee.name === "Number" && !parsed.scopes.variableOf.has(call.callee);
  return isNumber ? { number: true } : resultShape(call.callee, parsed, of);
}
