// Runs a program with its shortcuts, and the plain way: the text as it compiles, once for each row, on lists that were
// gathered for that row alone.
import { countBranches } from "../calculate/explain/branches";
import { type Data, type Gathered, gather, selectionKey } from "../calculate/gather/gather";
import { type Selection, selectionFor } from "../calculate/gather/selection";
import { runAll, scriptOf } from "../calculate/run/calculate";
import { explainFailures } from "../calculate/run/failures";
import { compile } from "../formula/compile/coffeescript";
import type { Program } from "../formula/compile/program";
import { SandboxRefusal } from "../sandbox/limits";
import { Outcomes } from "../sandbox/sandbox";
import { sandbox } from "./engine";

/** One store of selections for all formulas, as in the editor, so that each meets what earlier ones left behind. */
const selectionsByData = new WeakMap<Data, Map<string, Selection>>();

async function described(program: Program, data: Data, gathered: Gathered, outcomes: Outcomes, explained: boolean) {
  const rows = Array.from(gathered.years, (_, row) => ({ ...outcomes.at(row), at: undefined }));
  if (!explained) return { rows };
  const script = scriptOf(program, data.catalog);
  const report = await countBranches(sandbox, program, script, { gathered, outcomes });
  await explainFailures(sandbox, program, script, gathered.columns, outcomes);
  const thrownAt = rows.map(({ message }, row) => (/^thrown/.test(message) ? outcomes.at(row).line : 0));
  return { rows, thrownAt, branches: report?.branches };
}

/** Undefined if the plain way hits a limit. `explained` adds the branches taken and the lines of thrown errors. */
export async function bothWays(program: Program, data: Data, { explained = true } = {}) {
  const { references } = program;
  const unshared = references.map((reference): [string, Selection] => [
    selectionKey(reference),
    { ...selectionFor(reference, data.catalog.companies, data.source), shared: undefined },
  ]);
  const alone = gather(references, data, { selections: new Map(unshared) });
  const plainProgram = {
    ...program,
    ...(program.sharing && compile(program.code)),
    sharing: undefined,
    shortcut: undefined,
  };
  const plain = new Outcomes(alone.years.length);
  try {
    await sandbox.run(scriptOf(plainProgram, data.catalog), alone.columns, alone.runnable, plain);
  } catch (thrown) {
    if (thrown instanceof SandboxRefusal) return undefined;
    throw thrown;
  }

  if (!selectionsByData.has(data)) selectionsByData.set(data, new Map());
  const gathered = gather(references, data, { selections: selectionsByData.get(data) });
  const quick = await runAll(sandbox, scriptOf(program, data.catalog), gathered);
  return {
    gathered,
    quick: await described(program, data, gathered, quick, explained),
    plain: await described(plainProgram, data, alone, plain, explained),
  };
}
