// A test is a set of answers with the result that they must give. It names metrics, not variables or short names,
// so renaming either leaves it whole.
import { agrees, type Value } from "../../answers/values";
import { formatValue } from "../../answers/wording";
import type { Program } from "../../formula/compile/program";
import { describeReference, type Reference } from "../../formula/syntax/references";
import type { Script } from "../../sandbox/protocol";
import type { Sandbox } from "../../sandbox/sandbox";
import type { Input } from "../gather/inputs";
import { withOnlyApplied } from "../gather/only-given";
import { type AnswersRead, readingKey, readingOf, referenceKeys } from "../gather/readings";
import { answerOf, describeOutcome } from "../run/answer-of";
import { runSamples, type SampleOutcome } from "./sample";

/** A test keeps all its answers, in the draft and in every version. */
export const MOST_TEST_VALUES = 25_000;

/** It has those options that its reference has. */
export interface TestInput extends AnswersRead {
  value: Input;
}

export interface FormulaTest {
  name: string;
  inputs: TestInput[];
  /** `null` for no answer. */
  expected: Value | null;
}

export interface TestResult {
  name: string;
  passed: boolean;
  /** What the formula gave, where that is an answer or none. */
  actual?: Value | null;
  message?: string;
}

export function testInputsOf(references: Reference[], inputs: Input[]): TestInput[] {
  const all = references.map((reference, index): TestInput => {
    const { metric, year, company, only } = readingOf(reference);
    return { metric, ...(year && { year }), ...(company && { company }), ...(only && { only }), value: inputs[index] };
  });
  return [...new Map(all.map((input) => [readingKey(input), input])).values()];
}

function judge({ name, expected }: FormulaTest, outcome: SampleOutcome): TestResult {
  const actual = outcome.kind === "failed" ? undefined : (answerOf(outcome) ?? null);
  if (actual !== undefined && agrees(actual, expected)) return { name, passed: true, actual };
  let wanted = expected === null ? "no answer" : formatValue(expected);
  let given = describeOutcome(outcome);
  if (wanted === given) {
    wanted = JSON.stringify(expected);
    given = JSON.stringify(actual);
  }
  return { name, passed: false, actual, message: `Expected ${wanted}, but the formula gives ${given}.` };
}

export async function runTests(
  sandbox: Sandbox,
  program: Program,
  script: Script,
  tests: FormulaTest[],
  scopeIsFixed: boolean,
  signal?: AbortSignal,
): Promise<TestResult[]> {
  const keys = program.references.map(referenceKeys);
  const rows = tests.map(({ inputs }) =>
    keys.map((own) => own.flatMap((key) => inputs.filter((input) => readingKey(input) === key)).at(0)?.value),
  );
  const outcomes = await runSamples(
    sandbox,
    program,
    script,
    rows.map((row) =>
      withOnlyApplied(
        program.references,
        row.map((input) => input ?? null),
      ),
    ),
    scopeIsFixed,
    signal,
  );
  return tests.map((test, index) => {
    const lacking = program.references[rows[index].indexOf(undefined)];
    if (!lacking) return judge(test, outcomes[index]);
    return {
      name: test.name,
      passed: false,
      message: `The test has no answer for "${describeReference(lacking)}". Open it, fill that in, and keep it again.`,
    };
  });
}
