// Formulas and data from files, calculated with no database. `run` and `check` differ only in what they print.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { quoted } from "../answers/wording";
import type { Data } from "../calculate/gather/gather";
import { valueTypeOfOutcomes } from "../calculate/run/calculate";
import { calculateFormulas, type FormulaResult } from "../calculate/run/formula-set";
import type { Notice } from "../calculate/run/peer-notices";
import { isDataFile } from "../files/folder-files";
import { FORMULA_ENDING, isFormulaFile, metricOfFile, PROPERTIES_FILE } from "../files/formula-files";
import { readFiles } from "../files/read-files";
import { checkResults } from "../files/rules/check-results";
import { type BreachGroup, BreachTally, checkerFor, type Validator } from "../files/rules/check-rules";
import type { Bundle, BundleMetric } from "../files/settle/bundle";
import { dataOf } from "../files/settle/bundle-data";
import { checkBundle } from "../files/settle/check-bundle";
import { folderDifferences } from "../files/settle/folder-differences";
import type { Sandbox } from "../sandbox/sandbox";
import { diskFile } from "../server/disk-file";
import { tell } from "./output";
import { filesAt, formulaFoldersOf, reportBreaches, reportProblems, warnOfLoneFormulas } from "./reading";
import { choicesFrom, type ReadingFlags } from "./reading-flags";
import { UsageError } from "./usage-error";

export interface WorkspaceFlags extends ReadingFlags {
  data: string[];
}

export interface Workspace extends Data {
  bundle: Bundle;
  validators: Validator[];
  /** The formulas that were asked for. The data may hold others, which they can use. */
  asked: Set<string>;
}

export interface CheckedResult extends FormulaResult {
  formula: NonNullable<BundleMetric["formula"]>;
  breaches: BreachGroup[];
}

export async function openWorkspace(path: string, flags: WorkspaceFlags): Promise<Workspace> {
  const found = filesAt([path], isFormulaFile);
  const formulas = found.filter((file) => FORMULA_ENDING.test(file));
  if (!formulas.length)
    throw new UsageError(`${path}: no formula here. A formula is a file named Designer+Title.coffee.`);
  const tests = formulas.map((file) => file.replace(FORMULA_ENDING, ".tests.json")).filter((file) => existsSync(file));
  const properties = formulaFoldersOf(formulas)
    .map((folder) => join(folder, PROPERTIES_FILE))
    .filter((file) => existsSync(file));
  const paths = new Set([...filesAt(flags.data, isDataFile), ...formulas, ...tests, ...properties]);
  warnOfLoneFormulas([...paths]);
  const bundle = await readFiles(
    [...paths].map((file) => diskFile(file)),
    { choices: choicesFrom(flags) },
  );
  reportProblems(bundle);

  const data = dataOf(bundle);
  const overridesOf = (name: string): number =>
    data.source.answers(data.catalog.metrics.get(name)?.name ?? name).codes.length;
  reportProblems({ problems: folderDifferences(bundle, data.catalog, overridesOf), errors: 0 });
  const names = formulas.map((file) => data.catalog.metrics.get(metricOfFile(file))?.name ?? file);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice)
    throw new UsageError(
      `Two files define ${twice}: ${formulas.filter((_, index) => names[index] === twice).join(" and ")}.`,
    );
  const asked = new Set([...names, ...(statSync(path).isDirectory() ? withoutOwnFiles(bundle, properties) : [])]);
  return { ...data, bundle, validators: await checkData(bundle), asked };
}

/** The formulas whose texts these files of properties hold, since no .coffee file can. */
function withoutOwnFiles({ formulaFolders }: Bundle, files: string[]): string[] {
  return formulaFolders
    .filter(({ file }) => files.includes(file))
    .flatMap(({ properties }) =>
      properties.formulas.flatMap(({ name, formula }) => (formula === undefined ? [] : name)),
    );
}

async function checkData(bundle: Bundle): Promise<Validator[]> {
  if (!bundle.rules.length) return [];
  const { compileRules, refuseDeep, RuleError } = await import("../files/rules/compile-rules");
  const tally = new BreachTally();
  try {
    bundle.rules.forEach(refuseDeep);
    const validators = compileRules(bundle.rules);
    checkBundle(bundle, bundle.rules, validators, tally);
    reportBreaches(tally.list(), "done");
    return validators;
  } catch (thrown) {
    throw thrown instanceof RuleError ? new UsageError(thrown.message) : thrown;
  }
}

/** A result that breaks a blocking rule becomes that row's error. */
export async function* calculateWorkspace(sandbox: Sandbox, workspace: Workspace): AsyncGenerator<CheckedResult> {
  const { bundle, catalog, validators, asked } = workspace;
  const formulas = new Map(
    bundle.metrics.flatMap(({ metric, formula }) => (formula ? [[metric.name, formula] as const] : [])),
  );
  const texts = new Map([...formulas].map(([name, { text }]) => [name, text]));
  const onSlow = (name: string, { line, message }: Notice): void =>
    tell(`Calculating ${name}, line ${line}: ${message}`);
  for await (const result of calculateFormulas(sandbox, texts, workspace, onSlow)) {
    const { name, calculated } = result;
    if (calculated?.mismatch) tell(`${name}: ${calculated.mismatch}`);
    const tally = new BreachTally();
    const metric = calculated && {
      name,
      unit: catalog.metrics.get(name)?.unit,
      valueType: valueTypeOfOutcomes(calculated.outcomes),
    };
    const check = metric && checkerFor(metric, bundle.rules, validators, true);
    if (calculated && check) {
      checkResults(calculated, catalog.companies, check, (row, subject, breach) => {
        tally.add(name, "result", subject, breach);
        if (breach.rule.severity !== "block") return;
        calculated.outcomes.set(row, {
          kind: "failed",
          line: result.analysis.program?.lastLine,
          message: `${breach.message} (rule ${quoted(breach.rule.name)})`,
        });
      });
    }
    if (asked.has(name)) yield { ...result, formula: formulas.get(name) ?? { text: "" }, breaches: tally.list() };
  }
}
