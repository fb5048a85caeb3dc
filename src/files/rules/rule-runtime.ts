// What compiled rules call while they run.
import equal from "ajv/dist/runtime/equal.js";
import ucs2length from "ajv/dist/runtime/ucs2length.js";
import { fullFormats } from "ajv-formats/dist/formats.js";
import { RE2JS } from "re2js";

export function linearPattern(pattern: string): { test(text: string): boolean; toString(): string } {
  const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern));
  return { test: (text) => compiled.matcher(text).find(), toString: () => pattern };
}

/** 19.99 / 0.01 is not whole in binary, so a few units in the last place are allowed. */
export function isMultiple(value: number, step: number): boolean {
  const steps = value / step;
  return Math.abs(steps - Math.round(steps)) <= Math.abs(steps) * 4 * Number.EPSILON;
}

type FormatTest = (text: string) => boolean;

function formatTest(name: keyof typeof fullFormats): FormatTest {
  const format = fullFormats[name];
  const test = (typeof format === "object" && "validate" in format ? format.validate : format) as RegExp | FormatTest;
  return (text) => (test instanceof RegExp ? test.test(text) : test(text));
}

/** The same, with letters of any script. */
function international(name: keyof typeof fullFormats): FormatTest {
  const test = formatTest(name);
  return (text) => test(text.replace(/[^\p{ASCII}\p{Z}\p{C}]/gu, "x"));
}

const PLAIN_FORMATS = [
  "date",
  "time",
  "date-time",
  "email",
  "hostname",
  "ipv4",
  "ipv6",
  "uri",
  "uri-reference",
  "uri-template",
  "json-pointer",
  "relative-json-pointer",
  "regex",
] as const;

/** Those of draft 7. */
export const formats: Record<string, FormatTest> = {
  ...Object.fromEntries(PLAIN_FORMATS.map((name) => [name, formatTest(name)])),
  "idn-email": international("email"),
  "idn-hostname": international("hostname"),
  iri: international("uri"),
  "iri-reference": international("uri-reference"),
};

export function require(path: string): { default: unknown } {
  const helper: unknown = path.endsWith("equal") ? equal : ucs2length;
  // Bundlers differ on whether a CommonJS default export arrives wrapped.
  return typeof helper === "function" ? { default: helper } : (helper as { default: unknown });
}
