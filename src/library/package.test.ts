// The built package, in scripts of their own.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { printedByScript } from "../testing/library";
import * as source from "./node-entry";

const slow = { tags: "slow" };
const START = `
  const { calculate, check, readData } = await import("formula-lab");
  const data = await readData([{ name: "a.csv", content: "Metric,Company,Year,Value\\nA+N,Alder,2020,2" }]);
`;

test("both builds export what the types declare, and nothing else", slow, async () => {
  const types = readFileSync("dist/library/index.d.ts", "utf8");
  const declared = [...types.matchAll(/^export (?:function|class) (\w+)/gm)].map(([, name]) => name).sort();
  expect(Object.keys(source).sort()).toEqual(declared);
  const printed = await printedByScript(`
    for (const path of ["formula-lab", "formula-lab/dist/library/browser.js"])
      console.log(Object.keys(await import(path)).join());`);
  expect(printed).toBe(`${declared.join()}\n`.repeat(2));
});

test.for([
  ["a result", `(await calculate({ "A+B": "{{A+N}} * 2" }, data)).results[0].value`, "4"],
  ["no formula", "(await check({}, data)).diagnostics.length", "0"],
  ["an error", `await calculate({ "A+B": "%PDF" }, data).catch(({ name }) => name)`, "DataError"],
  [
    "an endless loop",
    `(await calculate({ "A+B": "n = {{A+N}}\\nn++ while true\\nn" }, data)).errors[0].message`,
    "time limit",
  ],
  [
    "a loop that only the watchdog ends",
    `(await check({ "A+B": "new Array(2 ** 32 - 1).indexOf({{A+N}})" }, data)).diagnostics.at(-1).message`,
    "time limit",
  ],
  [
    "a formula that fills the memory",
    `(await calculate({ "A+B": "new ArrayBuffer({{A+N}} * 2e8).byteLength" }, data)).errors[0].message`,
    "memory limit",
  ],
])("a script ends by itself after %s", slow, async ([, expression, expected]) => {
  expect(await printedByScript(`${START} console.log(${expression});`)).toContain(expected);
});

test("calls at the same time share one worker, and one that fails spoils no other", slow, async () => {
  const printed = await printedByScript(`${START}
    let workers = 0;
    process.on("worker", () => workers++);
    const texts = Array.from({ length: 30 }, (_, at) => (at === 3 ? "%PDF" : "{{A+N}} * " + at));
    const calls = await Promise.allSettled(texts.map((text) => calculate({ "A+B": text }, data)));
    console.log(JSON.stringify({ workers, values: calls.map(({ value }) => value?.results[0].value) }));`);
  const values = Array.from({ length: 30 }, (_, at) => (at === 3 ? null : at * 2));
  expect(JSON.parse(printed)).toEqual({ workers: 1, values });
});

test("it loads neither SQLite, Fastify nor commander", slow, async () => {
  const hooks = `
    import { writeSync } from "node:fs";
    export function resolve(name, context, next) {
      writeSync(1, name + "\\n");
      return next(name, context);
    }`;
  const printed = await printedByScript(
    `(await import("node:module")).register("./hooks.mjs", import.meta.url);
    ${START}
    await check({ "A+B": "{{A+N}}" }, data);
    const { cache } = (await import("node:module")).createRequire(import.meta.url);
    console.log(Object.keys(cache).join("\\n"));`,
    { "hooks.mjs": hooks },
  );
  expect(printed).toMatch(/^papaparse$/m);
  expect(printed).not.toMatch(/sqlite|fastify|commander/i);
});
