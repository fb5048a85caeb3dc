// A benchmark of 130 scores and 40 ratings in three levels, on one year of invented answers.
import { deepStrictEqual, ok } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { HyperFormula } from "hyperformula";
import type { Data } from "../../src/calculate/gather/gather";
import { answerAt } from "../../src/calculate/run/calculate";
import { calculateFormulas } from "../../src/calculate/run/formula-set";
import { readFiles } from "../../src/files/read-files";
import { dataOf } from "../../src/files/settle/bundle-data";
import { ratingCode } from "../../src/formula/forms/rating";
import { rubricCode } from "../../src/formula/forms/rubric";
import { nodeSandbox } from "../../src/sandbox/node-sandbox";
import { diskFile } from "../../src/server/disk-file";
import { seededRandom } from "../../src/service/demo/seeded-random";
import type { Scratch } from "../../src/testing/command";
import { edit, prepare } from "./engine";
import { floorFor } from "./floor";
import { median, ms, percentile, report, sideBySide } from "./measure";
import { keystroke, withPage } from "./page";
import { writeLines } from "./workloads";

const OPTIONS = ["Yes", "Partly", "No", "Unknown"];
const POINTS: [string, number][] = [
  ["Yes", 10],
  ["Partly", 5],
  ["No", 0],
];
const QUESTIONS = Array.from({ length: 130 }, (_, index) => `B+Question ${index}`);
const TOP = "B+Index 0";

interface Rating {
  name: string;
  parts: [metric: string, weight: number][];
}

function level(title: string, count: number, inputs: string[]): Rating[] {
  return Array.from({ length: count }, (_, index) => ({
    name: `B+${title} ${index}`,
    parts: inputs.flatMap((input, at): Rating["parts"] =>
      at % count === index ? [[input, 11 + ((at * 7) % 23)]] : [],
    ),
  }));
}

const SCORES = QUESTIONS.map((question) => `${question}+B`);
const TOPICS = level("Topic", 32, SCORES);
const SECTIONS = level(
  "Section",
  7,
  TOPICS.map(({ name }) => name),
);
const RATINGS = [
  ...TOPICS,
  ...SECTIONS,
  ...level(
    "Index",
    1,
    SECTIONS.map(({ name }) => name),
  ),
];
const TEXTS = new Map([
  ...QUESTIONS.map((question, index) => [SCORES[index], rubricCode(question, POINTS)] as const),
  ...RATINGS.map(({ name, parts }) => [name, ratingCode(parts)] as const),
]);

/** A row for each company, with its answer to each question. */
function answersOf(companies: number): string[][] {
  const random = seededRandom(1);
  return Array.from({ length: companies }, () => QUESTIONS.map(() => OPTIONS[Math.floor(random() * 3.3)]));
}

function writeTree(scratch: Scratch, answers: string[][]): string[] {
  const lines = answers.flatMap((row, company) =>
    row.map((value, at) => `${QUESTIONS[at]},Company ${company},2024,${value}`),
  );
  const metrics = [...TEXTS].map(([name, formula]) => ({ name, formula }));
  return [
    writeLines(scratch.path("answers.csv"), ["Metric,Company,Year,Value", ...lines]),
    scratch.write("tree.json", { format: 1, metrics }),
  ];
}

/** The answers, the scores and the ratings stand side by side, so the last column is the top. */
function sheetOf(answers: string[][]): string[][] {
  const columns = [...QUESTIONS, ...TEXTS.keys()];
  const letters = (index: number): string =>
    (index < 26 ? "" : letters(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
  const letterOf = new Map(columns.map((name, index) => [name, letters(index)]));
  return answers.map((row, index) => {
    const cell = (name: string): string => `${letterOf.get(name)}${index + 1}`;
    return [
      ...row,
      ...QUESTIONS.map((question) => `=IF(${cell(question)}="Yes",10,IF(${cell(question)}="Partly",5,0))`),
      ...RATINGS.map(
        ({ parts }) =>
          `=(${parts.map(([name, weight]) => `${cell(name)}*${weight}`).join("+")})/${parts.reduce((sum, [, weight]) => sum + weight, 0)}`,
      ),
    ];
  });
}

async function wholeTree(scratch: Scratch): Promise<void> {
  const answers = answersOf(10_000);
  const data: Data = dataOf(await readFiles(writeTree(scratch, answers).map((path) => diskFile(path))));
  const sandbox = nodeSandbox();
  const results = new Map<string, unknown>();
  const [ours] = await sideBySide(5, async () => {
    for await (const { name, calculated } of calculateFormulas(sandbox, TEXTS, data)) {
      ok(calculated, name);
      if (name !== TOP) continue;
      for (const [row, company] of calculated.gathered.companies.entries())
        results.set(data.catalog.companies.nameOf(company), answerAt(calculated.outcomes, row));
    }
  });
  sandbox.close();
  const cells = sheetOf(answers);
  const start = performance.now();
  const sheet = HyperFormula.buildFromArray(cells, { licenseKey: "gpl-v3", smartRounding: false });
  const theirs = performance.now() - start;
  cells.forEach(({ length }, row) => {
    const difference =
      Number(sheet.getCellValue({ sheet: 0, row, col: length - 1 })) - Number(results.get(`Company ${row}`));
    ok(Math.abs(difference) < 1e-9, `Company ${row}`);
  });
  sheet.destroy();
  report(
    "HyperFormula against the engine, the whole tree at 10,000 companies",
    `${ms(theirs)}; engine ${ms(ours)}`,
    theirs / ours,
    "×",
    { least: 10 },
  );
}

async function oneScore(scratch: Scratch): Promise<void> {
  const text = rubricCode(QUESTIONS[0], POINTS);
  const answers = { [QUESTIONS[0]]: (random: () => number): string => OPTIONS[Math.floor(random() * 4)] };
  const { data, program, gathered } = await prepare(scratch, { text, answers }, 100_000);
  const sandbox = nodeSandbox();
  const floor = await floorFor(program, gathered);
  const [bare, ours] = await sideBySide(7, floor.run, (round) => edit(sandbox, `${text}.${round}`, data));
  deepStrictEqual([...(await edit(sandbox, text, data)).numbers], floor.results());
  sandbox.close();
  report(
    "A score of a category, 100,000 results, gathering included",
    `${ms(ours)}; floor ${ms(bare)}`,
    ours / bare,
    "×",
    { most: 0.5 },
  );
}

export async function benchTree(scratch: Scratch): Promise<void> {
  await oneScore(scratch);
  await wholeTree(scratch);
}

/** Types one digit over a field's number, which changes the ranking. */
async function change(page: Page, label: string, digit: number): Promise<number> {
  await page.evaluate((selector) => {
    const field = document.querySelector<HTMLInputElement>(selector);
    field?.scrollIntoView({ block: "center" });
    field?.focus();
    field?.select();
  }, `input[aria-label="${label}"]`);
  await sleep(250);
  return keystroke(page, String(digit), [".tree-results .grid tbody"]);
}

/** Goes through one question after another: its rubric, and a weight on its way to the top. */
async function tune(
  page: Page,
  questions: number,
  tries: number,
  opensAll: boolean,
): Promise<Record<string, number[]>> {
  const times = { weight: [] as number[], rubric: [] as number[] };
  const press = (label: string): Promise<void> => page.locator(`button[aria-label="${label}"]`).click();
  if (opensAll) await page.getByRole("button", { name: "Open all" }).click();
  for (let index = 0; index < questions; index++) {
    const question = index * 3;
    const way = [`Question ${question}`, `Topic ${question % 32}`, `Section ${(question % 32) % 7}`];
    const folds = [...(opensAll ? [] : [`Inputs of ${way[2]}`, `Inputs of ${way[1]}`]), `Score of ${way[0]}`];
    for (const label of folds) await press(label);
    for (let tried = 0; tried < tries; tried++)
      times.weight.push(await change(page, `Weight of ${way[index % 3]}`, 1 + ((index + tried) % 9)));
    for (let tried = 0; tried < tries; tried++)
      times.rubric.push(await change(page, "Points for Yes", 1 + ((index + tried) % 9)));
    for (const label of folds.reverse()) await press(label);
  }
  return times;
}

async function ranking(scratch: Scratch, companies: number, most: number): Promise<void> {
  const db = ["--db", `tree-${companies}.db`];
  await scratch.must(["import", ...writeTree(scratch, answersOf(companies)), ...db]);
  const server = await scratch.serve(...db);
  for (const opensAll of [false, true]) {
    await withPage(server.url, async (page) => {
      await page.goto(`/metrics/${encodeURIComponent(TOP)}/edit?view=tree`);
      await page.getByRole("button", { name: "Run", exact: true }).click();
      await page.getByText("No company has moved").waitFor();
      await sleep(2000 + companies / 2);
      const tuned = await tune(page, opensAll ? 40 : 10, opensAll ? 1 : 8, opensAll);
      for (const [what, times] of Object.entries(tuned)) {
        const title = `A ${what} to the ranking, ${companies.toLocaleString("en")} companies${opensAll ? ", all rows open" : ""}, p95`;
        report(title, `median ${ms(median(times))}`, percentile(times, 0.95), " ms", { most });
      }
    });
  }
  await server.stop();
}

export async function benchRanking(scratch: Scratch): Promise<void> {
  await ranking(scratch, 250, 50);
  await ranking(scratch, 10_000, 150);
}
