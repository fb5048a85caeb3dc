import { counted } from "../answers/wording";
import type { ImportReport } from "../api/data";
import { describeImport } from "../api/import-totals";
import { totalChanges } from "../calculate/differences";
import { isDataFile } from "../files/folder-files";
import { nodeSandbox } from "../sandbox/node-sandbox";
import type { Db } from "../server/store/database";
import { importFiles as importIntoStore } from "../server/writer/import-files";
import { print, printable, tell } from "./output";
import { filesAt, reportBreaches, reportProblems } from "./reading";
import { choicesFrom, type ReadingFlags } from "./reading-flags";
import { upgradeStore } from "./upgrade";
import { UsageError } from "./usage-error";
import { COMMAND_LINE, type DatabaseFlags, withStore, withStoreAsItIs } from "./with-store";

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
  flags: DatabaseFlags & ReadingFlags & { dryRun?: boolean },
): Promise<number> {
  const files = filesAt(paths, isDataFile).map((path) => ({ name: path, path }));
  if (!files.length) throw new UsageError(`${paths.join(", ")}: no CSV, TSV, .xlsx, JSON or .coffee file here.`);
  const sandbox = nodeSandbox();
  const job = { files, choices: choicesFrom(flags), apply: !flags.dryRun };
  const work = async (db: Db): Promise<ImportReport> => {
    if (job.apply) await upgradeStore(db);
    return importIntoStore({ db, sandbox, progress: showProgress }, COMMAND_LINE, job);
  };
  const report = await (flags.dryRun ? withStoreAsItIs(flags.db, work) : withStore(flags.db, {}, work)).finally(() =>
    sandbox.close(),
  );
  showProgress("");
  reportProblems(report);
  reportBreaches(report.breaches, "imported");
  for (const { metric, newFailures } of report.recalculated)
    if (newFailures)
      tell(`warning: ${metric} now fails in ${counted(newFailures, "more row")}. Its page lists them, with the cause.`);
  await print(printable(summary(report)));
  return report.recalculated.some(({ refusal, newFailures }) => refusal || newFailures) ? 1 : 0;
}
