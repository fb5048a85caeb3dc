import { counted } from "../answers/wording";
import { bothSides, countCorrections } from "../api/corrected-answers";
import type { CorrectionsChoice, ImportReport } from "../api/data";
import { describeImport } from "../api/import-totals";
import { totalChanges } from "../calculate/compare/differences";
import { isDataFile } from "../files/folder-files";
import { choicesFrom } from "../library/options-to-choices";
import type { ReadingOptions } from "../library/public";
import { nodeSandbox } from "../sandbox/node-sandbox";
import { diskFile } from "../server/disk-file";
import type { Db } from "../service/store/database";
import { importFiles as importIntoStore } from "../service/writer/import-files";
import { print, printable, tell } from "./output";
import { filesAt, reportBreaches, reportProblems, warnOfLoneFormulas } from "./reading";
import { upgradeStore } from "./upgrade";
import { UsageError } from "./usage-error";
import { COMMAND_LINE, type DatabaseFlags, withStore, withStoreAsItIs } from "./with-store";

const MOST_CORRECTIONS_TOLD = 100;

function reportCorrections(report: ImportReport, choice: CorrectionsChoice | undefined): void {
  const total = countCorrections(report);
  if (!total) return;
  const answers = counted(total, "answer that was", "answers that were");
  const advice = choice ? "" : " Give --corrections keep to keep such answers, or --corrections replace.";
  const replace = report.applied ? "replace" : "would replace";
  tell(
    choice === "keep"
      ? `warning: The files disagree with ${answers} corrected by hand. The corrections stay.`
      : `warning: The files ${replace} ${answers} corrected by hand.${advice}`,
  );
  for (const answer of report.corrections.slice(0, MOST_CORRECTIONS_TOLD)) {
    const { metric, company, year, object, actor, at, reason } = answer;
    const { corrected, inFiles } = bothSides(answer);
    const place = [metric, company, year, ...(object ? [object] : [])].join(", ");
    tell(
      `  ${place}: corrected to ${corrected}, and the files say ${inFiles}. ${actor}, ${at.slice(0, 10)}: ${reason ? `"${reason}"` : "no reason was given"}`,
    );
  }
  if (total > MOST_CORRECTIONS_TOLD) tell(`  And ${counted(total - MOST_CORRECTIONS_TOLD, "more answer")}.`);
}

function summary(report: ImportReport): string {
  const { applied, files, tables, metrics, recalculated } = report;
  const inferred = metrics.filter((metric) => metric.isNew && metric.inferred);
  return [
    ...files.flatMap(({ name, layout, rows, leftOut }) => [
      `${name}: ${layout}, ${counted(rows, "row")}`,
      ...(leftOut.length ? [`  Left out: ${leftOut.join("; ")}`] : []),
    ]),
    ...tables.flatMap(({ name, leftOut }) => (leftOut ? `${name}: left out` : [])),
    ...inferred.slice(0, 100).map(({ name, valueType }) => `${name}: read as ${valueType}`),
    ...recalculated.map(
      (impact) =>
        `${impact.metric}: ${impact.refusal ? `refused. ${impact.refusal}` : `recalculated, ${counted(totalChanges(impact), "change")}`}`,
    ),
    `${applied ? "Imported" : "Would import"} ${describeImport(report, String)}.\n`,
  ].join("\n");
}

let shownAt = 0;

function showProgress(task: string, share?: number): void {
  if (!process.stderr.isTTY || (task && performance.now() - shownAt < 200)) return;
  shownAt = performance.now();
  process.stderr.write(`\r\x1b[K${printable(task)}${share === undefined ? "" : ` ${Math.round(share * 100)}%`}`);
}

export async function importFiles(
  paths: string[],
  flags: DatabaseFlags & ReadingOptions & { dryRun?: boolean; corrections?: CorrectionsChoice },
): Promise<number> {
  const files = filesAt(paths, isDataFile).map((path) => ({ name: path, path }));
  if (!files.length) throw new UsageError(`${paths.join(", ")}: no CSV, TSV, .xlsx, JSON or .coffee file here.`);
  const sandbox = nodeSandbox();
  const job = { files, choices: choicesFrom(flags), corrections: flags.corrections, apply: !flags.dryRun };
  const work = async (db: Db): Promise<ImportReport> => {
    if (job.apply) await upgradeStore(db);
    return importIntoStore({ db, sandbox, progress: showProgress, warn: tell, openFile: diskFile }, COMMAND_LINE, job);
  };
  const report = await (flags.dryRun ? withStoreAsItIs(flags.db, work) : withStore(flags.db, {}, work)).finally(() =>
    sandbox.close(),
  );
  showProgress("");
  reportCorrections(report, flags.corrections);
  warnOfLoneFormulas(files.map(({ path }) => path));
  reportProblems(report);
  reportBreaches(report.breaches, "imported");
  for (const { metric, newFailures } of report.recalculated)
    if (newFailures)
      tell(`warning: ${metric} now fails in ${counted(newFailures, "more row")}. Its page lists them, with the cause.`);
  await print(printable(summary(report)));
  return report.recalculated.some(({ refusal, newFailures }) => refusal || newFailures) ? 1 : 0;
}
