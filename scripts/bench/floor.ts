// The floor: the compiled formula called in a bare loop, in a plain QuickJS, on inputs that are already inside it.
import type { Gathered } from "../../src/calculate/gather/gather";
import { applyOptions } from "../../src/calculate/gather/inputs";
import { readInput } from "../../src/calculate/gather/selection";
import type { Program } from "../../src/formula/compile/program";
import { newQuickJS } from "../../src/sandbox/realm";
import { bundleForQuickJS } from "../guest-script.mjs";

export async function floorFor(
  { body, parameters, references }: Program,
  { selections, companies, years }: Gathered,
): Promise<{ run(): void; results(): number[] }> {
  const context = await newQuickJS();
  const evaluate = (code: string): unknown => context.unwrapResult(context.evalCode(code)).consume(context.dump);
  const contents = 'import { FUNCTIONS } from "./src/sandbox/functions"; Object.assign(globalThis, FUNCTIONS);';
  const { script } = await bundleForQuickJS({ stdin: { contents, resolveDir: process.cwd() } });
  evaluate(script);
  evaluate(`var inputs = [], results = new Float64Array(${years.length}); 0`);
  references.forEach((reference, index) => {
    const values = Array.from(
      years,
      (year, row) => applyOptions(readInput(selections[index], companies[row], year), reference).argument,
    );
    const list = `JSON.parse(${JSON.stringify(JSON.stringify(values))})`;
    evaluate(
      `inputs.push(${values.every((value) => typeof value === "number") ? `Float64Array.from(${list})` : list})`,
    );
  });
  evaluate(`function run() {
    "use strict";
    var formula = function (${parameters}) { ${body} }, out = results, [${parameters}] = inputs;
    for (var i = 0; i < ${years.length}; i++) out[i] = formula(${parameters.map((name) => `${name}[i]`)});
  }`);
  return { run: () => void evaluate("run()"), results: () => evaluate("[...results]") as number[] };
}
