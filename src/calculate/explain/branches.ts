// Which rows take each branch of the formula's `if`, `switch`, `IF`, `IFS` and `SWITCH`.
import { type Branch, withBranchProbes } from "../../formula/compile/branch-probes";
import type { Program } from "../../formula/compile/program";
import type { Script } from "../../sandbox/protocol";
import type { Sandbox } from "../../sandbox/sandbox";
import { type Calculated, runAll } from "../run/calculate";
import { reportScript, withoutHelp } from "../run/failures";

export interface BranchCount extends Branch {
  rows: number;
}

export interface BranchReport {
  branches: BranchCount[];
  takes(row: number, branch: number): boolean;
}

/**
 * All of a function's arguments are worked out before it chooses. What those logged that a spreadsheet would not have
 * reached is struck out: the division in `IF(b == 0, 0, a / b > 1)` is no fault.
 */
const SET_UP = `var $_log = [], $_isError = globalThis.ISERROR;
function $_take(id) { $_log.push(id); }
function $_mark() { return $_log.length; }
function $_test(ifTrue, value, ifFalse) { $_log.push(value ? ifTrue : ifFalse); return value; }
function $_watch(id, value) {
  if (typeof value === "number" ? value - value !== 0 : typeof value !== "boolean" && $_isError(value)) $_log.push(id);
  return value;
}
function $_compare(id, value, text) {
  if (value !== text && typeof value === "string" && value.length === text.length && value.toLowerCase() === text.toLowerCase()) $_log.push(id);
  return value;
}
function $_choose(id, call, name, ...marked) {
  var given = marked.filter((_, at) => at % 2), isResult, isReached;
  if (name === "AND" || name === "OR") {
    var deciding = given.findIndex((value) => call(value) === (name === "OR"));
    isReached = (place) => deciding < 0 || place <= deciding;
  } else {
    isResult = (place) => place > 0 && (name === "IFS" ? place % 2 === 1 : name !== "SWITCH" || place % 2 === 0 || place === given.length - 1);
    var choice = call(...given.map((value, place) => (isResult(place) ? [place] : value)));
    var chosen = Array.isArray(choice) && choice !== given[0] ? choice[0] : name === "IF" && choice === false ? 2 : given.length;
    isReached = (place) => (isResult(place) ? place === chosen : place < chosen);
    $_log.push($_calls[id][chosen] ?? -1);
  }
  given.forEach((_, place) => isReached(place) || $_log.fill(-1, marked[place * 2], marked[place * 2 + 2]));
  return call(...given);
}
function $_logged(mark, value) { return [value, [...new Set($_log.splice(mark))]]; }
function $_replay(logged) { $_log.push(...logged[1]); return logged[0]; }
function $_taken() {
  var taken = [];
  for (var at = 0; at < $_log.length; at++) if ($_log[at] >= 0) taken[$_log[at]] = 1;
  return taken.join();
}`;

export function branchSetUp({ prefix }: Program, calls: object): string {
  return `var $_calls = ${JSON.stringify(calls)};\n${SET_UP}`.replaceAll("$_", () => `${prefix}_`);
}

export async function countBranches(
  sandbox: Sandbox,
  program: Program,
  script: Script,
  { gathered, outcomes }: Calculated,
  signal?: AbortSignal,
): Promise<BranchReport | undefined> {
  try {
    const { body, setUp, branches, calls } = withBranchProbes(program);
    if (!branches.length) return undefined;
    const sharing = script.sharing && { ...script.sharing, setUp: script.sharing.setUp + setUp };
    const probing = reportScript(
      { ...script, sharing },
      branchSetUp(program, calls),
      body,
      `${program.prefix}_taken()`,
    );
    const reports = await runAll(sandbox, probing, gathered, { signal });
    const { codes, dictionary } = reports;
    const taken = dictionary.items.map((report) => (report.kind === "known" ? String(report.value).split(",") : []));
    // A row that fails has swallowed nothing.
    const counts = new Int32Array(taken.length * 2);
    for (const row of gathered.runnable) counts[codes[row] * 2 + Number(outcomes.kindAt(row) === "failed")]++;
    const countsFailed = (id: number): boolean => branches[id].label !== "swallows";
    const rowsOf = (id: number): number =>
      taken.reduce(
        (sum, flags, code) => sum + (flags[id] ? counts[code * 2] + (countsFailed(id) ? counts[code * 2 + 1] : 0) : 0),
        0,
      );
    return {
      branches: branches.map((branch, id) => ({ ...branch, rows: rowsOf(id) })),
      takes: (row, id) => Boolean(taken[codes[row]]?.[id]) && (countsFailed(id) || outcomes.kindAt(row) !== "failed"),
    };
  } catch (thrown) {
    return withoutHelp(thrown);
  }
}
