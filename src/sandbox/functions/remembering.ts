// The built-in functions as a formula over shared lists gets them. A call whose lists are all shared is worked out once.
import { MAIN_NAMES, type Signature, signatureNamed, takesList } from "../../formula/syntax/signatures";
import { FUNCTIONS } from "./index";
import { lookupFor, rankingFor } from "./lookups";
import { countCells, factsByList, heldCells, isPlainData, markShared, OBJECT_CELLS } from "./shared-lists";

type Call = (...given: unknown[]) => unknown;

/** A tree with one level for each argument. */
interface Calls {
  next?: Map<unknown, Calls>;
  result?: unknown;
}

/** Beyond this, the calls differ by row, and keeping them would only take memory. */
const MOST_CALLS = 1000;
const MOST_CELLS = 11_000_000;

/** A Map can't tell -0 from 0. */
const isKey = (value: unknown): boolean => (Object(value) === value ? factsByList.has(value) : !Object.is(value, -0));

function remembering(name: string, calculate: Call): Call {
  const lookUp = lookupFor(name);
  return (...given) => {
    const found = lookUp?.(given);
    if (found !== undefined) return found;
    const facts = factsByList.get(given.find(Array.isArray));
    if (!facts || !given.every(isKey)) return calculate(...given);
    facts[name] ??= { count: 0 };
    const all = facts[name] as Calls & { count: number };
    let calls: Calls | undefined = all;
    for (const value of given) calls = calls?.next?.get(value);
    if (calls?.result !== undefined) return calls.result;

    const result = calculate(...given);
    if (all.count++ >= MOST_CALLS || heldCells() > MOST_CELLS || !isPlainData(result)) return result;
    markShared(result);
    let last: Calls = all;
    for (const value of given) {
      last.next ??= new Map();
      if (!last.next.has(value)) last.next.set(value, {});
      last = last.next.get(value) as Calls;
      countCells(OBJECT_CELLS * 2);
    }
    last.result = result;
    return result;
  };
}

function twinOf(path: string, member: unknown): unknown {
  const main = MAIN_NAMES.get(path);
  const call = member as Call;
  if (main && !takesList(signatureNamed(main) as Signature) && !Object.keys(call).length) return member;
  const general = main && remembering(main, call);
  const twin = general ? (rankingFor(main, general) ?? general) : {};
  const members = Object.entries(call).map(([name, inner]) => [name, twinOf(`${path}.${name}`, inner)]);
  return Object.freeze(Object.assign(twin, Object.fromEntries(members)));
}

const twins = new Map<string, unknown>();

export function sharingFunction(name: string): unknown {
  if (!twins.has(name)) twins.set(name, twinOf(name, FUNCTIONS[name]));
  return twins.get(name);
}
