// Which rows take each branch of the formula's `if` and `switch` expressions.
import { type Branch, withBranchProbes } from "../formula/compile/probes";
import type { Program } from "../formula/compile/program";
import type { Script } from "../sandbox/protocol";
import type { Sandbox } from "../sandbox/sandbox";
import { rowsByCode, runAll } from "./calculate";
import { reportScript, withoutHelp } from "./failures";
import type { Gathered } from "./gather";

export interface BranchCount extends Branch {
  rows: number;
}

export interface BranchReport {
  branches: BranchCount[];
  takes(row: number, branch: number): boolean;
}

const SET_UP = `var $_taken = [];
function $_take(id) { $_taken[id] = 1; }
function $_test(ifTrue, value, ifFalse) { $_taken[value ? ifTrue : ifFalse] = 1; return value; }`;

export async function countBranches(
  sandbox: Sandbox,
  program: Program,
  script: Script,
  gathered: Gathered,
  signal?: AbortSignal,
): Promise<BranchReport | undefined> {
  try {
    const { body, branches } = withBranchProbes(program);
    if (!branches.length) return undefined;
    const probing = reportScript(
      script,
      SET_UP.replaceAll("$_", `${program.prefix}_`),
      body,
      `${program.prefix}_taken.join()`,
    );
    const reports = await runAll(sandbox, probing, gathered, { signal });
    const { codes, dictionary } = reports;
    const taken = dictionary.items.map((report) => (report.kind === "known" ? String(report.value).split(",") : []));
    const counts = rowsByCode(reports).subarray(1);
    return {
      branches: branches.map((branch, id) => ({
        ...branch,
        rows: counts.reduce((sum, rows, code) => sum + (taken[code][id] ? rows : 0), 0),
      })),
      takes: (row, branch) => Boolean(taken[codes[row]]?.[branch]),
    };
  } catch (thrown) {
    return withoutHelp(thrown);
  }
}
