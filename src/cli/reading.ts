// What the commands that read files share: finding the files, and telling what is wrong with them.
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { counted } from "../answers/wording";
import { isLeftOutOfFolders } from "../files/folder-files";
import { FORMULA_ENDING, PROPERTIES_FILE } from "../files/formula-files";
import { placeOf } from "../files/problems";
import { type BreachGroup, describeBreaches } from "../files/rules/check-rules";
import type { Bundle } from "../files/settle/bundle";
import { tell } from "./output";
import { flagsFor } from "./reading-flags";
import { UsageError } from "./usage-error";

/** The given files, and the matching ones in the given folders and below. */
export function filesAt(paths: string[], inFolders: (name: string) => boolean): string[] {
  const found = paths.flatMap((path): string[] => {
    if (!existsSync(path)) throw new UsageError(`${path}: there is no such file or folder.`);
    if (!statSync(path).isDirectory()) return [path];
    const inside = readdirSync(path)
      .filter((name) => !isLeftOutOfFolders(name))
      .map((name) => join(path, name));
    return filesAt(
      inside.filter((inner) => inFolders(inner) || statSync(inner).isDirectory()),
      inFolders,
    );
  });
  return [...new Set(found)];
}

/** The folders that hold the formulas among these files. */
export function formulaFoldersOf(files: string[]): string[] {
  return [...new Set(files.filter((file) => FORMULA_ENDING.test(file)).map((file) => dirname(file)))];
}

/** For formulas of an export that are read without the file which says where they apply. */
export function warnOfLoneFormulas(files: string[]): void {
  const given = new Set(files.map((file) => resolve(file)));
  for (const folder of formulaFoldersOf(files)) {
    // An earlier release's export says it only in its data set file.
    const inDataSet = basename(resolve(folder)) === "formulas" ? [join(folder, "..", "data-set.json")] : [];
    const describing = [join(folder, PROPERTIES_FILE), ...inDataSet].filter((file) => existsSync(file));
    if (describing.length && !describing.some((file) => given.has(resolve(file))))
      tell(
        `${folder}: warning: Where these formulas apply, and their units, are in ${describing[0]}, which is not among the files.`,
      );
  }
}

/** Tells the breaches of rules, and stops the command if any blocks. `undone` is "imported", say. */
export function reportBreaches(groups: BreachGroup[], undone: string): void {
  for (const group of groups) tell(`${group.severity === "block" ? "error" : "warning"}: ${describeBreaches(group)}`);
  if (groups.some(({ severity }) => severity === "block"))
    throw new UsageError(`The data breaks a blocking rule, so nothing was ${undone}.`);
}

/** Tells the problems, and stops the command if any is an error. */
export function reportProblems({ problems, errors }: Pick<Bundle, "problems" | "errors">): void {
  for (const problem of problems) {
    const flag = problem.choice
      ? ` ${problem.severity === "error" ? "Settle it with" : "If need be, use"} ${flagsFor(problem.choice)}.`
      : "";
    tell(`${placeOf(problem)}: ${problem.severity}: ${problem.message}${flag}`);
  }
  const unlisted = errors - problems.filter(({ severity }) => severity === "error").length;
  if (unlisted > 0) tell(`And ${counted(unlisted, "more error")}.`);
  if (errors) throw new UsageError(`The data has ${counted(errors, "error")}, so nothing was done.`);
}
