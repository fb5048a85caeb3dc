// What the commands that read files share: their flags, finding the files, and telling what is wrong with them.
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { VALUE_TYPES } from "../answers/values";
import { counted, listed } from "../answers/wording";
import { isLeftOutOfFolders } from "../files/folder-files";
import { type Choices, type Problem, placeOf } from "../files/problems";
import { readYear } from "../files/read/numbers";
import { type BreachGroup, describeBreaches } from "../files/rules/check-rules";
import type { Bundle } from "../files/settle/bundle";
import { tell } from "./output";
import { UsageError } from "./usage-error";

export interface ReadingFlags {
  type?: Choices["types"];
  decimal?: Choices["decimals"];
  strayText?: Choices["strayText"];
  metric?: string;
  year?: number;
  designer?: string;
}

/** Parses `VALUE` or `METRIC=VALUE`, and collects repeats. */
function perMetric(allowed: readonly string[]): (text: string, earlier?: object) => object {
  return (text, earlier) => {
    const at = text.lastIndexOf("=");
    const value = allowed.find((option) => option.toLowerCase() === text.slice(at + 1).toLowerCase());
    if (!value) throw new InvalidArgumentError(`Give ${listed(allowed, "or")}.`);
    return { ...earlier, [at < 0 ? "*" : text.slice(0, at)]: value };
  };
}

function parseYear(text: string): number {
  const year = readYear(text);
  if (!year) throw new InvalidArgumentError("Give a year such as 2020.");
  return year;
}

export function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup("Where a file is ambiguous:")
    .option("--type <[metric=]type>", "the value type, instead of the inferred one", perMetric(VALUE_TYPES))
    .option("--decimal <[metric=]mark>", "point or comma, where 1,234 could be either", perMetric(["point", "comma"]))
    .option(
      "--stray-text <[metric=]choice>",
      "unknown or skip, for text such as n/a among numbers",
      perMetric(["unknown", "skip"]),
    )
    .option("--metric <name>", "the metric of a table without a Metric column")
    .option("--year <year>", "the year of a table without a Year column", parseYear)
    .option("--designer <name>", 'the designer of metrics named only by title (default: "Imported")');
}

export function choicesFrom({ type, decimal, strayText, metric, year, designer }: ReadingFlags): Choices {
  return {
    types: type,
    decimals: decimal,
    strayText,
    designer,
    metrics: metric ? { "*": metric } : undefined,
    years: year ? { "*": year } : undefined,
  };
}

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

const FLAGS: Record<NonNullable<Problem["choice"]>["kind"], (key: string) => string> = {
  types: (key) => `--type "${key}=Multi-Category" or --type "${key}=Category"`,
  decimals: () => "--decimal point or --decimal comma",
  strayText: (key) => `--stray-text unknown, --stray-text skip or --type "${key}=Category"`,
  metrics: () => '--metric "Designer+Title"',
  years: () => "--year YEAR",
};

/** Tells the breaches of rules, and stops the command if any blocks. `undone` is "imported", say. */
export function reportBreaches(groups: BreachGroup[], undone: string): void {
  for (const group of groups) tell(`${group.severity === "block" ? "error" : "warning"}: ${describeBreaches(group)}`);
  if (groups.some(({ severity }) => severity === "block"))
    throw new UsageError(`The data breaks a blocking rule, so nothing was ${undone}.`);
}

/** Tells the problems, and stops the command if any is an error. */
export function reportProblems({ problems, errors }: Pick<Bundle, "problems" | "errors">): void {
  for (const problem of problems) {
    const flag = problem.choice ? ` Settle it with ${FLAGS[problem.choice.kind](problem.choice.key)}.` : "";
    tell(`${placeOf(problem)}: ${problem.severity}: ${problem.message}${flag}`);
  }
  if (errors) throw new UsageError(`The data has ${counted(errors, "error")}, so nothing was done.`);
}
