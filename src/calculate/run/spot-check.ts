// Shortcuts are proved and tested, and still a wrong number would be published. So before results are kept, a few rows
// are run again the plain way: the text as it compiles, on lists of their own.
import type { Catalog } from "../../answers/catalog";
import { compile } from "../../formula/compile/coffeescript";
import type { Program } from "../../formula/compile/program";
import { SandboxRefusal } from "../../sandbox/limits";
import type { Outcome, Script } from "../../sandbox/protocol";
import { Outcomes, type Sandbox } from "../../sandbox/sandbox";
import type { Gathered } from "../gather/gather";

const CHECKED_ROWS = 6;
/** A plain row goes through all of its peers. After this long, the rows checked so far have to do. */
const CHECK_MILLISECONDS = 100;

export interface Mismatch {
  row: number;
  quick: Outcome;
  plain: Outcome;
}

export function withoutShortcuts(program: Program): Program {
  const compiled = program.sharing && compile(program.code);
  return { ...program, ...compiled, sharing: undefined, shortcut: undefined };
}

/** Evenly spread, and from the end: the first row to run is the one that can't have got another's result. */
function rowsToCheck(runnable: Int32Array): number[] {
  const step = Math.max(1, Math.floor(runnable.length / CHECKED_ROWS));
  const count = Math.min(CHECKED_ROWS, runnable.length);
  return Array.from({ length: count }, (_, index) => runnable[runnable.length - 1 - index * step]);
}

/** A failure has its place in the compiled code, which differs. */
function agree(a: Outcome, b: Outcome): boolean {
  return a.kind === "failed" ? b.kind === "failed" : JSON.stringify(a) === JSON.stringify(b);
}

/** The first checked row to which `plainScript` gives something else than `outcomes` has. */
export async function findMismatch(
  sandbox: Sandbox,
  plainScript: Script,
  { columns, runnable }: Gathered,
  outcomes: Outcomes,
  signal?: AbortSignal,
): Promise<Mismatch | undefined> {
  const rows = rowsToCheck(runnable);
  const batches = columns.some(({ shared }) => shared) ? rows.map((row) => [row]) : [rows];
  const plain = new Outcomes(outcomes.codes.length);
  const started = performance.now();
  for (const batch of batches) {
    try {
      await sandbox.run(plainScript, columns, Int32Array.from(batch).sort(), plain, { signal });
    } catch (thrown) {
      // Some formulas are within the limits only by their shortcut. Then there is nothing to compare with.
      if (thrown instanceof SandboxRefusal) return undefined;
      throw thrown;
    }
    const row = batch.find((checked) => !agree(outcomes.at(checked), plain.at(checked)));
    if (row !== undefined) return { row, quick: outcomes.at(row), plain: plain.at(row) };
    if (performance.now() - started > CHECK_MILLISECONDS) break;
  }
  return undefined;
}

export function describeMismatch({ row, quick, plain }: Mismatch, gathered: Gathered, { companies }: Catalog): string {
  const place = `${companies.nameOf(gathered.companies[row])}, ${gathered.years[row]}`;
  const [quickly, plainly] = [quick, plain].map((outcome) =>
    outcome.kind === "known" ? JSON.stringify(outcome.value) : outcome.kind,
  );
  return `A shortcut gave ${quickly} for ${place}, and the formula itself ${plainly}. All rows were calculated again without shortcuts. This is a fault in Formula Lab: please report it, with the formula.`;
}
