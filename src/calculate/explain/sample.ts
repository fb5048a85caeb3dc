// Runs a program on answers that are given rather than gathered: a what-if, or a stored test.
import { EMPTY_COLUMN } from "../../answers/column";
import type { Program } from "../../formula/compile/program";
import { dependsOnCompany, isSharedList } from "../../formula/syntax/company-option";
import { describeReference } from "../../formula/syntax/references";
import type { Outcome, Script } from "../../sandbox/protocol";
import { Outcomes, type Sandbox } from "../../sandbox/sandbox";
import type { ArgumentColumn } from "../../sandbox/slices";
import { ArgumentWriter } from "../gather/argument-writer";
import {
  applyOptions,
  DROPS_MISSING,
  FOUND,
  GIVES_UNKNOWN,
  type Input,
  NO_RESULT,
  RESULT_UNKNOWN,
} from "../gather/inputs";
import { applyShared, SharedWriter } from "../gather/shared-writer";
import { explainFailures } from "../run/failures";

/** Unlike a gathered row, given answers can also lead to no result. `reason` says why the formula did not run. */
export type SampleOutcome = (Outcome | { kind: "none" }) & { reason?: string };

export const FIRST_ROW = Int32Array.of(0);

/** The outcome that the options settle without running the formula, if they do. */
export function settledOutcome(
  { references }: Pick<Program, "references">,
  inputs: Input[],
  scopeIsFixed: boolean,
): SampleOutcome | undefined {
  const met = references.map(
    (reference, index) => (isSharedList(reference.company) ? applyShared : applyOptions)(inputs[index], reference).met,
  );
  const about = (index: number, state: string): string => {
    const label = describeReference(references[index]);
    return Array.isArray(inputs[index]) ? `Part of "${label}" is ${state}` : `"${label}" is ${state}`;
  };
  const dropping = met.findIndex((bits) => bits & NO_RESULT);
  if (dropping >= 0) {
    const cause =
      met[dropping] & DROPS_MISSING
        ? about(dropping, "not researched")
        : `${about(dropping, "Unknown")}, and its reference says no_result`;
    return { kind: "none", reason: `${cause}, so there is no result.` };
  }
  if (!scopeIsFixed && !met.some((bits, index) => bits & FOUND && dependsOnCompany(references[index].company))) {
    return { kind: "none", reason: "None of the company's own inputs is researched, so there is no result." };
  }
  const unknown = met.findIndex((bits) => bits & RESULT_UNKNOWN);
  if (unknown < 0) return undefined;
  return {
    kind: "unknown",
    reason: `${about(unknown, met[unknown] & GIVES_UNKNOWN ? "Unknown" : "not researched")}, so the result is Unknown and the formula does not run.`,
  };
}

export function columnsOf({ references }: Program, rows: Input[][]): ArgumentColumn[] {
  return references.map((reference, index) => {
    const writer = isSharedList(reference.company)
      ? new SharedWriter(reference)
      : new ArgumentWriter(reference, EMPTY_COLUMN);
    for (const inputs of rows) {
      writer.given(inputs[index]);
      writer.keepRow();
    }
    return writer.finish();
  });
}

/** Each row holds one input for each reference. */
export async function runSamples(
  sandbox: Sandbox,
  program: Program,
  script: Script,
  rows: Input[][],
  scopeIsFixed: boolean,
  signal?: AbortSignal,
): Promise<SampleOutcome[]> {
  const settled = rows.map((inputs) => settledOutcome(program, inputs, scopeIsFixed));
  const columns = columnsOf(program, rows);
  const outcomes = new Outcomes(rows.length);
  await sandbox.run(
    script,
    columns,
    Int32Array.from(rows.keys()).filter((row) => !settled[row]),
    outcomes,
    { signal },
  );
  await explainFailures(sandbox, program, script, columns, outcomes, signal);
  return settled.map((outcome, row) => outcome ?? outcomes.at(row));
}
