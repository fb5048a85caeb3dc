// `calculate` and `check`, the same in Node and in a browser but for the sandbox's worker.
import type { Sandbox } from "../sandbox/sandbox";
import { checkedFormulas } from "./arguments";
import { findingsIn } from "./findings";
import type * as Public from "./public";
import { heldDataOf } from "./read-data";
import { resultsByFormula } from "./results";
import { SandboxTurns } from "./sandbox-turns";
import type { Workspace } from "./workspace";

/** A copy as the command prints it. It has no undefined properties, and shares no list with the data. */
function asPrinted<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value));
}

async function calculationOf(sandbox: Sandbox, workspace: Workspace): Promise<Public.Calculation> {
  const calculation: Public.Calculation = { results: [], errors: [] };
  for await (const { batches, errors } of resultsByFormula(sandbox, workspace)) {
    for (const rows of batches) calculation.results.push(...asPrinted(rows));
    for (const error of errors) calculation.errors.push(error);
  }
  return calculation;
}

async function checkReportOf(sandbox: Sandbox, workspace: Workspace): Promise<Public.CheckReport> {
  return { diagnostics: asPrinted(await findingsIn(sandbox, workspace)) };
}

export function engineOn(sandbox: Sandbox): Pick<typeof Public, "calculate" | "check"> {
  const turns = new SandboxTurns(sandbox);

  async function call<Report>(
    reportOf: (sandbox: Sandbox, workspace: Workspace) => Promise<Report>,
    formulas: Public.FormulaTexts,
    data: Public.DataSet,
  ): Promise<Report> {
    const formulaFiles = checkedFormulas(formulas);
    const held = heldDataOf(data);
    return turns.take(async (sandbox) => {
      sandbox.warm();
      return reportOf(sandbox, await held.workspaceFor(formulaFiles));
    });
  }

  return {
    calculate: (formulas, data) => call(calculationOf, formulas, data),
    check: (formulas, data) => call(checkReportOf, formulas, data),
  };
}
