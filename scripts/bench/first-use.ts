// A browser's first use of two large columns, beside the release that read them row by row.
import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { Scratch } from "../../src/testing/command";
import { command, median, ms, report, timed } from "./measure";
import { IN_VIEW, openEditor, withPage } from "./page";
import { WORKLOADS, writeData } from "./workloads";

const EARLIER_RELEASE = "a6cbd9d";

const STAGES = { rows: "the rows in view", columns: "both columns fetched", all: "all results" };
type Times = Record<keyof typeof STAGES, number>;

/** It needs the git history. */
function buildEarlierRelease(folder: string): string {
  mkdirSync(folder);
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", EARLIER_RELEASE], { maxBuffer: 2 ** 28 }),
  });
  symlinkSync(resolve("node_modules"), resolve(folder, "node_modules"));
  const script = `const { build } = await import("vite");
    await build({ mode: "node", logLevel: "error" });
    await build({ logLevel: "error" });`;
  execFileSync(process.execPath, ["--input-type=module", "-e", script], { cwd: folder });
  return resolve(folder, "dist/node/formula-lab.js");
}

/** With a new server and a new browser, so that neither has anything cached. */
async function firstUse(scratch: Scratch, database: string): Promise<Times> {
  const server = await scratch.serve("--db", database);
  const times = { rows: 0, columns: 0, all: 0 };
  await withPage(server.url, async (page) => {
    await openEditor(page, "");
    await page.waitForTimeout(2000);
    const appears = (selector: string): Promise<unknown> =>
      page.waitForFunction((wanted) => document.querySelector(wanted), selector);
    times.rows = await timed(() => Promise.all([appears(IN_VIEW[0]), page.keyboard.insertText(WORKLOADS.a.text)]));
    times.all = times.rows + (await timed(() => appears(".distribution")));
    const fetches = await Promise.all(
      page.workers().map((worker) =>
        worker.evaluate(() =>
          performance
            .getEntriesByType("resource")
            .filter(({ name }) => name.endsWith("of=answers"))
            .map(({ startTime, duration }) => [startTime, startTime + duration]),
        ),
      ),
    );
    times.columns = Math.max(...fetches.flat(2)) - Math.min(...fetches.flat(2));
  });
  await server.stop();
  return times;
}

export async function benchFirstUse(scratch: Scratch): Promise<void> {
  const earlier = new Scratch();
  earlier.program = buildEarlierRelease(scratch.path("earlier"));
  const files = writeData(scratch, WORKLOADS.a, 1_000_000);
  for (const release of [earlier, scratch]) command(release, "import", ...files, "--db", "first.db");
  const rounds: Times[][] = [];
  for (let round = 0; round < 5; round++)
    rounds.push([await firstUse(earlier, "first.db"), await firstUse(scratch, "first.db")]);
  await earlier.remove();
  for (const [key, what] of Object.entries(STAGES) as [keyof Times, string][]) {
    const target = key === "all" ? undefined : { least: 4 };
    const [before, now] = [0, 1].map((at) => median(rounds.map((round) => round[at][key])));
    report(
      `First use of two columns, 1,000,000 results, to ${what}`,
      `${ms(now)}; ${EARLIER_RELEASE} ${ms(before)}`,
      before / now,
      "× faster",
      target,
    );
  }
}
