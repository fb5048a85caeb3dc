// The questions that an ambiguous file raises, and the answers given so far.
import type { ReactNode } from "react";
import { FIRST_YEAR, LAST_YEAR } from "../../../answers/values";
import { someOf } from "../../../answers/wording";
import { CHOICE_KINDS, type ChoiceKind, fullMetricName } from "../../../files/choices";
import type { TablePreview } from "../../../files/table-preview";
import { type Chooser, withChoice } from "./choosing";
import { earlierFact, FACTS } from "./remembered-choices";

const ANSWERS: Partial<Record<ChoiceKind, Record<string, string>>> = {
  decimals: { point: "The point is decimal: 1,234.5", comma: "The comma is decimal: 1.234,5" },
  strayText: { unknown: "Read such text as Unknown", skip: "Read it as not researched" },
  types: {
    Number: "It is a number",
    Category: "It is a category",
    "Multi-Category": "It is a multi-category",
    "Free Text": "It is free text",
  },
  conflicts: { first: "Keep the first row", last: "Keep the last row", skip: "Keep neither" },
  units: { split: "Make a metric for each unit" },
  splitYears: { start: "Take the year it starts in", end: "Take the year it ends in" },
  blanks: { above: "Repeat the cell above" },
  faultyRows: { skip: "Leave out such rows" },
  totals: { skip: "Leave out totals" },
  encodings: {
    "windows-1252": "Western",
    "windows-1250": "Central European",
    "windows-1251": "Cyrillic",
    "windows-1253": "Greek",
    "windows-1254": "Turkish",
    gbk: "Simplified Chinese",
    big5: "Traditional Chinese",
    shift_jis: "Japanese",
    "euc-kr": "Korean",
    "utf-8": "UTF-8, with � for what is not",
  },
  namesakes: { apart: "They are different companies", together: "They are one company" },
  tables: { read: "Read this sheet" },
};

type Fact = (typeof FACTS)[number];
export const FACT_NAMES: Record<Fact, string> = { metrics: "Metric", years: "Year", companies: "Company" };

function isFact(kind: ChoiceKind): kind is Fact {
  return FACTS.some((fact) => fact === kind);
}

export function canBeAnswered(kind: ChoiceKind): boolean {
  return kind in ANSWERS || isFact(kind);
}

interface Question extends Chooser {
  /** The metrics, tables or schemes that the answer is for. */
  keys: string[];
}

/** For what a table has no column of. */
export function FactForm({
  kind,
  keys,
  choices,
  onChoices,
  value,
}: Question & { kind: Fact; value?: string | number }): ReactNode {
  const name = FACT_NAMES[kind];
  return (
    <form
      key={value}
      className="line"
      onSubmit={(event) => {
        event.preventDefault();
        const text = String(new FormData(event.currentTarget).get("value")).trim();
        const given = kind === "years" ? Number(text) : kind === "metrics" ? fullMetricName(text, choices) : text;
        onChoices(withChoice(choices, kind, keys, given || undefined));
      }}
    >
      <input
        name="value"
        required
        defaultValue={value}
        aria-label={`${name} of ${someOf(keys, 2)}`}
        placeholder={kind === "metrics" ? "Designer+Title" : name}
        {...(kind === "years" ? { type: "number", min: FIRST_YEAR, max: LAST_YEAR } : { maxLength: 400 })}
      />
      <button type="submit">Use it</button>
    </form>
  );
}

export function ChoiceControl({
  kind,
  tables,
  ...question
}: Question & { kind: ChoiceKind; tables: TablePreview[] }): ReactNode {
  const { keys, choices, onChoices } = question;
  if (isFact(kind)) {
    const table = tables.find(({ name }) => name === keys[0]);
    return <FactForm kind={kind} value={earlierFact(table, kind)} {...question} />;
  }
  const kinds: ChoiceKind[] = kind === "blanks" ? [kind, "faultyRows"] : [kind];
  return (
    <div className="line">
      {kinds.flatMap((one) =>
        Object.entries(ANSWERS[one] ?? {}).map(([value, label]) => (
          <button
            key={label}
            type="button"
            className="small"
            onClick={() => onChoices(withChoice(choices, one, keys, value))}
          >
            {label}
          </button>
        )),
      )}
    </div>
  );
}

/** Those that the tables and the look-alikes don't show themselves. */
export function ChoicesMade({ choices, onChoices }: Chooser): ReactNode {
  const made = CHOICE_KINDS.filter((kind) => canBeAnswered(kind) && kind !== "tables").flatMap((kind) => {
    const entries = Object.entries(choices[kind] ?? {});
    return [...new Set(entries.map(([, value]) => String(value)))].map((value) => ({
      kind,
      value,
      keys: entries.flatMap(([key, other]) => (String(other) === value ? key : [])),
    }));
  });
  return made.map(({ kind, keys, value }) => (
    <p key={kind + value} className="line">
      <span className="muted breaks">{someOf(keys, 3)}:</span> {ANSWERS[kind]?.[value] ?? value}
      <button
        type="button"
        className="small"
        aria-label={`Undo the choice for ${someOf(keys, 3)}`}
        onClick={() => onChoices(withChoice(choices, kind, keys))}
      >
        Undo
      </button>
    </p>
  ));
}
