// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these texts are source code
import { expect, test } from "vitest";
import { slowPatterns } from "./slow-patterns.mjs";

const faultsIn = (...lines) => slowPatterns("a.tsx", lines.join("\n"));

test.each([
  "text.split(/\\s*;/);",
  "const view = <p>{/^\\d+\\.?\\d*$/.test(text)}</p>;",
  "/^(?:a+)+$/.test(text);",
  'new RegExp("\\\\s+$");',
  'RegExp("\\\\s+" + "$", "g");',
  'export const SPACES = String.raw`\\s*`; const END = new RegExp(`${SPACES};`, "g");',
  'const KEYS = ["a", "b"] as const; new RegExp(`\\\\s+(?:${KEYS.join("|")})`);',
])("%s is slow", (code) => {
  expect(faultsIn("// é", code)).toEqual([expect.stringMatching(/^a\.tsx:2: .* is slow at .* on a long run of/)]);
});

test.each([
  "text.split(/(?<!\\s)\\s*;/);",
  "/^\\d+(?:\\.\\d*)?$/.test(text);",
  "/\\s*;/y.test(text);",
  'const SPACES = "\\\\s*"; new RegExp(`^${SPACES};`);',
  'const text = "/\\\\s*;/";',
])("%s is quick", (code) => {
  expect(faultsIn(code)).toEqual([]);
});

test.each(["new RegExp(`^${name}`);", 'new RegExp("a", flags);'])("%s can't be checked", (code) => {
  expect(faultsIn(code)).toEqual([expect.stringContaining("can't be checked")]);
});

test("a mark with a reason excuses only the line below it, and must be needed there", () => {
  const mark = "// slow-pattern: the text has at most 60 characters";
  const slow = "/\\s*;/.test(text);";
  expect(faultsIn(mark, slow)).toEqual([]);
  expect(faultsIn(mark, slow, slow)).toEqual([expect.stringMatching(/^a\.tsx:3: /)]);
  expect(faultsIn("// slow-pattern: ", slow)).toEqual([expect.stringMatching(/^a\.tsx:2: /)]);
  expect(faultsIn(mark, "/;/.test(text);")).toEqual([expect.stringMatching(/^a\.tsx:1: No slow expression/)]);
});
