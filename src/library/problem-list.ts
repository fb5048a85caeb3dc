// Collects what is wrong with files as data for a program, where the command prints it.
import { counted } from "../answers/wording";
import type { ChoiceKind } from "../files/choices";
import { type Problem, placeOf } from "../files/problems";
import { type BreachGroup, describeBreaches } from "../files/rules/check-rules";
import type { Bundle } from "../files/settle/bundle";
import { DataError } from "./errors";
import type { DataProblem, ReadingOptions } from "./public";
import type { Reporter } from "./workspace";

const MOST_ERRORS_IN_MESSAGE = 5;

/** The option that answers each of the reader's questions. */
const OPTIONS: Record<ChoiceKind, keyof ReadingOptions> = {
  types: "type",
  decimals: "decimal",
  strayText: "strayText",
  conflicts: "conflicts",
  units: "units",
  tables: "sheet",
  headerRows: "headerRow",
  columns: "column",
  metrics: "metric",
  years: "year",
  companies: "company",
  splitYears: "splitYears",
  faultyRows: "faultyRows",
  blanks: "blanks",
  totals: "totals",
  encodings: "encoding",
  namesakes: "namesakes",
  same: "same",
};

function publicProblem({ severity, file, row, message, choice }: Problem): DataProblem {
  return {
    severity,
    file,
    ...(row !== undefined && { row }),
    message,
    ...(choice && { option: OPTIONS[choice.kind] }),
  };
}

function describeError({ file, row, message, option }: DataProblem): string {
  const place = file === undefined ? "" : `${placeOf({ file, row })}: `;
  const advice = option ? ` Settle it with the option "${option}".` : "";
  return place + message + advice;
}

export class ProblemList implements Reporter {
  readonly list: DataProblem[] = [];

  problems({ problems, errors }: Pick<Bundle, "problems" | "errors">): void {
    this.list.push(...problems.map(publicProblem));
    if (errors) throw this.refusal(errors);
  }

  breaches(groups: BreachGroup[]): void {
    for (const group of groups)
      this.list.push({ severity: group.severity === "block" ? "error" : "warning", message: describeBreaches(group) });
    const blocking = groups.filter(({ severity }) => severity === "block");
    if (blocking.length) throw this.refusal(blocking.length);
  }

  /** `errors` also counts those that the reader did not list. */
  private refusal(errors: number): DataError {
    const lines = this.list
      .filter(({ severity }) => severity === "error")
      .slice(0, MOST_ERRORS_IN_MESSAGE)
      .map(describeError);
    if (errors > lines.length) lines.push(`And ${counted(errors - lines.length, "more error")}.`);
    return new DataError(lines.join("\n"), this.list);
  }
}
