import { deepStrictEqual } from "node:assert";
import { HyperFormula } from "hyperformula";
import { type Data, type Gathered, gather } from "../../src/calculate/gather/gather";
import { countOutcomes, runAll, scriptOf } from "../../src/calculate/run/calculate";
import { readFiles } from "../../src/files/read-files";
import { dataOf } from "../../src/files/settle/bundle-data";
import { analyse } from "../../src/formula/analyse";
import type { Program } from "../../src/formula/compile/program";
import { nodeSandbox } from "../../src/sandbox/node-sandbox";
import type { Outcomes, Sandbox } from "../../src/sandbox/sandbox";
import { diskFile } from "../../src/server/disk-file";
import type { Scratch } from "../../src/testing/command";
import { floorFor } from "./floor";
import { ms, report, sideBySide } from "./measure";
import { WORKLOADS, type Workload, writeData } from "./workloads";

export async function prepare(
  scratch: Scratch,
  workload: Workload,
  results: number,
): Promise<{ data: Data; program: Program; gathered: Gathered }> {
  const data = dataOf(await readFiles(writeData(scratch, workload, results).map((path) => diskFile(path))));
  const program = analyse(workload.text, data.catalog).program as Program;
  const gathered = gather(program.references, data);
  deepStrictEqual(gathered.years.length, results);
  return { data, program, gathered };
}

/** From text to counted outcomes. Without `gathered`, the inputs are gathered again. */
export async function edit(sandbox: Sandbox, text: string, data: Data, gathered?: Gathered): Promise<Outcomes> {
  const program = analyse(text, data.catalog).program as Program;
  const inputs = gathered ?? gather(program.references, data);
  const outcomes = await runAll(sandbox, scriptOf(program, data.catalog), inputs);
  deepStrictEqual(countOutcomes(outcomes).known, inputs.runnable.length);
  return outcomes;
}

function spreadsheet({ columns: [first, second] }: Gathered): (round: number) => void {
  const cells = Array.from(first.numbers, (number, row) => [number, second.numbers[row]]);
  const sheet = HyperFormula.buildFromArray(cells, { licenseKey: "gpl-v3", maxRows: cells.length + 1 });
  return (round) =>
    void sheet.setCellContents(
      { sheet: 0, row: 0, col: 2 },
      cells.map((_, row) => [`=A${row + 1}/B${row + 1}*100${round}`]),
    );
}

export async function benchEngine(scratch: Scratch): Promise<void> {
  const sandbox = nodeSandbox();
  for (const [name, workload] of Object.entries(WORKLOADS)) {
    const { data, program, gathered } = await prepare(scratch, workload, 100_000);
    const floor = await floorFor(program, gathered);
    const edited = (round: number): unknown => edit(sandbox, workload.text + round, data, gathered);
    const [bare, reused, gathering] = await sideBySide(name === "a" ? 31 : 7, floor.run, edited, (round) =>
      edit(sandbox, `${workload.text}${round}0`, data),
    );
    deepStrictEqual([...(await edit(sandbox, workload.text, data, gathered)).numbers], floor.results());
    report(`Engine (${name}), edited text`, `${ms(reused)}; floor ${ms(bare)}`, reused / bare, "×", {
      most: name === "a" ? 2 : 3,
    });
    report(`Engine (${name}), gathering again`, ms(gathering), gathering / bare, "×", { most: 5 });
    if (name !== "a") continue;
    const [theirs, ours] = await sideBySide(5, spreadsheet(gathered), edited);
    report("HyperFormula against the engine (a)", `${ms(theirs)}; engine ${ms(ours)}`, theirs / ours, "×", {
      least: 40,
    });
  }
  sandbox.close();
}
