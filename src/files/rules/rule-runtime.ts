// What compiled rules call while they run.
import equal from "ajv/dist/runtime/equal.js";
import ucs2length from "ajv/dist/runtime/ucs2length.js";
import { RE2JS } from "re2js";

export function linearPattern(pattern: string): { test(text: string): boolean; toString(): string } {
  const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern));
  return { test: (text) => compiled.matcher(text).find(), toString: () => pattern };
}

export function require(path: string): { default: unknown } {
  const helper: unknown = path.endsWith("equal") ? equal : ucs2length;
  // Bundlers differ on whether a CommonJS default export arrives wrapped.
  return typeof helper === "function" ? { default: helper } : (helper as { default: unknown });
}
