// Finds the files of `run` and `check` on the disk, and hands them to the library.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { isDataFile } from "../files/folder-files";
import { FORMULA_ENDING, isFormulaFile, metricOfFile, PROPERTIES_FILE } from "../files/formula-files";
import type { Bundle } from "../files/settle/bundle";
import { choicesFrom } from "../library/options-to-choices";
import type { ReadingOptions } from "../library/public";
import { type Reporter, readContents, type Workspace } from "../library/workspace";
import { diskFile } from "../server/disk-file";
import { filesAt, formulaFoldersOf, reportBreaches, reportProblems, warnOfLoneFormulas } from "./reading";
import { UsageError } from "./usage-error";

export interface WorkspaceFlags extends ReadingOptions {
  data: string[];
}

const onStandardError: Reporter = {
  problems: reportProblems,
  breaches: (groups) => reportBreaches(groups, "done"),
};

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
  const files = [...paths].map((file) => diskFile(file));
  const contents = await readContents(files, choicesFrom(flags), onStandardError);

  const names = formulas.map((file) => contents.catalog.metrics.get(metricOfFile(file))?.name ?? file);
  const twice = names.find((name, index) => names.indexOf(name) !== index);
  if (twice)
    throw new UsageError(
      `Two files define ${twice}: ${formulas.filter((_, index) => names[index] === twice).join(" and ")}.`,
    );
  const asked = new Set([
    ...names,
    ...(statSync(path).isDirectory() ? withoutOwnFiles(contents.bundle, properties) : []),
  ]);
  return { ...contents, asked };
}

/** The formulas whose texts these files of properties hold, since no .coffee file can. */
function withoutOwnFiles({ formulaFolders }: Bundle, files: string[]): string[] {
  return formulaFolders
    .filter(({ file }) => files.includes(file))
    .flatMap(({ properties }) =>
      properties.formulas.flatMap(({ name, formula }) => (formula === undefined ? [] : name)),
    );
}
