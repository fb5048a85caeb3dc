import { describe, expect, test } from "vitest";
import { BUILT_IN_NAMES, FUNCTION_NAMES } from "../formula/syntax/built-in-names";
import { calculateIn, load, resultsOf, sandbox } from "../testing/engine";
import { nodeSandbox } from "./node-sandbox";

const withInput = (body) => `x = {{Core+Whole}}\n${body}`;
const first = async (body) => (await resultsOf(withInput(body)))["Alder 2020"];

test("the names that the checks take as built in are exactly the sandbox's globals", async () => {
  expect((await first("Object.getOwnPropertyNames globalThis")).sort()).toEqual([...BUILT_IN_NAMES].sort());
});

test("raw JavaScript finds nothing of the host", async () => {
  expect(
    await first("`[typeof process, typeof require, typeof fetch, typeof setTimeout, typeof std, typeof entry].join()`"),
  ).toBe(Array(6).fill("undefined").join());
});

test.each([
  "Date.now()",
  "new Date().getTime()",
  "Date()",
  "Math.random()",
  "RAND()",
  "RANDBETWEEN(1, 9)",
  "NOW()",
  "TODAY()",
  "new (new Date(0).constructor)().getTime()",
])("%s fails its row", async (body) => {
  expect(await first(body)).toMatchObject({ error: expect.stringMatching(/clock|random/i) });
});

test.each([
  ["a global", "globalThis.seen = 1", "globalThis.seen"],
  ["a prototype", "Array::seen = 1", "[].seen"],
  ["a built-in function", "SUM.seen = 1", "SUM.seen"],
  ["a namespace", "Math.seen = 1", "Math.seen"],
  ["a shared error value", "NA().seen = 1", "NA().seen"],
  ["an iterator's prototype", "Object.getPrototypeOf([].values()).seen = 1", "[].values().seen"],
  ["a sloppy function's this", 'Function("this.seen = 1")()', "globalThis.seen"],
  [
    "the formula itself",
    'Function("return arguments.callee.caller")().seen = 1',
    '(try Function("return arguments.callee.caller")().seen)',
  ],
])("no row sees what another did to %s", async (_, write, read) => {
  const results = await resultsOf(withInput(`before = ${read} ? 0\ntry ${write}\nbefore`));
  expect(Object.values(results)).toEqual([0, 0, 0, 0, 0]);
});

test("no built-in function changes a list that it is given", async () => {
  const body = `functions = [${FUNCTION_NAMES.join(", ")}].flatMap (f) -> [f, Object.values(f ? {})...]
changers = for f, index in functions
  [flat, nested] = [[3, "1", 2], [[3, 1], 2]]
  for values in [[flat], [flat, 1], [1, flat], [flat, flat], [nested], [nested, 1]]
    try f values...
  index unless JSON.stringify([flat, nested]) == '[[3,"1",2],[[3,1],2]]'
"#{functions.length > 450} #{changers.filter (index) -> index?}"`;
  expect((await resultsOf(`{{Core+Tier}}\n${body}`))["Alder 2020"]).toBe("true ");
});

test("each row gets its own copy of a shared list", async () => {
  const results = await resultsOf(
    withInput(
      "{{Core+Topics | company: Alder; year: 2020}}.push(x) + {{Core+Part | company: Pair; year: 2020}}.push(x)",
    ),
  );
  expect(Object.values(results)).toEqual([6, 6, 6, 6, 6]);
});

test.each([
  ["true", "true"],
  ['"UNKNOWN"', "Unknown"],
  ['" "', null],
  ["[]", null],
  ["0", 0],
  ['[1, "a"]', [1, "a"]],
  ["IFERROR(SQRT(-1), 7)", 7],
  [
    '[rubric("YES", yes: 4), rubric("x", else: 2), rubric("x", y: 2), rubric(["a", "b"], a: 7, b: 7), rubric("a", a: -1)]',
    [4, 2, 0, 10, 0],
  ],
  ["rubric null, else: 2", null],
  ['rubric 0, 0: "ten"', { error: `The rubric's entry "0" is not a number`, line: 2 }],
  ["DATE(2020, 1, 1)", { error: expect.stringContaining("a date"), line: 2 }],
  ["SQRT(-1)", { error: expect.stringContaining("#NUM!"), line: 2 }],
  ['"a" + SQRT(-1)', { error: expect.stringContaining("#NUM!"), line: 2 }],
  ["{}", { error: "The result is an object", line: 2 }],
  ['"x".repeat 1025', { error: expect.stringContaining("1,024"), line: 2 }],
  ["f = -> 1 + f()\nf()", { error: expect.stringContaining("stack overflow"), line: 2 }],
  ['JSON.parse "[".repeat 100000', { error: expect.stringContaining("stack overflow"), line: 2 }],
  ['if x\n  return "a".repeat -1\n1', { error: "invalid repeat count", line: 3 }],
  ["y = null\ny.length\n1", { error: "An empty value (null) has no length", line: 3 }],
])("%j gives %j", async (body, outcome) => expect(await first(body)).toEqual(outcome));

describe("a limit refuses the formula, and the sandbox works on", { tags: "slow" }, () => {
  test.each([
    ["loop\n  try x++ while true\nx", /time limit of 1 s.*Alder, 2020/],
    ["if x == 20 then new Array(2 ** 32 - 1).indexOf(1) else x", /time limit of 1 s.*Birch, 2021/],
    ["try\n  kept = []\n  kept.push new ArrayBuffer(1e7) while true\n1", /memory limit of 128 MB/],
  ])("%j", async (body, message) => {
    await expect(first(body)).rejects.toThrow(message);
    expect(await first("x")).toBe(40);
  });

  test("all rows together have a limit too", async () => {
    const hasty = nodeSandbox({ runMilliseconds: 1 });
    const result = await calculateIn(hasty, withInput("x++ for [1..500000]\nx"));
    hasty.close();
    expect(result.refusal.message).toMatch(/all rows together/);
  });
});

test("a run can be abandoned in the middle of an endless row", async () => {
  const stop = new AbortController();
  const running = calculateIn(sandbox, withInput("x++ while true"), { signal: stop.signal });
  setTimeout(() => stop.abort(), 100);
  await expect(running).rejects.toThrow(/abort/i);
  expect(await first("x")).toBe(40);
});

// Nearly all of a row's time is inside `new Set`, where QuickJS lets the signal to end a slice be caught.
test.each([
  ["fails no row", "new Set(counted).size"],
  ["reaches no catch", "try new Set(counted).size catch then -1"],
])("the end of a slice's time %s", { tags: ["slow"] }, async (_, body) => {
  const answers = Array.from({ length: 60 }, (_, value) => ({
    metric: "A+N",
    company: `C${value}`,
    year: 2020,
    value,
  }));
  const text = `counted = new Uint16Array(60_000).fill({{A+N}})\n${body}`;
  expect(Object.values(await resultsOf(text, await load({ format: 1, answers })))).toEqual(Array(60).fill(1));
});
