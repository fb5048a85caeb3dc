// The names that a formula may use without defining them. A test holds these lists equal to the sandbox.
import { MAIN_NAMES } from "./signatures";

export const words = (text: string): string[] => text.trim().split(/\s+/);

/** `STDEV` stands for `STDEV.S` too. */
export const FUNCTION_NAMES: readonly string[] = [...new Set([...MAIN_NAMES.keys()].map((name) => name.split(".")[0]))];

export const GLOBAL_NAMES: readonly string[] = words(`
  AggregateError Array ArrayBuffer BigInt BigInt64Array BigUint64Array Boolean DataView Date Error EvalError
  Float16Array Float32Array Float64Array Function Infinity Int16Array Int32Array Int8Array Iterator JSON Map Math NaN
  Number Object Promise Proxy RangeError ReferenceError Reflect RegExp Set String Symbol SyntaxError TypeError URIError
  Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakSet decodeURI decodeURIComponent encodeURI
  encodeURIComponent escape eval globalThis isFinite isNaN parseFloat parseInt undefined unescape`);

export const BUILT_IN_NAMES: ReadonlySet<string> = new Set([...FUNCTION_NAMES, ...GLOBAL_NAMES]);
