// The questions that an ambiguous file raises, and the answers given so far.
import type { ReactNode } from "react";
import type { Choices, Problem } from "../../../files/problems";

type Choice = NonNullable<Problem["choice"]>;
type Chooser = { choices: Choices; onChoices: (choices: Choices) => void };

const ANSWERS: Partial<Record<Choice["kind"], Record<string, string>>> = {
  decimals: { point: "The point is decimal: 1,234.5", comma: "The comma is decimal: 1.234,5" },
  strayText: { unknown: "Read such text as Unknown", skip: "Read it as not researched" },
  types: {
    Number: "It is a number",
    Category: "It is a category",
    "Multi-Category": "It is a multi-category",
    "Free Text": "It is free text",
  },
};

/** Without a value, the choice is taken back. */
export function withChoice(choices: Choices, kind: Choice["kind"], key: string, value?: string | number): Choices {
  const { [key]: _old, ...others } = choices[kind] ?? {};
  return { ...choices, [kind]: value === undefined ? others : { ...others, [key]: value } };
}

export function ChoiceControl({ choice: { kind, key }, choices, onChoices }: Chooser & { choice: Choice }): ReactNode {
  const answers = ANSWERS[kind];
  if (answers) {
    return (
      <div className="line">
        {Object.entries(answers).map(([value, label]) => (
          <button
            key={value}
            type="button"
            className="small"
            onClick={() => onChoices(withChoice(choices, kind, key, value))}
          >
            {label}
          </button>
        ))}
      </div>
    );
  }
  const isYear = kind === "years";
  return (
    <form
      className="line"
      onSubmit={(event) => {
        event.preventDefault();
        const value = String(new FormData(event.currentTarget).get("value"));
        onChoices(withChoice(choices, kind, key, isYear ? Number(value) : value));
      }}
    >
      {isYear ? (
        <input
          name="value"
          type="number"
          min={1001}
          max={9999}
          required
          aria-label={`Year of ${key}`}
          placeholder="Year"
        />
      ) : (
        <input name="value" required pattern=".+\+.+" aria-label={`Metric of ${key}`} placeholder="Designer+Title" />
      )}
      <button type="submit">Use it</button>
    </form>
  );
}

export function ChoicesMade({ choices, onChoices }: Chooser): ReactNode {
  const { designer: _designer, ...kinds } = choices;
  const made = Object.entries(kinds).flatMap(([kind, values]) =>
    Object.entries(values).map(([key, value]) => ({ kind: kind as Choice["kind"], key, value })),
  );
  return made.map(({ kind, key, value }) => (
    <p key={kind + key} className="line">
      <span className="muted">{key}:</span> {ANSWERS[kind]?.[value] ?? value}
      <button
        type="button"
        className="small"
        aria-label={`Undo the choice for ${key}`}
        onClick={() => onChoices(withChoice(choices, kind, key))}
      >
        Undo
      </button>
    </p>
  ));
}
