// Ten times the data: workload (a) at 100,000 and at 1,000,000 results.
import { nodeSandbox } from "../../src/sandbox/node-sandbox";
import type { Scratch } from "../../src/testing/command";
import { edit, prepare } from "./engine";
import { command, median, ms, report, sideBySide } from "./measure";
import { WORKLOADS } from "./workloads";

const SIZES = [100_000, 1_000_000];

function compare(what: string, [small, large]: number[], show: (value: number) => string): void {
  report(`Ten times the data: ${what}`, `${show(small)} to ${show(large)}`, large / small, "×", { most: 11 });
}

const megabytes = (value: number): string => `${value.toFixed(value < 50 ? 1 : 0)} MB`;

export async function benchScale(scratch: Scratch): Promise<void> {
  const { text } = WORKLOADS.a;
  const sandbox = nodeSandbox();
  const prepared = [await prepare(scratch, WORKLOADS.a, SIZES[0]), await prepare(scratch, WORKLOADS.a, SIZES[1])];
  compare(
    "engine, time",
    await sideBySide(
      9,
      ...prepared.map(
        ({ data }) =>
          (round: number) =>
            edit(sandbox, text + round, data),
      ),
    ),
    ms,
  );
  const held = [];
  for (const { data, gathered } of prepared) {
    const { codes, numbers } = await edit(sandbox, text, data, gathered);
    const arrays = [
      codes,
      numbers,
      gathered.companies,
      gathered.years,
      gathered.runnable,
      ...gathered.columns.flatMap((column) => [column.codes, column.numbers]),
    ];
    held.push(arrays.reduce((sum, { buffer }) => sum + buffer.byteLength, 0) / 2 ** 20);
  }
  compare("engine, inputs and outcomes held", held, megabytes);
  sandbox.close();

  const formula = scratch.write("B+Result.coffee", text);
  const commands = {
    import: (size: number, round: number) => ["import", `answers-${size}.csv`, "--db", `${size}-${round}.db`],
    run: (size: number) => ["run", formula, "--data", `answers-${size}.csv`, "--format", "csv"],
  };
  for (const [name, args] of Object.entries(commands)) {
    const rounds = [0, 1, 2].map((round) => SIZES.map((size) => command(scratch, ...args(size, round))));
    const medians = (key: "time" | "megabytes"): number[] =>
      SIZES.map((_, index) => median(rounds.map((round) => round[index][key])));
    compare(`\`${name}\`, time`, medians("time"), ms);
    compare(`\`${name}\`, peak memory`, medians("megabytes"), megabytes);
  }
}
