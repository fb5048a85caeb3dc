import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { QUICKER_PATTERNS } from "./compiler-patterns.mjs";
import { slowPatterns } from "./slow-patterns.mjs";
import { pathsIn } from "./source-files.mjs";

test.each(QUICKER_PATTERNS)("%s finds the same as %s, which is not slow", (slow, quick) => {
  const texts = fc.string({ unit: fc.constantFrom(" ", "\t", "\n", "\u2028", "a", "#"), maxLength: 12 });
  const findsComments = slow.source.includes("#");
  const marked = (text, pattern) => text.replace(pattern, findsComments ? "$1<$2>" : "<$&|$1>");
  fc.assert(
    fc.property(texts, (text) => marked(text, slow) === marked(text, quick)),
    { seed: 1, numRuns: 2000 },
  );
  expect(slowPatterns("a.js", `${quick};`)).toEqual([]);
});

test.each(["dist/node", "dist/app"])("the compiler in %s has the quicker expressions", (folder) => {
  const scripts = pathsIn(folder).filter((path) => path.endsWith(".js"));
  const compilers = scripts
    .map((path) => readFileSync(path, "utf8"))
    .filter((code) => code.includes("unmatched ") && code.includes("OUTDENT"));
  expect(compilers).not.toEqual([]);
  for (const code of compilers)
    expect(QUICKER_PATTERNS.filter(([, quick]) => !code.includes(String(quick)))).toEqual([]);
});
