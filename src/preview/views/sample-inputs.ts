// The sample's answers, with what the person has changed. A company's changed answer changes among its peers too, and
// a changed sector gives it other peers.
import { type AnswerSource, type Column, valueAt, withAnswer } from "../../answers/column";
import type { Value } from "../../answers/values";
import type { Gathered } from "../../calculate/gather/gather";
import type { Input } from "../../calculate/gather/inputs";
import { readInput, type Selection, selectionFor } from "../../calculate/gather/selection";
import { answerMetricsOf } from "../../formula/syntax/references";
import { isYearList, yearFor } from "../../formula/syntax/year-option";
import type { Run } from "../run/run";

type WhatIf = Record<string, Input>;

export interface SupposedInput {
  value: Input;
  /** In a list of peers, the company's own answer. */
  own?: Input;
  /** It has no known answer to a metric in `Same[…]`. */
  hasNoPeers?: boolean;
}

/** Both take a walk through all answers, and are asked for again at every keystroke. */
const supposed = new WeakMap<WhatIf, { gathered: Gathered; selections: Selection[] }>();
const ownAnswers = new WeakMap<Input[], { company: number; own?: Input }>();

/** The columns of the metrics in which the company's own answer for some year is changed. */
function changedColumns(
  { program, references, gathered }: Run,
  company: number,
  year: number,
  whatIf: WhatIf,
): Map<string, Column> {
  const columns = new Map<string, Column>();
  program.references.forEach((reference, index) => {
    const { key } = references[index];
    if (!(key in whatIf) || reference.company.kind !== "own" || isYearList(reference.year)) return;
    let read = reference.year.kind === "one" ? yearFor(reference.year.year, year) : undefined;
    const selection = gathered.selections[index];
    readInput(selection, company, year, (row) => {
      read = selection.column.years[row];
    });
    const { name } = reference.metric;
    const column = columns.get(name) ?? gathered.source.answers(name);
    if (read) columns.set(name, withAnswer(column, company, read, (whatIf[key] ?? undefined) as Value | undefined));
  });
  return columns;
}

function selectionsWith(run: Run, company: number, year: number, whatIf: WhatIf): Selection[] {
  const { gathered, program, references, catalog } = run;
  const follows = (index: number): boolean =>
    Boolean(gathered.selections[index].shared) && !(references[index].key in whatIf);
  const known = supposed.get(whatIf);
  if (known?.gathered === gathered) return known.selections;
  if (![...references.keys()].some(follows)) return gathered.selections;
  const columns = changedColumns(run, company, year, whatIf);
  const source: AnswerSource = {
    ...gathered.source,
    answers: (name) => columns.get(name) ?? gathered.source.answers(name),
  };
  const selections = program.references.map((reference, index) =>
    follows(index) && [...answerMetricsOf(reference), ...reference.pairedWith].some(({ name }) => columns.has(name))
      ? selectionFor(reference, catalog.companies, source)
      : gathered.selections[index],
  );
  supposed.set(whatIf, { gathered, selections });
  return selections;
}

function ownAnswerIn(list: Input[], selection: Selection, company: number, year: number): Input | undefined {
  if (ownAnswers.get(list)?.company !== company) {
    const { column } = selection;
    let own: Input | undefined;
    readInput(selection, company, year, (row) => {
      if (column.companies[row] === company) own = valueAt(column, row);
    });
    ownAnswers.set(list, { company, own });
  }
  return ownAnswers.get(list)?.own;
}

/** One for each reference. `whatIf` is by the references' keys. */
export function supposedInputs(run: Run, company: number, year: number, whatIf: WhatIf): SupposedInput[] {
  return selectionsWith(run, company, year, whatIf).map((selection, index): SupposedInput => {
    const { key } = run.references[index];
    if (key in whatIf) return { value: whatIf[key] };
    const reference = run.program.references[index];
    const value = readInput(selection, company, year);
    const isOneList = selection.shared && Array.isArray(value) && !isYearList(reference.year);
    return {
      value,
      own: isOneList ? ownAnswerIn(value, selection, company, year) : undefined,
      hasNoPeers: reference.company.kind === "same" && !selection.mayFind(company),
    };
  });
}
