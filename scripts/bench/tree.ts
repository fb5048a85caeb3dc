// A benchmark of 130 scores and 40 ratings in three levels, on one year of invented answers.
import { deepStrictEqual, ok } from "node:assert";
import { setTimeout as sleep } from "node:timers/promises";
import { HyperFormula } from "hyperformula";
import { answerAt } from "../../src/calculate/calculate";
import { calculateFormulas } from "../../src/calculate/formula-set";
import type { Data } from "../../src/calculate/gather";
import { readFiles } from "../../src/files/read-files";
import { dataOf } from "../../src/files/settle/bundle-data";
import { ratingCode } from "../../src/formula/forms/rating";
import { rubricCode } from "../../src/formula/forms/rubric";
import { nodeSandbox } from "../../src/sandbox/node-sandbox";
import { seededRandom } from "../../src/server/demo/seeded-random";
import { diskFile } from "../../src/server/disk-file";
import type { Scratch } from "../../src/testing/command";
import { edit, prepare } from "./engine";
import { floorFor } from "./floor";
import { median, ms, percentile, report, sideBySide, timed } from "./measure";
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

const CHANGES = 40;

/** Each change is to another formula, so that drafts pile up as they do in a day's work. */
async function ranking(scratch: Scratch, companies: number, most: number): Promise<void> {
  const db = ["--db", `tree-${companies}.db`];
  const importing = await timed(() => scratch.must(["import", ...writeTree(scratch, answersOf(companies)), ...db]));
  const server = await scratch.serve(...db);
  await withPage(server.url, async (page) => {
    await page.goto(`/metrics/${encodeURIComponent(TOP)}/edit?view=tree`);
    await page.getByRole("button", { name: "Open all" }).click();
    await page.getByRole("button", { name: "Run", exact: true }).click();
    await page.getByText("No company has moved").waitFor();
    await page.waitForLoadState("networkidle");
    await sleep(2000 + companies / 2);
    const change = async (label: string, digit: number): Promise<number> => {
      const field = page.locator(`input[aria-label="${label}"]`);
      await field.evaluate((input) => input.scrollIntoView({ block: "center" }));
      await field.selectText();
      await sleep(300);
      return keystroke(page, String(digit), [".tree-results .grid tbody"]);
    };
    const weights: number[] = [];
    const rubrics: number[] = [];
    for (let index = 0; index < CHANGES; index++) {
      const inputs = [`Question ${index * 3}`, `Question ${index * 3}`, `Topic ${index % 32}`, `Section ${index % 7}`];
      weights.push(await change(`Weight of ${inputs[index % 4]}`, 1 + (index % 9)));
      const score = page.locator(`button[aria-label="Score of Question ${index * 3 + 1}"]`);
      await score.click();
      rubrics.push(await change("Points for Yes", 1 + (index % 9)));
      await score.click();
    }
    for (const [what, times] of Object.entries({ weight: weights, rubric: rubrics }))
      report(
        `A ${what} changes and the ranking follows, ${companies} companies, p95`,
        `median ${ms(median(times))}`,
        percentile(times, 0.95),
        " ms",
        { most },
      );
  });
  await server.stop();
  report(`Importing and storing that tree, ${companies} companies`, "", importing / 1000, " s");
}

export async function benchRanking(scratch: Scratch): Promise<void> {
  await ranking(scratch, 250, 50);
  await ranking(scratch, 10_000, 150);
}
