// Invented data from a seed. Every company has ten years, and every company-year gets a result.
import { appendFileSync, writeFileSync } from "node:fs";
import { seededRandom } from "../../src/service/demo/seeded-random";
import type { Scratch } from "../../src/testing/command";

const YEARS = Array.from({ length: 10 }, (_, index) => 2015 + index);
const LENIENT = "unknown: Unknown; not_researched: Unknown";
const QUESTIONS = Array.from({ length: 16 }, (_, index) => `B+Question ${index}`);
const TOPICS = ["Water", "Wages", "Safety", "Waste"];

type Answers = Record<string, (random: () => number, year: number, company: number) => string | number | undefined>;

export interface Workload {
  /** It ends in a number, so that digits can be typed after it. */
  text: string;
  answers: Answers;
  suppliers?: number;
  /** The name of a group of all companies. */
  group?: string;
}

const amount = (random: () => number): number => Math.round(1 + random() * 1e7) / 100;
const pair = { "B+Part": amount, "B+Whole": amount };

function question(index: number): Answers[string] {
  return (random) => {
    const chance = random();
    if (chance < 0.3) return chance < 0.15 && index ? undefined : "Unknown";
    return index % 2 ? `"${TOPICS.filter((_, at) => !at || random() < 0.5).join(";")}"` : chance < 0.7 ? "Yes" : "No";
  };
}

export const WORKLOADS = {
  a: { text: "m1 = {{B+Part}}\nm2 = {{B+Whole}}\nm1 / m2 * 100", answers: pair },
  b: {
    text: `years = {{B+Gappy | year: -2..0; ${LENIENT}}}\nAVERAGE(years.filter isKnown) * 1`,
    answers: { "B+Gappy": (random, year) => (year % 3 === 2015 % 3 || random() < 0.7 ? amount(random) : undefined) },
  },
  c: { text: "SUM({{B+Part | company: Related[B+Supplied by]}}) * 1", answers: { "B+Part": amount }, suppliers: 20 },
  d: {
    text: `answers = [\n${QUESTIONS.map((name) => `  {{${name} | ${LENIENT}}}\n`).join("")}]\nnumKnown(answers) / answers.length * 100`,
    answers: Object.fromEntries(QUESTIONS.map((name, index) => [name, question(index)])),
  },
  e: {
    text: "m1 = {{B+Part}}\nm2 = {{B+Whole}}\nscore = if m1 > m2\n  if m1 > 70000 then ROUND(m1 / m2, 2) else MAX(m1, m2, 10)\nelse if m2 > 50000\n  SQRT ABS(m1 - m2)\nelse\n  AVERAGE m1, m2\nscore * 1",
    answers: pair,
  },
} satisfies Record<string, Workload>;

export const SECTORS = 20;

/** Skewed, as emissions are. Some are Unknown, but not in the first rows, which the browser's benchmark watches. */
const amongPeers: Answers = {
  "B+Emissions": (random, _, company) =>
    company % 10 > 6 && random() < 0.1 ? "Unknown" : Math.round(Math.exp((16 * (random() + random())) / 2) * 100) / 100,
  "B+Sector": (_, __, company) => `Sector ${company % SECTORS}`,
};

function comparing(options: string, result: string): Workload {
  const text = `own = {{B+Emissions}}\npeers = {{B+Emissions | company: ${options}}}\nresult = ${result}\nresult + 1`;
  return { text, answers: amongPeers, group: "Everyone" };
}

export const PEER_WORKLOADS = {
  f: comparing("all; only: known", "(own - AVERAGE(peers)) / STDEV.P(peers)"),
  g: comparing("all; only: known", "RANK(own, peers)"),
  h: comparing("Same[B+Sector]; only: known", "PERCENTRANK(peers, own)"),
  i: comparing(
    "Everyone; unknown: Unknown",
    'if anyKnown(peers) then own - MEDIAN(peers.filter(isKnown)) else "Unknown"',
  ),
};

export function writeLines(path: string, lines: Iterable<string>): string {
  writeFileSync(path, "");
  let text = "";
  for (const line of lines) {
    text += `${line}\n`;
    if (text.length < 1e6) continue;
    appendFileSync(path, text);
    text = "";
  }
  appendFileSync(path, text);
  return path;
}

/** The paths of the files. */
export function writeData(scratch: Scratch, { answers, suppliers = 0, group }: Workload, results: number): string[] {
  const random = seededRandom(1);
  const companies = results / YEARS.length;
  function* answerLines(): Generator<string> {
    yield "Metric,Company,Year,Value";
    for (const [metric, answer] of Object.entries(answers)) {
      for (let company = 0; company < companies; company++)
        for (const year of YEARS) yield `${metric},Company ${company},${year},${answer(random, year, company) ?? ""}`;
    }
  }
  function* relationshipLines(): Generator<string> {
    yield "Metric,Subject Company,Object Company,Year,Value";
    for (let company = 0; company < companies; company++) {
      const objects = new Set<number>();
      while (objects.size < suppliers) objects.add(Math.floor(random() * companies));
      for (const year of YEARS)
        for (const object of objects) yield `B+Supplied by,Company ${company},Company ${object},${year},Tier 1`;
    }
  }
  const everyone = (): string[] => Array.from({ length: companies }, (_, company) => `Company ${company}`);
  const groups = (): string => JSON.stringify({ format: 1, groups: [{ name: group, companies: everyone() }] });
  return [
    ...(group ? [scratch.write(`group-${results}.json`, groups())] : []),
    writeLines(scratch.path(`answers-${results}.csv`), answerLines()),
    ...(suppliers ? [writeLines(scratch.path("suppliers.csv"), relationshipLines())] : []),
  ];
}
