import { spawnSync } from "node:child_process";
import type { Scratch } from "../../src/testing/command";

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values: number[]): number => percentile(values, 0.5);
export const ms = (value: number): string =>
  value >= 2000 ? `${(value / 1000).toFixed(1)} s` : `${value.toFixed(value < 100 ? 1 : 0)} ms`;

export async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Takes turns, so that a busy moment of the machine hits every contender alike. The first round warms up. */
export async function sideBySide(rounds: number, ...contenders: ((round: number) => unknown)[]): Promise<number[]> {
  const times = contenders.map((): number[] => []);
  for (let round = 0; round <= rounds; round++) {
    for (const [index, work] of contenders.entries()) times[index].push(await timed(() => work(round)));
  }
  return times.map((all) => median(all.slice(1)));
}

type Target = { most: number } | { least: number };

function verdict(figure: number, unit: string, target?: Target): string {
  if (!target) return "|";
  const [isMet, bound] =
    "most" in target ? [figure <= target.most, `≤ ${target.most}`] : [figure >= target.least, `≥ ${target.least}`];
  return `${bound}${unit} | ${isMet ? "met" : "**missed**"}`;
}

export function report(what: string, measured: string, figure: number, unit: string, target?: Target): void {
  console.log(`| ${what} | ${measured} | ${Number(figure.toPrecision(3))}${unit} | ${verdict(figure, unit, target)} |`);
}

const TELL_PEAK = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** The time and the peak memory of one command. A shell starts it, or it would inherit this process's peak. */
export function command(scratch: Scratch, ...args: string[]): { time: number; megabytes: number } {
  const start = performance.now();
  const { status, stderr } = spawnSync(
    "sh",
    ["-c", '"$@"; exit $?', "sh", process.execPath, "--import", TELL_PEAK, scratch.program, ...args],
    {
      cwd: scratch.folder,
      encoding: "utf8",
      stdio: ["ignore", "ignore", "pipe"],
    },
  );
  if (status !== 0) throw new Error(`formula-lab ${args.join(" ")}: ${stderr}`);
  return { time: performance.now() - start, megabytes: Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) / 1024 };
}
