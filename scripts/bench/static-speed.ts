// An import and keystrokes on a static host, beside the same steps on a server.
import { strictEqual } from "node:assert";
import type { Scratch } from "../../src/testing/command";
import { applyImport, onBothHosts, openDataPage, previewImport, type Visits, writeFormula } from "./hosts";
import { median, ms, percentile, report, timed } from "./measure";
import { IN_VIEW, typing } from "./page";
import { WORKLOADS, writeData } from "./workloads";

const ANSWERS = 1_000_000;
/** Workload (a) reads two answers for each. */
const RESULTS = ANSWERS / 2;
const ROUNDS = 3;
const TURNS_AT_TYPING = 4;
const KEYS_IN_A_TURN = 20;

const HOSTS = ["server", "staticHost"] as const;
type Times = Record<keyof Visits, number[]>;
type Steps = Record<"preview" | "import" | "keystroke", Times>;

async function timeImport(visits: Visits, files: string[], steps: Steps): Promise<void> {
  for (const host of HOSTS) {
    const { page } = visits[host];
    await openDataPage(visits[host]);
    steps.preview[host].push(await timed(() => previewImport(page, files, ANSWERS)));
    steps.import[host].push(await timed(() => applyImport(page, ANSWERS)));
    strictEqual(await page.getByText("This browser keeps nothing here").count(), 0, "The import went to memory.");
  }
}

async function timeKeystrokes(visits: Visits, times: Times): Promise<void> {
  for (const host of HOSTS) await writeFormula(visits[host].page, WORKLOADS.a.text, RESULTS);
  for (let turn = 0; turn < TURNS_AT_TYPING; turn++) {
    for (const host of HOSTS) {
      const { page } = visits[host];
      times[host].push(...(await typing(page, KEYS_IN_A_TURN, 80, IN_VIEW)));
      // The last key's run would take a core from the other host's turn.
      await page.locator(".draft-state:not(.outdated)", { hasText: "would be added" }).waitFor();
    }
  }
}

function compare(what: string, times: Times, typical: (all: number[]) => number, target?: { most: number }): void {
  const server = typical(times.server);
  const staticHost = typical(times.staticHost);
  report(`Static host: ${what}`, `${ms(staticHost)}; server ${ms(server)}`, staticHost / server, "×", target);
}

export async function benchStaticSpeed(scratch: Scratch): Promise<void> {
  const files = writeData(scratch, WORKLOADS.a, RESULTS);
  const noTimes = (): Times => ({ server: [], staticHost: [] });
  const steps = { preview: noTimes(), import: noTimes(), keystroke: noTimes() };
  for (let round = 0; round < ROUNDS; round++) {
    await onBothHosts({}, async (visits) => {
      await timeImport(visits, files, steps);
      await timeKeystrokes(visits, steps.keystroke);
    });
  }
  compare("import of 1,000,000 answers", steps.import, median, { most: 2.5 });
  compare("the preview of that import", steps.preview, median);
  compare("keystroke to sample and rows, 500,000 results, median", steps.keystroke, median, { most: 1.1 });
  compare("the same, p95", steps.keystroke, (all) => percentile(all, 0.95));
}
