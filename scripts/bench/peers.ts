// Workloads (f) to (i), which compare each company with its peers.
import { ok } from "node:assert";
import { nodeSandbox } from "../../src/sandbox/node-sandbox";
import type { Scratch } from "../../src/testing/command";
import { edit, prepare } from "./engine";
import { command, median, ms, report, sideBySide } from "./measure";
import { type Baseline, duckDb, hyperFormula, type PeerWorkload } from "./peer-baselines";
import { PEER_WORKLOADS } from "./workloads";

const ALL = Object.keys(PEER_WORKLOADS) as PeerWorkload[];

/** Times the engine beside a baseline, after making sure that both give the same. */
async function beside(
  scratch: Scratch,
  name: PeerWorkload,
  results: number,
  rounds: number,
  makeBaseline: typeof duckDb | typeof hyperFormula,
): Promise<{ theirs: number; edited: number; fromNothing: number }> {
  const { text } = PEER_WORKLOADS[name];
  const { data, gathered } = await prepare(scratch, PEER_WORKLOADS[name], results);
  const baseline: Baseline = await makeBaseline(data, name);
  // One each, or the lists of the one would crowd out those of the other.
  const [sandbox, other] = [nodeSandbox(), nodeSandbox()];
  const expected = await baseline.results();
  const { numbers } = await edit(sandbox, text, data, gathered);
  ok(expected.size === gathered.runnable.length);
  for (const row of gathered.runnable) {
    const place = `${data.catalog.companies.nameOf(gathered.companies[row])} ${gathered.years[row]}`;
    const wanted = expected.get(place) as number;
    ok(
      Math.abs(numbers[row] - wanted) <= 1e-9 * Math.max(1, Math.abs(wanted)),
      `(${name}) ${place}: ${numbers[row]}, ${wanted}`,
    );
  }
  const [theirs, edited, fromNothing] = await sideBySide(
    rounds,
    baseline.run,
    (round) => edit(sandbox, text + round, data, gathered),
    (round) => edit(other, text + round, data),
  );
  sandbox.close();
  other.close();
  return { theirs, edited, fromNothing };
}

async function tenTimes(scratch: Scratch, name: PeerWorkload): Promise<void> {
  const workload = PEER_WORKLOADS[name];
  const sizes = [100_000, 1_000_000];
  const contenders = [];
  const sandboxes = [];
  for (const size of sizes) {
    const { data, gathered } = await prepare(scratch, workload, size);
    const [sandbox, other] = [nodeSandbox(), nodeSandbox()];
    sandboxes.push(sandbox, other);
    contenders.push(
      (round: number) => edit(sandbox, workload.text + round, data, gathered),
      (round: number) => edit(other, workload.text + round, data),
    );
  }
  const times = await sideBySide(5, ...contenders);
  for (const sandbox of sandboxes) sandbox.close();
  ["edited text", "from nothing"].forEach((what, at) => {
    const [small, large] = [times[at], times[at + 2]];
    report(`Ten times the companies (${name}), ${what}`, `${ms(small)} to ${ms(large)}`, large / small, "×", {
      most: 13,
    });
  });
  const formula = scratch.write("B+Result.coffee", workload.text);
  const [small, large] = sizes.map((size) => {
    const files = ["--data", `answers-${size}.csv`, "--data", `group-${size}.json`];
    return median([0, 1, 2].map(() => command(scratch, "run", formula, ...files, "--format", "csv").megabytes));
  });
  report(
    `Ten times the companies (${name}), peak memory of \`run\``,
    `${small.toFixed(0)} MB to ${large.toFixed(0)} MB`,
    large / small,
    "×",
    { most: 11 },
  );
}

export async function benchPeers(scratch: Scratch): Promise<void> {
  for (const name of ALL) {
    const { theirs, edited, fromNothing } = await beside(scratch, name, 100_000, 31, duckDb);
    report(`Engine (${name}), edited text`, `${ms(edited)}; DuckDB ${ms(theirs)}`, edited / theirs, "×", { most: 8 });
    report(`Engine (${name}), from nothing`, ms(fromNothing), fromNothing / theirs, "×");
  }
  for (const name of ALL) {
    const { theirs, edited } = await beside(scratch, name, 10_000, 5, hyperFormula);
    report(
      `HyperFormula against the engine (${name}), 1,000 companies`,
      `${ms(theirs)}; engine ${ms(edited)}`,
      theirs / edited,
      "×",
      { least: 50 },
    );
  }
}

export async function benchPeerScale(scratch: Scratch): Promise<void> {
  for (const name of ALL) await tenTimes(scratch, name);
}
