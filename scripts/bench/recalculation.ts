import { deepStrictEqual } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import { metricRoute, type Scratch, type Server } from "../../src/testing/command";
import { command, ms, percentile, report, sideBySide, timed } from "./measure";
import { WORKLOADS, writeData } from "./workloads";

const { text } = WORKLOADS.a;

async function serveWorkload(scratch: Scratch, results: number): Promise<Server> {
  command(
    scratch,
    "import",
    ...writeData(scratch, WORKLOADS.a, results),
    scratch.write("B+Step 1.coffee", text),
    "--db",
    `${results}.db`,
  );
  return scratch.serve("--db", `${results}.db`);
}

async function oneAnswer(scratch: Scratch): Promise<void> {
  const server = await serveWorkload(scratch, 100_000);
  for (const step of [2, 3, 4, 5]) await server.save(`B+Step ${step}`, `{{B+Step ${step - 1}}} + {{B+Whole}}`);
  const changed = ({ recalculated }: { recalculated: { changed: number }[] }): number[] =>
    recalculated.map((impact) => impact.changed);
  const [all, one] = await sideBySide(
    5,
    async (round) =>
      deepStrictEqual(
        changed((await server.save("B+Step 1", `${text}${round + 1}`, round + 1)).body.impact),
        Array(5).fill(100_000),
      ),
    async (round) =>
      deepStrictEqual(
        changed(
          await server.ok("PUT", `${metricRoute("B+Part")}/answers`, {
            company: "Company 7",
            year: 2020,
            value: round + 1,
          }),
        ),
        Array(5).fill(1),
      ),
  );
  report("One changed answer under five formulas", `${ms(one)}; all 500,000 rows ${ms(all)}`, all / one, "× faster", {
    least: 100,
  });
}

async function readers(scratch: Scratch): Promise<void> {
  const server = await serveWorkload(scratch, 1_000_000);
  const readUntil = async (work: Promise<unknown>): Promise<number> => {
    const times: number[] = [];
    let isDone = false;
    const reader = async (_: unknown, index: number): Promise<void> => {
      while (!isDone)
        times.push(
          await timed(() =>
            server.get(`${metricRoute("B+Step 1")}/answers?limit=50&cursor=${(times.length * 37 + index) % 100_000}-0`),
          ),
        );
    };
    await Promise.all([...Array.from({ length: 50 }, reader), work.finally(() => (isDone = true))]);
    return percentile(times, 0.95);
  };
  await readUntil(sleep(1000));
  const idle = await readUntil(sleep(5000));
  const busy = await readUntil(
    server.save("B+Step 1", `${text}1`, 1).then(({ status }) => deepStrictEqual(status, 200)),
  );
  report(
    "50 readers during a recalculation of 1,000,000 rows",
    `p95 ${ms(busy)}; idle ${ms(idle)}; no error`,
    busy / idle,
    "×",
    { most: 5 },
  );
}

export async function benchRecalculation(scratch: Scratch): Promise<void> {
  await oneAnswer(scratch);
  await readers(scratch);
}
