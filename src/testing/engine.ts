// The engine in this process, with the real sandbox in its worker.
import { afterAll } from "vitest";
import { answerOf } from "../calculate/run/answer-of";
import { type CalculateOptions, calculate, refusalsIn } from "../calculate/run/calculate";
import { fileFromBytes } from "../files/read/source-file";
import { readFiles } from "../files/read-files";
import { dataOf } from "../files/settle/bundle-data";
import { analyse } from "../formula/analyse";
import { nodeSandbox } from "../sandbox/node-sandbox";
import type { Sandbox } from "../sandbox/sandbox";
import { SMALL_DATA } from "./small-data";

export const sandbox = nodeSandbox();
afterAll(() => sandbox.close());

export async function load(dataSet: object) {
  const bundle = await readFiles([fileFromBytes("data.json", JSON.stringify(dataSet))]);
  if (bundle.errors) throw new Error(JSON.stringify(bundle.problems));
  return dataOf(bundle);
}

export const small = await load(SMALL_DATA);

export function programOf(text: string, data = small, shortNames = {}) {
  const analysis = analyse(text, data.catalog, shortNames);
  if (!analysis.program) throw new Error(`${refusalsIn(analysis)[0].message}\n${text}`);
  return analysis.program;
}

/** On the small data, in a sandbox of the test's choice. */
export function calculateIn(chosen: Sandbox, text: string, options?: CalculateOptions) {
  return calculate(chosen, programOf(text), small, options);
}

/** By "company year": the answer, null for an empty result, or { error, line }. Throws if the formula is refused. */
export async function resultsOf(text: string, data = small, { shortNames = {}, applicability = {} } = {}) {
  const result = await calculate(sandbox, programOf(text, data, shortNames), data, { applicability });
  if ("refusal" in result) throw new Error(result.refusal.message);
  const { gathered, outcomes } = result;
  return Object.fromEntries(
    Array.from(gathered.companies, (company, row) => {
      const outcome = outcomes.at(row);
      const value =
        outcome.kind === "failed" ? { error: outcome.message, line: outcome.line } : (answerOf(outcome) ?? null);
      return [`${data.catalog.companies.nameOf(company)} ${gathered.years[row]}`, value];
    }),
  );
}
