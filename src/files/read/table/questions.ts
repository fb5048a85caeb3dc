// What a table's plan still lacks before the table can be read.
import { quoted, someOf } from "../../../answers/wording";
import { columnLetters } from "../../column-letters";
import type { Problem } from "../../problems";
import { describeColumn, holdsValues, type TableColumn } from "./columns";
import { type Given, holdsWording, yearCandidates } from "./guess-keys";
import { hasMetricColumn } from "./guess-values";
import type { Plan } from "./plan";

export type Question = Required<Pick<Problem, "message" | "choice">>;

export function lacksCompany({ kind, columns }: Plan, given: Given): boolean {
  return kind !== "metrics" && kind !== "companies-across" && !columns.has("company") && !given.company;
}

/** Some of its values have no year of their own. */
export function lacksYear({ columns }: Plan): boolean {
  return !columns.has("year") && columns.all.some((column) => holdsValues(column) && !column.year);
}

export function questionsOf(plan: Plan, given: Given, table: string): Question[] {
  const { kind, columns, header } = plan;
  const forColumn = (message: string, column: TableColumn | undefined, role: string): Question => ({
    message,
    choice: { kind: "columns", key: table, value: `${column ? columns.handleOf(column) : "HEADER"}=${role}` },
  });
  const loose = columns.all.filter(({ role, chosenAs }) => !chosenAs && (role === "skip" || role === "own"));

  for (const role of ["company", "year", "metric", "value"] as const) {
    const [column] = columns.with(role).filter(({ year }) => !year);
    const twin = columns.all.find(
      (other) =>
        other !== column &&
        !other.isBeside &&
        !other.year &&
        (other.role === role || (!column?.chosenAs && !other.chosenAs && other.key && other.key === column?.key)),
    );
    if (!column || !twin) continue;
    const both = `Columns ${columnLetters(column.index)} and ${columnLetters(twin.index)}`;
    const cause =
      twin.key === column.key && twin.key ? `are both headed ${quoted(column.header)}` : `are both to hold the ${role}`;
    return [
      forColumn(
        `${both} ${cause}. Say which one counts.${role === "company" ? " Of two tables side by side, leave out all columns of one, and import it afterwards." : ""}`,
        twin,
        "skip",
      ),
    ];
  }
  if (lacksCompany(plan, given)) {
    const seen = someOf([...header.texts.values()].map(quoted), 6);
    const cause = header.lastRow ? `No column is headed Company: the header has ${seen}.` : "No header row was found.";
    const worded = loose.filter(holdsWording);
    const likely = worded.find(({ header: text }) => /compan|employer|organi[sz]ation/i.test(text)) ?? worded[0];
    const message = `${cause} Say which column holds the companies, or which company the table is about.`;
    return [likely ? forColumn(message, likely, "company") : { message, choice: { kind: "companies", key: table } }];
  }
  if (kind === "metrics" || kind === "companies" || kind === "groups") return [];

  const values = columns.all.filter(holdsValues);
  if (!values.length && kind !== "relationships")
    return [forColumn("The table has no Value column. Say which column holds the values.", loose.at(-1), "value")];
  const questions: Question[] = [];
  const worded = loose.find((column) => column.role === "skip" && holdsWording(column));
  if (!hasMetricColumn(columns) && !given.metric && (!values.length || values.some(({ role }) => role !== "own")))
    questions.push({
      message: "The table has no Metric column. Say which metric its values belong to.",
      choice: { kind: "metrics", key: table, value: worded && `${columns.handleOf(worded)}=metric` },
    });
  const undated = values.find(({ year }) => !year);
  if (!columns.has("year") && !given.year && (undated || !values.length)) {
    const [likely] = yearCandidates(loose);
    const cause =
      undated && kind === "years-across" ? `${describeColumn(undated)} has no year` : "The table has no Year column";
    questions.push({
      message: `${cause}. Say which year its values belong to${likely ? ", or which column holds the year" : ""}.`,
      choice: { kind: "years", key: table, value: likely && `${columns.handleOf(likely)}=year` },
    });
  }
  return questions;
}
