import { expect, test } from "vitest";
import { importFaults } from "./import-faults.mjs";

const ORDER = { src: "low < left right < testing", "src/low": "first < * < last < entry.ts" };
const TREE = [
  "src/low/first/a.ts",
  "src/low/shared.ts",
  "src/low/other.ts",
  "src/low/last/index.ts",
  "src/low/entry.ts",
  "src/left/view.tsx",
  "src/right/b.ts",
  "src/right/b.css",
  "src/testing/data.ts",
];
const faultsWith = (path, text = "", order = ORDER) =>
  importFaults(order, new Map([...TREE.map((name) => [name, ""]), [path, text]]));

test.each([
  ["src/left/view.tsx", "../low/last"],
  ["src/low/shared.ts", "./other"],
  ["src/low/last/index.ts", "../shared"],
  ["src/low/entry.ts", "./last"],
  ["src/low/first/a.test.ts", "../../testing/data"],
  ["src/low/first/a.test.ts", "../entry"],
  ["src/low/entry.test.ts", "./last"],
])("%s may import %s", (path, written) => {
  expect(faultsWith(path, `import "${written}";`)).toEqual([]);
});

test.each([
  ["src/low/shared.ts", "../left/view", "in src, low may not import from left"],
  ["src/left/view.tsx", "../right/b.css", "in src, left may not import from right"],
  ["src/right/b.ts", "../left/view", "in src, right may not import from left"],
  ["src/low/first/a.ts", "../last", "in src/low, first may not import from last"],
  ["src/low/first/a.ts", "../shared", "in src/low, first may not import from shared.ts"],
  ["src/low/shared.ts", "./entry", "in src/low, shared.ts may not import from entry.ts"],
  ["src/right/b.ts", "../testing/data", "in src, right may not import from testing"],
  ["src/low/first/a.test.ts", "../last", "in src/low, first may not import from last"],
  ["src/right/b.test.ts", "../../e2e/app", "this is no source file in src"],
])("%s may not import %s", (path, written, fault) => {
  expect(faultsWith(path, `// é\nimport "${written}";`)).toEqual([`${path}:2: "${written}": ${fault}.`]);
});

test.each([
  'import type { B } from "../right/b";',
  'export { b } from "../right/b";',
  'export * from "../right/b";',
  'import text from "../right/b.ts?script";',
  'type B = import("../right/b").B;',
  'const view = <p onClick={() => import("../right/b")} />;',
  'new Worker(new URL("../right/b.ts", import.meta.url));',
])("an import is seen in %s", (text) => {
  expect(faultsWith("src/left/view.tsx", text)).toEqual([expect.stringMatching(/left may not import from right/)]);
});

test("the table must name every folder, at every depth, and nothing else", () => {
  expect(faultsWith("src/new/a.ts")).toEqual(["src/new has no place in the table."]);
  expect(faultsWith("src/left/inner/a.ts")).toEqual(["src/left/inner has no place in the table."]);
  expect(faultsWith("src/loose.ts")).toEqual(["src/loose.ts has no place in the table."]);
  expect(faultsWith("src/right/b.ts", "", { ...ORDER, "src/right": "gone < *" })).toEqual([
    "src/right/gone is in the table, but does not exist.",
  ]);
});
