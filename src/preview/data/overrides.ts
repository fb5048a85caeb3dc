// A hybrid metric's overrides, as the server has them.
import type { Companies } from "../../answers/catalog";
import { type Column, ColumnBuilder } from "../../answers/column";
import { LAST_YEAR } from "../../answers/values";
import type { Answer } from "../../api/metrics";
import { readInput, type Selection } from "../../calculate/gather/selection";

const keyOf = (company: number, year: number): number => company * (LAST_YEAR + 1) + year;

export class Overrides {
  readonly column: Column;
  private readonly marks = new Map<number, Answer>();

  constructor(answers: Answer[], companies: Companies) {
    const builder = new ColumnBuilder(answers.length);
    for (const answer of answers) {
      const company = companies.get(answer.company);
      if (!company) continue;
      builder.add(company.id, answer.year, answer.value);
      this.marks.set(keyOf(company.id, answer.year), answer);
    }
    this.column = builder.finish();
  }

  at(company: number, year: number): Answer | undefined {
    return this.marks.get(keyOf(company, year));
  }

  /** The first among the answers that a reference reads for one row. A list of peers is not searched. */
  readBy(selection: Selection, company: number, year: number): Answer | undefined {
    let found: Answer | undefined;
    if (!selection.shared)
      readInput(selection, company, year, (row) => {
        found ??= this.at(selection.column.companies[row], selection.column.years[row]);
      });
    return found;
  }
}
